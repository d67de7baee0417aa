#pragma once

#include <cstdint>
#include <initializer_list>

namespace anisovsp::core {

/// Counter-based random numbers: the n-th draw depends only on n and the keys, such as seed, level
/// and realization. Results therefore do not depend on which rank does the work.
class Random {
 public:
  Random(std::initializer_list<std::uint64_t> keys);

  std::uint64_t bits();
  /// In the open interval (0, 1).
  double uniform();
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// Gaussian, with mean 0 and standard deviation 1.
  double normal();

 private:
  std::uint64_t key_ = 0;
  std::uint64_t counter_ = 0;
};

}  // namespace anisovsp::core
