#include <cmath>
#include <numeric>

#include "level_figures.hpp"
#include "report/drawing/curves.hpp"
#include "report/drawing/heat_map.hpp"

namespace anisovsp::report {
namespace {

Curve numbered_curve(std::span<const double> values, double first) {
  Curve curve{.y = {values.begin(), values.end()}};
  while (!curve.y.empty() && std::isnan(curve.y.back())) {
    curve.y.pop_back();
  }
  curve.x.resize(curve.y.size());
  std::iota(curve.x.begin(), curve.x.end(), first);
  return curve;
}

void draw_convergence(Canvas& canvas, const Area& area, const Results& results, Index level) {
  CurvePanel panel{"Convergence",
                   "Iteration",
                   "Misfit",
                   {numbered_curve(block_at(results, "misfit", level), 0)},
                   true};
  const std::size_t count = panel.curves.front().x.size();
  for (std::size_t iteration = 0; count < 8 && iteration < count; ++iteration) {
    panel.x_words.push_back(std::to_string(iteration));
  }
  draw_curves(canvas, area, panel);
}

void draw_correlation(Canvas& canvas, const Area& area, std::span<const double> correlation,
                      const std::vector<std::string>& names) {
  const Span places{-0.5, static_cast<double>(names.size()) - 0.5};
  const ColourScale scale{{-1, 1}, Palette::diverging};
  Axes axes(canvas, area, places, {places.to, places.from});
  const std::vector<double> edges = even_edges(places, names.size());
  heat_map(canvas, axes, edges, edges, correlation, scale);
  colour_bar(canvas, area, scale, "Correlation; grey if not seen");
  axes.title("Correlation of the errors");
  for (const Tick& tick : word_ticks(names)) {
    canvas.text({area.left - 4, axes.at(0, tick.value).y}, tick.label, {Align::right, 10});
    canvas.text({axes.at(tick.value, 0).x, area.bottom() + 4}, tick.label,
                {Align::right, 10, true});
  }
}

void draw_symmetry_ranking(Canvas& canvas, const Area& area, const Results& results, Index level) {
  constexpr double least_shown = 1e-9;
  Curve chances = numbered_curve(block_at(results, "class_probability", level).first(4), 0);
  chances.is_joined = false;
  for (double& chance : chances.y) {
    chance = std::max(chance, least_shown);
  }
  const Curve threshold{"", vermilion, {-0.6, 3.6}, {1e-3, 1e-3}, true, false};
  const Curve scale_ends{"", ink, {0, 0}, {least_shown, 1}, false, false};
  draw_curves(canvas, area,
              {"Symmetry: a class below the line is rejected",
               "Class",
               "Probability, from 1e-9",
               {chances, threshold, scale_ends},
               true,
               {"isotropic", "TI", "orthorhombic", "monoclinic"}});
}

}  // namespace

Figure diagnostics_figure(const Results& results, Index level) {
  Canvas canvas(880, 450);
  draw_convergence(canvas, {72, 25, 115, 150}, results, level);
  draw_curves(canvas, {267, 25, 140, 150},
              {"Singular values",
               "Order",
               "Sensitivity (s²/km²)",
               {numbered_curve(block_at(results, "singular_values", level), 1)},
               true});
  draw_symmetry_ranking(canvas, {72, 252, 335, 150}, results, level);
  draw_correlation(canvas, {452, 25, 340, 377}, block_at(results, "correlation", level),
                   results.at("constant").label.words);
  return canvas.figure("diagnostics",
                       "How the fit went. A small singular value is a combination of constants "
                       "that the data hardly see.");
}

Figure vti_diagnostics_figure(const Results& results, Index level) {
  Canvas canvas(640, 245);
  draw_convergence(canvas, {72, 25, 220, 170}, results, level);
  draw_correlation(canvas, {380, 25, 170, 170}, block_at(results, "correlation", level),
                   results.at("parameter").label.words);
  return canvas.figure("diagnostics", "How the fit went.");
}

}  // namespace anisovsp::report
