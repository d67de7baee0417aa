#pragma once

#include <map>

#include "setup/depth_range.hpp"
#include "setup/keys.hpp"

namespace anisovsp::setup {

/// One wave's one-way vertical time, which is linear between the levels.
struct VerticalTimes {
  std::map<double, double> by_depth{};  ///< s

  DepthRange depths() const;
  /// The time across the range; NaN unless the levels span it.
  double across(const DepthRange& range) const;
};

struct CheckshotTimes {
  VerticalTimes p{};
  VerticalTimes s{};  ///< may have no levels
};

/// The times in the file that medium.checkshot names. They begin at its datum, or at the bed of
/// the case's sea.
CheckshotTimes read_checkshot_times(const core::Settings& study);

}  // namespace anisovsp::setup
