#include <fmt/ranges.h>

#include <cstdlib>

#include "anisovsp/core/error.hpp"
#include "kernels.hpp"

namespace anisovsp::wave {

const Kernels& chosen_kernels() {
  const char* wanted = std::getenv("ANISOVSP_KERNELS");
  std::vector<std::string_view> names;
  for (const Kernels& kernels : available_kernels()) {
    if (wanted == nullptr || kernels.name == wanted) {
      return kernels;
    }
    names.push_back(kernels.name);
  }
  throw core::InputError("ANISOVSP_KERNELS must be one of {} on this processor",
                         fmt::join(names, ", "));
}

}  // namespace anisovsp::wave
