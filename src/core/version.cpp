#include "anisovsp/core/version.hpp"

namespace anisovsp::core {

std::string version() {
  return ANISOVSP_VERSION;
}

}  // namespace anisovsp::core
