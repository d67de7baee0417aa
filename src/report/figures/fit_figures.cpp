#include <Eigen/Geometry>
#include <cmath>
#include <map>

#include "anisovsp/core/units.hpp"
#include "level_figures.hpp"
#include "report/drawing/curves.hpp"
#include "report/drawing/heat_map.hpp"

namespace anisovsp::report {
namespace {

using elastic::Vector3;

struct FittedRow {
  Vector3 slowness;
  Vector3 polarization;
  Vector3 fitted_slowness;
  Vector3 fitted_polarization;
  bool is_outlier;

  // In percent: of the length if that was measured, and else of the vertical component.
  double slowness_residual() const {
    const double miss = slowness.allFinite() ? slowness.norm() - fitted_slowness.norm()
                                             : slowness.z() - fitted_slowness.z();
    return 100 * miss / fitted_slowness.norm();
  }
  double polarization_residual() const {
    return core::degrees(std::atan2(polarization.cross(fitted_polarization).norm(),
                                    std::abs(polarization.dot(fitted_polarization))));
  }
};

using RowsByWave = std::map<std::string, std::vector<FittedRow>>;

RowsByWave fitted_rows(const Results& results, Index level) {
  const std::vector<double>& levels = results.at("row_level").values;
  const auto own = std::ranges::equal_range(levels, static_cast<double>(level));
  RowsByWave rows;
  for (Index row = own.begin() - levels.begin(); row < own.end() - levels.begin(); ++row) {
    const auto vector = [&](const char* name) {
      return Vector3(block_at(results, name, row).data());
    };
    if (vector("row_fitted_slowness").allFinite()) {
      rows[word_at(results, "row_wave", row)].push_back(
          {vector("row_slowness"), vector("row_polarization"), vector("row_fitted_slowness"),
           vector("row_fitted_polarization"), value_at(results, "row_is_wild", row) > 0});
    }
  }
  return rows;
}

using RowValue = std::function<double(const FittedRow&)>;

Curve curve_of_rows(const std::vector<FittedRow>& rows, bool outliers, Colour colour,
                    const RowValue& x, const RowValue& y) {
  constexpr std::size_t most_dots = 300;
  Curve curve{.colour = colour, .is_joined = false};
  for (std::size_t row = 0; row < rows.size(); row += 1 + rows.size() / most_dots) {
    if (rows[row].is_outlier == outliers) {
      curve.x.push_back(x(rows[row]));
      curve.y.push_back(y(rows[row]));
    }
  }
  return curve;
}

Figure measured_and_predicted(const RowsByWave& waves) {
  const auto dip = [](const Vector3& polarization) {
    return core::degrees(std::atan2(polarization.head<2>().norm(), std::abs(polarization.z())));
  };
  const RowValue across = [](const FittedRow& row) {
    return (row.slowness.allFinite() ? row.slowness : row.fitted_slowness).head<2>().norm();
  };
  CurvePanel surface{"Slowness", "Horizontal (s/km)", "Vertical (s/km)"};
  CurvePanel vertical{"Vertical slowness", "Predicted (s/km)", "Measured (s/km)"};
  CurvePanel angle{"Polarization, from the vertical",
                   "Predicted (°)",
                   "Measured (°)",
                   {{"", faint, {0, 90}, {0, 90}, true, false}}};
  std::vector<Curve> legend;
  std::vector<Curve> predictions;
  const RowValue measured_pz = [](const FittedRow& row) { return row.slowness.z(); };
  const RowValue fitted_pz = [](const FittedRow& row) { return row.fitted_slowness.z(); };
  for (const auto& [name, rows] : waves) {
    legend.push_back({name, series_colour(legend.size())});
    for (const bool outliers : {true, false}) {
      const Colour colour = outliers ? grey : legend.back().colour;
      surface.curves.push_back(curve_of_rows(rows, outliers, colour, across, measured_pz));
      vertical.curves.push_back(curve_of_rows(rows, outliers, colour, fitted_pz, measured_pz));
      angle.curves.push_back(curve_of_rows(
          rows, outliers, colour,
          [&](const FittedRow& row) { return dip(row.fitted_polarization); },
          [&](const FittedRow& row) { return dip(row.polarization); }));
    }
    predictions.push_back(curve_of_rows(
        rows, false, ink, [](const FittedRow& row) { return row.fitted_slowness.head<2>().norm(); },
        fitted_pz));
  }
  legend.insert(legend.end(), {{"wild", grey}, {"predicted", ink}});
  Canvas canvas(880, 300);
  const Axes axes = draw_curves(canvas, {72, 48, 210, 205}, surface);
  canvas.clip(axes.area());
  for (const Curve& prediction : predictions) {
    std::vector<Spot> spots(prediction.x.size());
    std::ranges::transform(prediction.x, prediction.y, spots.begin(),
                           [&](double x, double y) { return axes.at(x, y); });
    canvas.dots(spots, 0.6, ink);
  }
  canvas.unclip();
  draw_curves(canvas, {365, 48, 210, 205}, vertical);
  draw_curves(canvas, {658, 48, 210, 205}, angle);
  draw_legend(canvas, {72, 12}, legend);
  return canvas.figure("fit", "Measured and predicted waves; at most 300 rows of each are drawn.");
}

// Each row lies at the horizontal slowness of its fitted wave.
void draw_residual_map(Canvas& canvas, const Area& area, const std::vector<FittedRow>& rows,
                       const std::string& title, const RowValue& residual,
                       const ColourScale& scale) {
  double reach = 1e-3;
  for (const FittedRow& row : rows) {
    reach = std::max(reach, 1.08 * row.fitted_slowness.head<2>().lpNorm<Eigen::Infinity>());
  }
  Axes axes(canvas, area, {-reach, reach}, {-reach, reach});
  std::vector<Spot> spots;
  std::vector<double> values;
  for (const FittedRow& row : rows) {
    spots.push_back(axes.at(row.fitted_slowness.y(), row.fitted_slowness.x()));
    values.push_back(residual(row));
  }
  coloured_dots(canvas, spots, values, scale,
                std::clamp(70 / std::sqrt(static_cast<double>(rows.size())), 1.5, 4.5));
  axes.title(title);
  axes.mark("East slowness (s/km)", "North slowness (s/km)");
}

Figure residual_maps(const RowsByWave& waves) {
  constexpr double pitch = 258;
  std::vector<double> slownesses;
  std::vector<double> angles;
  for (const auto& entry : waves) {
    for (const FittedRow& row : entry.second) {
      slownesses.push_back(row.slowness_residual());
      angles.push_back(row.polarization_residual());
    }
  }
  const bool has_angles = !std::isnan(median_of(angles));
  const ColourScale by_slowness = ColourScale::about_zero(usual_span_of(slownesses));
  const ColourScale by_angle{{0, usual_span_of(angles).to}};
  Canvas canvas(90 + pitch * static_cast<double>(waves.size()), has_angles ? 510 : 255);
  Area upper{72 - pitch, 25, 182, 182};
  Area lower{72 - pitch, 280, 182, 182};
  for (const auto& [name, rows] : waves) {
    upper.left = lower.left = upper.left + pitch;
    draw_residual_map(canvas, upper, rows, name + " slowness", &FittedRow::slowness_residual,
                      by_slowness);
    if (has_angles) {
      draw_residual_map(canvas, lower, rows, name + " polarization",
                        &FittedRow::polarization_residual, by_angle);
    }
  }
  colour_bar(canvas, upper, by_slowness, "Measured minus predicted (%)");
  if (has_angles) {
    colour_bar(canvas, lower, by_angle, "Angle to the predicted (°)");
  }
  return canvas.figure(
      "residuals",
      "Residuals by direction. A pattern means that one uniform rock under a flat "
      "overburden does not explain the data, or that the measurements are biased.");
}

}  // namespace

void add_fit_figures(Content& content, const Results& results, Index level) {
  const RowsByWave waves = fitted_rows(results, level);
  if (!waves.empty()) {
    content.figures.push_back(measured_and_predicted(waves));
    content.figures.push_back(residual_maps(waves));
  }
}

}  // namespace anisovsp::report
