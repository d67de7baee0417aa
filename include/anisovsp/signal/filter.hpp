#pragma once

#include <array>
#include <span>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::signal {

/// Ormsby's zero-phase band-pass. Its gain rises in a straight line from 0 at the first corner to 1
/// at the second, and falls likewise from the third to the fourth.
class Ormsby {
 public:
  /// The corners are in Hz and must not fall. The traces have `samples` samples, `interval` s
  /// apart.
  Ormsby(const std::array<double, 4>& corners, double interval, core::Index samples);

  void operator()(std::span<float> trace) const;

 private:
  std::vector<double> gains_;
};

}  // namespace anisovsp::signal
