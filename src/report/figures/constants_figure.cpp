#include <cmath>

#include "level_figures.hpp"

namespace anisovsp::report {
namespace {

using elastic::Constants;

constexpr double constants_width = 880;
constexpr double constants_pitch = 255;

Axes constants_panel(Canvas& canvas, int panel, const Constants& values, const Constants& sigma,
                     const Constants& marks, const std::string& name) {
  std::vector<double> shown = {0};
  for (int index = 0; index < elastic::constant_count; ++index) {
    shown.insert(shown.end(), {values[index] - 2 * sigma[index], values[index] + 2 * sigma[index],
                               values[index], marks[index]});
  }
  const Span places{-0.7, elastic::constant_count - 0.3};
  Axes axes(canvas, {75, 25 + panel * constants_pitch, constants_width - 90, 190}, places,
            span_of(shown).padded(0.08));
  axes.mark_bottom(word_ticks({elastic::constant_names().begin(), elastic::constant_names().end()}),
                   "Constant");
  axes.mark_left(round_ticks(axes.y_span()), name + " (km²/s²)");
  canvas.line({axes.at(places.from, 0), axes.at(places.to, 0)}, faint);
  for (int index = 0; index < elastic::constant_count; ++index) {
    if (std::isnan(values[index])) {
      canvas.text(axes.at(index, 0), "?");
    }
    canvas.line({axes.at(index, values[index] - 2 * sigma[index]),
                 axes.at(index, values[index] + 2 * sigma[index])},
                blue, 1.5);
    canvas.dot(axes.at(index, values[index]), 3, blue);
  }
  return axes;
}

}  // namespace

Figure constants_figure(const Results& results, Index level) {
  const Constants estimate = constants_at(results, "", level);
  const Constants sigma = constants_at(results, "sigma_", level);
  const Constants truth = constants_at(results, "true_", level);
  const bool has_truth = truth.allFinite();
  Canvas canvas(constants_width, 5 + (has_truth ? 2 : 1) * constants_pitch);
  Axes values = constants_panel(canvas, 0, estimate, sigma, truth, "Stiffness / density");
  values.title(std::string("Dots: estimated, with bars of two sigma.") +
               (has_truth ? " Rings: true." : "") +
               (estimate.allFinite() ? "" : " Question marks: not seen by the data."));
  if (has_truth) {
    for (int index = 0; index < elastic::constant_count; ++index) {
      canvas.ring(values.at(index, truth[index]), 6, vermilion);
    }
    const Constants miss = estimate - truth;
    constants_panel(canvas, 1, miss, sigma, miss, "Difference").title("Estimated minus true");
  }
  return canvas.figure("constants", "The 21 constants, in the survey's frame.");
}

}  // namespace anisovsp::report
