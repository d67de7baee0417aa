#include "anisovsp/core/version.hpp"

#include "build_facts.hpp"

namespace anisovsp::core {

std::string version() {
  return ANISOVSP_VERSION;
}

std::string commit() {
  return ANISOVSP_COMMIT;
}

std::string built_with() {
  return ANISOVSP_BUILT_WITH;
}

}  // namespace anisovsp::core
