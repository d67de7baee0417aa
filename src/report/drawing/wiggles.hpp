#pragma once

#include <span>
#include <string>
#include <vector>

#include "axes.hpp"

namespace anisovsp::report {

/// A line of traces for each pair of a force and a component.
struct WiggleSet {
  std::string axis;  ///< what the positions are
  std::vector<double> positions;
  std::vector<double> times;
  std::vector<std::string> panels;  ///< such as "xz": the force, then the component
  std::span<const double> samples;  ///< by position, panel and time

  std::span<const double> trace(std::size_t position, std::size_t panel) const {
    return samples.subspan((position * panels.size() + panel) * times.size(), times.size());
  }
};

/// A row for each force and a column for each component, all on the scale that `peak` sets. The
/// area is that of the frames, without their labels.
std::vector<Axes> draw_wiggles(Canvas& canvas, const Area& area, const WiggleSet& set, double peak);
/// An amplitude that only the few strongest traces exceed.
double usual_peak(const WiggleSet& set);

}  // namespace anisovsp::report
