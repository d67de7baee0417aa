#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/report/pictures.hpp"
#include "axes.hpp"

namespace anisovsp::report {
namespace {

using elastic::Constants;

constexpr double sheet_width = 860;
constexpr double panel_height = 230;
constexpr double panel_pitch = 305;

// Of zero, the marks and the error bars.
Span span_of(const Constants& values, const Constants& sigma, const Constants& marks) {
  Span span{0, 0};
  for (int index = 0; index < elastic::constant_count; ++index) {
    for (const double value : {values[index] - 2 * sigma[index], values[index] + 2 * sigma[index],
                               values[index], marks[index]}) {
      if (std::isfinite(value)) {
        span = {std::min(span.from, value), std::max(span.to, value)};
      }
    }
  }
  return span.padded(0.08);
}

Axes constants_axes(Canvas& canvas, int panel, Span values, const std::string& name) {
  const Span places{-0.7, elastic::constant_count - 0.3};
  Axes axes(canvas, {75, 60 + panel * panel_pitch, sheet_width - 95, panel_height}, places, values);
  std::vector<Tick> names;
  for (const std::string& constant : elastic::constant_names()) {
    names.push_back({static_cast<double>(names.size()), constant});
  }
  axes.mark_bottom(names, "Constant");
  axes.mark_left(round_ticks(values), name + " (km²/s²)");
  canvas.line({axes.at(places.from, 0), axes.at(places.to, 0)}, faint);
  return axes;
}

void draw_with_bars(Canvas& canvas, const Axes& axes, const Constants& values,
                    const Constants& sigma) {
  for (int index = 0; index < elastic::constant_count; ++index) {
    if (!std::isfinite(values[index])) {
      canvas.text(axes.at(index, 0), "?");
      continue;
    }
    if (std::isfinite(sigma[index])) {
      canvas.line({axes.at(index, values[index] - 2 * sigma[index]),
                   axes.at(index, values[index] + 2 * sigma[index])},
                  blue, 1.5);
    }
    canvas.dot(axes.at(index, values[index]), 3, blue);
  }
}

}  // namespace

std::string constants_picture(const ConstantsAtDepth& constants) {
  const auto& [depth, estimate, sigma, truth] = constants;
  Canvas canvas(sheet_width, 35 + (truth ? 2 : 1) * panel_pitch);
  canvas.text({sheet_width / 2, 20}, fmt::format("Stiffness at a depth of {:g} m", depth),
              {.size = 14});

  Axes values = constants_axes(canvas, 0, span_of(estimate, sigma, truth.value_or(estimate)),
                               "Stiffness / density");
  values.title(fmt::format("Dots: estimated, with bars of two sigma.{}{}",
                           truth ? " Rings: true." : "",
                           estimate.allFinite() ? "" : " Question marks: not seen by the data."));
  draw_with_bars(canvas, values, estimate, sigma);
  if (truth) {
    for (int index = 0; index < elastic::constant_count; ++index) {
      canvas.ring(values.at(index, (*truth)[index]), 6, vermilion);
    }
    const Constants miss = estimate - *truth;
    Axes misses = constants_axes(canvas, 1, span_of(miss, sigma, miss), "Difference");
    misses.title("Estimated minus true, with bars of two sigma");
    draw_with_bars(canvas, misses, miss, sigma);
  }
  return canvas.png();
}

}  // namespace anisovsp::report
