#include "curves.hpp"

#include <array>
#include <cmath>

namespace anisovsp::report {

Colour series_colour(std::size_t place) {
  constexpr std::array colours = {blue, vermilion, green, purple, amber, ink};
  return colours[place % colours.size()];
}

Axes draw_curves(Canvas& canvas, const Area& area, const CurvePanel& panel) {
  const auto height_of = [&](double y) { return panel.is_logarithmic ? std::log10(y) : y; };
  std::vector<double> all_x;
  std::vector<double> heights;
  for (const Curve& curve : panel.curves) {
    all_x.insert(all_x.end(), curve.x.begin(), curve.x.end());
    for (const double y : curve.y) {
      heights.push_back(height_of(y));
    }
  }
  const Span across = panel.x_words.empty()
                          ? span_of(all_x).padded(0.05)
                          : Span{-0.6, static_cast<double>(panel.x_words.size()) - 0.4};
  Span up = span_of(heights).padded(0.07);
  if (panel.is_logarithmic && up.to - up.from < 1) {
    up = {(up.from + up.to - 1) / 2, (up.from + up.to + 1) / 2};
  }
  Axes axes(canvas, area, across, up);
  for (const Curve& curve : panel.curves) {
    std::vector<Spot> spots;
    spots.reserve(curve.x.size());
    for (std::size_t place = 0; place < curve.x.size(); ++place) {
      spots.push_back(axes.at(curve.x[place], height_of(curve.y[place])));
    }
    if (curve.is_joined) {
      canvas.line(spots, curve.colour, 1.3);
    }
    if (curve.has_dots) {
      canvas.dots(spots, spots.size() > 150 ? 1.1 : 2.5, curve.colour);
    }
  }
  axes.title(panel.title);
  axes.mark_bottom(panel.x_words.empty() ? round_ticks(across, 4) : word_ticks(panel.x_words),
                   panel.x_name);
  axes.mark_left(panel.is_logarithmic ? decade_ticks(up) : round_ticks(up, 5), panel.y_name);
  return axes;
}

void draw_legend(Canvas& canvas, Spot start, const std::vector<Curve>& curves) {
  for (const Curve& curve : curves) {
    if (curve.name.empty()) {
      continue;
    }
    if (curve.has_dots) {
      canvas.dot({start.x + 5, start.y}, 3.5, curve.colour);
    } else {
      canvas.line({{start.x - 3, start.y}, {start.x + 10, start.y}}, curve.colour, 2);
    }
    canvas.text({start.x + 14, start.y}, curve.name, {.align = Align::left});
    start.x += 34 + 6.3 * static_cast<double>(curve.name.size());
  }
}

}  // namespace anisovsp::report
