#include <cstdint>
#include <string>

#include "support/untrusted.hpp"

// The header's version is kept at 6, in the byte order that the input leans to, so that the fuzzer
// stays with SAC.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t version_offset = 304;
  std::string bytes(data, data + size);
  if (size >= version_offset + 4) {
    bytes.replace(version_offset, 4, data[version_offset] == 0 ? "\0\0\0\6" : "\6\0\0\0", 4);
  }
  anisovsp::testing::try_as_traces(bytes);
  return 0;
}
