#include <pthread.h>

#include <algorithm>
#include <cstdint>
#include <random>
#include <string>

#include "support/untrusted.hpp"

// The sanitizers and the fuzzer provide these.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" void __sanitizer_set_death_callback(void (*callback)());
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

// HDF5 finds everything by its offset, so a byte put in or taken out gets a file refused at once.
// Nearly all mutations are therefore kept within a short stretch, and away from empty padding.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  constexpr std::size_t stretch = 16;
  std::minstd_rand random(seed);
  if (size <= stretch || random() % 50 == 0) {
    return LLVMFuzzerMutate(data, size, most);
  }
  std::uint8_t* first = data;
  for (int trial = 0; trial < 10; ++trial) {
    first = data + random() % (size - stretch);
    if (std::any_of(first, first + stretch, [](std::uint8_t byte) { return byte != 0; })) {
      break;
    }
  }
  LLVMFuzzerMutate(first, stretch, stretch);
  return size;
}

// HDF5 may crash the child process that reads a file. That is a refusal, and no finding to be
// saved. NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  return ::pthread_atfork(nullptr, nullptr, [] { __sanitizer_set_death_callback(nullptr); });
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  anisovsp::testing::try_as_traces(std::string(data, data + size));
  return 0;
}
