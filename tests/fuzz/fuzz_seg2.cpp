#include <cstdint>
#include <string>

#include "support/untrusted.hpp"

// The file's mark is kept, in the byte order that the input leans to, so that the fuzzer stays with
// SEG-2.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes(data, data + size);
  if (size >= 2) {
    bytes.replace(0, 2, data[0] == ':' ? ":U" : "U:");
  }
  anisovsp::testing::try_as_traces(bytes);
  return 0;
}
