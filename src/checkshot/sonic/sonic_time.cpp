#include "sonic_time.hpp"

#include <algorithm>

namespace anisovsp::checkshot {
namespace {

// Values further apart than 5 m, or two steps of a coarse log, have a gap between them.
double longest_log_step(const std::vector<double>& depths) {
  std::vector<double> steps{0};
  for (std::size_t sample = 1; sample < depths.size(); ++sample) {
    steps.push_back(depths[sample] - depths[sample - 1]);
  }
  return std::max(5.0, 2 * median(steps));
}

}  // namespace

SonicTime::SonicTime(const SpeedProfile& speeds, const std::vector<double>& depths,
                     const Vector& slowness) {
  const double longest = longest_log_step(depths);
  const Cells& cells = speeds.cells();
  const auto extend = [&](double depth, double time) {
    times_.push_back(times_.empty() ? 0 : times_.back() + time);
    depths_.push_back(depth);
  };
  const auto bridge = [&](double depth) {
    extend(depth, cells.thicknesses(depths_.back(), depth).dot(speeds.slowness()));
  };
  Index last = -1;
  for (Index sample = 0; sample < slowness.size(); ++sample) {
    if (std::isnan(slowness[sample])) {
      continue;
    }
    const double depth = depths[sample];
    if (last < 0) {
      extend(depth, 0);
    } else if (depth - depths[last] <= longest) {
      extend(depth, (depth - depths[last]) * (slowness[last] + slowness[sample]) / 2);
    } else {
      gaps_.push_back({depths[last], depth});
      std::for_each(std::ranges::upper_bound(cells.bounds(), depths[last]),
                    std::ranges::lower_bound(cells.bounds(), depth), bridge);
      bridge(depth);
    }
    last = sample;
  }
}

bool SonicTime::holds(double depth) const {
  return depths_.size() > 1 && Interval{depths_.front(), depths_.back()}.holds(depth);
}

double SonicTime::at(double depth) const {
  const Index above = std::clamp<Index>(
      std::ranges::upper_bound(depths_, depth) - depths_.begin() - 1, 0, std::ssize(depths_) - 2);
  const double share = (depth - depths_[above]) / (depths_[above + 1] - depths_[above]);
  return std::lerp(times_[above], times_[above + 1], share);
}

}  // namespace anisovsp::checkshot
