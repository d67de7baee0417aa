#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "kinds.hpp"
#include "report/drawing/curves.hpp"

namespace anisovsp::report {
namespace {

const std::vector<std::string> sweep_conditions = {"slowness_error", "polarization_error",
                                                   "aperture", "depth"};

// The numeric condition that takes the most values.
std::string swept_condition(const Results& results) {
  return std::ranges::max(sweep_conditions, {}, [&](const std::string& name) {
    std::vector<double> values = results.at(name).values;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return std::set(values.begin(), values.end()).size();
  });
}

// One for each estimator. Where other conditions vary too, the points are not joined.
std::vector<Curve> sweep_curves(const Results& results, const std::vector<Index>& cases,
                                const std::string& x, const std::string& y) {
  std::map<double, Curve> by_estimator;
  for (const Index place : cases) {
    const double estimator = value_at(results, "estimator", place);
    Curve& curve = by_estimator[estimator];
    curve.name = word_at(results, "estimator", place);
    curve.colour = series_colour(std::lround(estimator));
    const double position = value_at(results, x, place);
    curve.is_joined = curve.is_joined && (curve.x.empty() || position > curve.x.back());
    curve.x.push_back(position);
    curve.y.push_back(value_at(results, y, place));
  }
  std::vector<Curve> curves;
  curves.reserve(by_estimator.size());
  for (const auto& entry : by_estimator) {
    curves.push_back(entry.second);
  }
  return curves;
}

Figure sweep_figure(const Results& results, const std::vector<Index>& cases, int scenario) {
  const std::string x = swept_condition(results);
  const std::string x_name = name_with_unit(results.at(x).label);
  std::vector<Curve> spreads = sweep_curves(results, cases, x, "std");
  Curve bound = sweep_curves(results, cases, x, "predicted").front();
  bound.name = "predicted";
  bound.colour = ink;
  bound.has_dots = !bound.is_joined || bound.x.size() == 1;
  spreads.insert(spreads.begin(), bound);
  std::vector<Curve> coverages = sweep_curves(results, cases, x, "coverage");
  const Span across = span_of(bound.x);
  coverages.insert(coverages.begin(), {"", grey, {across.from, across.to}, {95, 95}, true, false});
  Canvas canvas(880, 300);
  draw_curves(canvas, {72, 48, 210, 205},
              {"Bias", x_name, "rms (km²/s²)", sweep_curves(results, cases, x, "bias"), true});
  draw_curves(canvas, {365, 48, 210, 205}, {"Spread", x_name, "rms (km²/s²)", spreads, true});
  draw_curves(canvas, {658, 48, 210, 205},
              {"Coverage of 95% intervals", x_name, "Hold the truth (%)", coverages});
  draw_legend(canvas, {72, 12}, spreads);
  return canvas.figure(
      fmt::format("scenario-{}", scenario),
      fmt::format("Scenario {}, over the constants that are seen. The prediction "
                  "is the Cramér-Rao bound. Estimators that agree hide each other's curves.",
                  scenario));
}

// One for each scenario.
std::vector<Curve> design_curves(const Results& results, const std::string& cut,
                                 const std::function<void(Index, Curve&)>& add_points) {
  std::vector<Curve> curves;
  for (int scenario = 1; scenario <= 3; ++scenario) {
    Curve curve{fmt::format("scenario {}", scenario), series_colour(scenario - 1)};
    for (Index variant = 0; variant < std::ssize(results.at("cut").values); ++variant) {
      if (word_at(results, "cut", variant) == cut &&
          value_at(results, "scenario", variant) == scenario) {
        add_points(variant, curve);
      }
    }
    curves.push_back(curve);
  }
  return curves;
}

Figure planned_errors_figure(const Results& results) {
  const auto numbered = [](std::span<const double> values, double first, Curve& curve) {
    curve.y.assign(values.begin(), values.end());
    curve.x.resize(values.size());
    std::iota(curve.x.begin(), curve.x.end(), first);
  };
  const std::vector<Curve> errors =
      design_curves(results, "none", [&](Index variant, Curve& curve) {
        const elastic::Constants sigma = constants_at(results, "sigma_", variant);
        numbered({sigma.data(), elastic::constant_count}, 0, curve);
        curve.is_joined = false;
      });
  const std::vector<Curve> values =
      design_curves(results, "none", [&](Index variant, Curve& curve) {
        numbered(block_at(results, "singular_values", variant), 1, curve);
      });
  Canvas canvas(880, 300);
  draw_curves(canvas, {72, 48, 545, 205},
              {"Predicted error; an unseen constant has no dot", "Constant",
               "Standard deviation (km²/s²)", errors, true, results.at("constant").label.words});
  draw_curves(canvas, {698, 48, 170, 205},
              {"Singular values", "Order", "Sensitivity (s²/km²)", values, true});
  draw_legend(canvas, {72, 12}, errors);
  return canvas.figure("errors", "The survey as planned.");
}

Figure design_cuts_figure(const Results& results) {
  const std::vector<std::pair<std::string, std::string>> cuts = {
      {"aperture", "Largest polar angle (°)"},
      {"azimuths", "Sector of azimuths (°)"},
      {"shots", "Shots"}};
  Canvas canvas(880, 280);
  double left = 72;
  for (const auto& [cut, name] : cuts) {
    const std::vector<Curve> curves = design_curves(results, cut, [&](Index variant, Curve& curve) {
      curve.x.push_back(value_at(results, "value", variant));
      curve.y.push_back(value_at(results, "tensor_error", variant));
    });
    draw_curves(canvas, {left, 28, 210, 205}, {"", name, "Tensor error (%)", curves, true});
    if (cut == "aperture") {
      draw_legend(canvas, {72, 12}, curves);
    }
    left += 293;
  }
  return canvas.figure("cuts",
                       "The expected distance from the true tensor when the survey is cut down. "
                       "There is no point where a constant would be unseen.");
}

}  // namespace

Section sweep_section(const SharedResults& shared) {
  const Results& results = *shared;
  Section section{"Scatter of the estimates"};
  for (int scenario = 1; scenario <= 3; ++scenario) {
    std::vector<Index> cases;
    std::vector<double> ratios;
    std::vector<double> coverages;
    for (Index place = 0; place < std::ssize(results.at("scenario").values); ++place) {
      if (value_at(results, "scenario", place) != scenario) {
        continue;
      }
      cases.push_back(place);
      if (word_at(results, "estimator", place) == word_at(results, "estimator", cases.front())) {
        const auto of = [&](const char* name) { return value_at(results, name, place); };
        ratios.push_back(std::hypot(of("bias"), of("std")) / of("predicted"));
        coverages.push_back(of("coverage"));
      }
    }
    if (!cases.empty()) {
      section.answer.push_back(fmt::format(
          "In scenario {} the {} estimator's error is {:.2f} times the least possible, and {:.0f}% "
          "of its 95% intervals hold the truth, at the median of {}.",
          scenario, word_at(results, "estimator", cases.front()), median_of(ratios),
          median_of(coverages), counted(std::ssize(ratios), "case")));
      section.content.figures.push_back(sweep_figure(results, cases, scenario));
    }
  }
  section.content.tables.push_back(
      table_of_columns(results, "Every case",
                       {"depth", "slowness_error", "polarization_error", "aperture", "scenario",
                        "estimator", "bias", "std", "predicted", "coverage", "failed"}));
  return section;
}

Section design_section(const SharedResults& shared) {
  const Results& results = *shared;
  Section section{"Survey design"};
  for (Index variant = 0; variant < 3; ++variant) {
    const auto unresolved = constants_at(results, "sigma_", variant).array().isNaN().count();
    section.answer.push_back(
        unresolved > 0 ? fmt::format("In scenario {} the survey cannot see {}.", variant + 1,
                                     counted(unresolved, "constant"))
                       : fmt::format("In scenario {} the tensor should be found to {:.2g}%.",
                                     variant + 1, value_at(results, "tensor_error", variant)));
  }
  section.content.figures = {planned_errors_figure(results), design_cuts_figure(results)};
  section.content.tables.push_back(table_of_columns(
      results, "Every variant", {"cut", "value", "waves", "scenario", "rows", "tensor_error"}));
  return section;
}

}  // namespace anisovsp::report
