#pragma once

#include <string>
#include <vector>

#include "canvas.hpp"

namespace anisovsp::report {

/// The values at the two ends of an axis: left and right, or bottom and top.
struct Span {
  double from;
  double to;

  /// Wider by a share of its length at each end, and never of zero length.
  Span padded(double share) const;
};

struct Tick {
  double value;
  std::string label;
};

/// About `count` round values within the span.
std::vector<Tick> round_ticks(Span span, int count = 6);

/// A framed part of a canvas with its own scales.
class Axes {
 public:
  Axes(Canvas& canvas, const Area& area, Span x, Span y);

  Spot at(double x, double y) const;
  const Area& area() const { return area_; }

  /// Draws the frame again, over what has covered it.
  void frame() const;
  void title(const std::string& words);
  /// With no name, the ticks are marked but not labelled.
  void mark_bottom(const std::vector<Tick>& ticks, const std::string& name = "");
  void mark_left(const std::vector<Tick>& ticks, const std::string& name = "");

 private:
  Canvas& canvas_;
  Area area_;
  Span x_;
  Span y_;
};

}  // namespace anisovsp::report
