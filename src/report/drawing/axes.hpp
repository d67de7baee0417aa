#pragma once

#include <span>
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

/// From the least to the greatest finite value, or 0 to 1 if there is none.
Span span_of(std::span<const double> values);
/// The same without the outermost 2% at each end, so that a few outliers do not squeeze the
/// rest.
Span usual_span_of(std::vector<double> values);

struct Tick {
  double value;
  std::string label;
};

/// About `count` round values within the span.
std::vector<Tick> round_ticks(Span span, int count = 6);
/// The same, for things that are counted.
std::vector<Tick> counting_ticks(Span span);
/// For a span of logarithms to base ten.
std::vector<Tick> decade_ticks(Span span);
/// One for each word, at 0, 1, 2 and so on.
std::vector<Tick> word_ticks(const std::vector<std::string>& words);

/// A framed part of a canvas with its own scales.
class Axes {
 public:
  Axes(Canvas& canvas, const Area& area, Span x, Span y);

  Spot at(double x, double y) const;
  const Area& area() const { return area_; }
  Span x_span() const { return x_; }
  Span y_span() const { return y_; }

  /// Draws the frame again, over what has covered it.
  void frame() const;
  void title(const std::string& words);
  /// With no name, the ticks are marked but not labelled.
  void mark_bottom(const std::vector<Tick>& ticks, const std::string& name = "");
  void mark_left(const std::vector<Tick>& ticks, const std::string& name = "");
  /// Both, with round ticks.
  void mark(const std::string& bottom, const std::string& left);

 private:
  Canvas& canvas_;
  Area area_;
  Span x_;
  Span y_;
};

}  // namespace anisovsp::report
