#pragma once

#include <vector>

namespace anisovsp::survey {

/// Slownesses in s/km at rising depths. NaN is a gap, and a curve that was not logged is empty.
struct SonicLog {
  std::vector<double> depths;  ///< m
  std::vector<double> p_slowness{};
  std::vector<double> s_slowness{};
};

}  // namespace anisovsp::survey
