#include "benchmark.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "anisovsp/parallel/session.hpp"

namespace anisovsp::testing {

double least_seconds(int tries, const std::function<void()>& work) {
  double least = HUGE_VAL;
  for (int done = 0; done < tries; ++done) {
    const auto began = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    least = std::min(least, taken.count());
  }
  return least;
}

int run_benchmark(const std::function<void()>& benchmark) {
  const parallel::Session session;
  return session.run(benchmark,
                     [](const std::string& cause) { fmt::print(stderr, "error: {}\n", cause); });
}

}  // namespace anisovsp::testing
