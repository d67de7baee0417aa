#pragma once

#include <string>
#include <vector>

#include "axes.hpp"

namespace anisovsp::report {

struct Curve {
  std::string name{};  ///< for the legend
  Colour colour = blue;
  std::vector<double> x{};
  std::vector<double> y{};
  bool is_joined = true;
  bool has_dots = true;
};

struct CurvePanel {
  std::string title;
  std::string x_name;
  std::string y_name;
  std::vector<Curve> curves{};
  bool is_logarithmic = false;  ///< along y
  /// If there are any, they stand at x = 0, 1, 2 and so on.
  std::vector<std::string> x_words{};
};

/// Colours that stay apart for colour-blind readers, in turn.
Colour series_colour(std::size_t place);

/// With scales that hold all the curves.
Axes draw_curves(Canvas& canvas, const Area& area, const CurvePanel& panel);
/// The named curves, along a line that starts at the spot.
void draw_legend(Canvas& canvas, Spot start, const std::vector<Curve>& curves);

}  // namespace anisovsp::report
