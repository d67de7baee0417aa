#include <cstdint>
#include <string>

#include "support/untrusted.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  anisovsp::testing::try_as_table(std::string(data, data + size));
  return 0;
}
