#include <cstdint>
#include <string>

#include "support/untrusted.hpp"

// The first byte chooses whether a blank text header is put in front. That spares the fuzzer 3200
// bytes that decide little, and leaves it SU files and text headers of its own as well.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) {
    std::string bytes(data[0] % 2 == 0 ? 0 : 3200, ' ');
    anisovsp::testing::try_as_traces(bytes.append(data + 1, data + size));
  }
  return 0;
}
