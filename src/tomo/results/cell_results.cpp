#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "tomo/inversion/methods.hpp"

namespace anisovsp::tomo {
namespace {

using Quantities = Eigen::Array<double, quantity_count, 1>;

const std::vector<std::string> status_words{"estimated", "held", "unseen", "smoothed"};

// A quantity is unresolved if its error amounts to more than this share of a speed. What the rays
// leave open has 0.35 or more from the weak damping alone.
constexpr double loosest_error = 0.2;

Quantities quantities_of(const Rock& rock) {
  const Moduli c = moduli_of(rock);
  Quantities values;
  values << c.c11, c.c13(), c.c33, c.c44, c.c66, std::sqrt(c.c33), std::sqrt(c.c44),
      std::sqrt(c.c11), std::sqrt(c.c66), std::expm1(2 * rock[at_epsilon]) / 2,
      std::expm1(2 * rock[at_delta]) / 2, std::expm1(2 * rock[at_gamma]) / 2;
  values.head<5>() /= core::metres_per_km * core::metres_per_km;
  return values;
}

struct CellEstimate {
  Quantities values;
  Quantities sigma;
  Quantities looseness;
};

CellEstimate estimate_of(const Rock& rock, const RockMatrix& covariance) {
  constexpr double nudge = 1e-7;
  const Quantities values = quantities_of(rock);
  Eigen::Matrix<double, quantity_count, 5> rates;
  for (int entry = 0; entry < rates.cols(); ++entry) {
    rates.col(entry) = (quantities_of(rock + nudge * Rock::Unit(entry)) - values) / nudge;
  }
  const Quantities sigma = (rates * covariance * rates.transpose()).diagonal().array().abs().sqrt();
  return {values, sigma, sigma / rates.array().abs().rowwise().maxCoeff()};
}

Status status_in_cell(const Solution& solution, const CellEstimate& estimate, Index cell,
                      Index quantity) {
  const Status status = solution.statuses[quantity];
  if (status != Status::estimated) {
    return status;
  }
  if (!std::isfinite(estimate.values[quantity]) || estimate.looseness[quantity] > loosest_error) {
    return Status::unresolved;
  }
  const bool is_crossed = std::ranges::any_of(
      solution.coverage, [&](const std::vector<double>& lengths) { return lengths[cell] > 0; });
  if (is_crossed) {
    return status;
  }
  return solution.is_smooth ? Status::smoothed : Status::unresolved;
}

std::vector<survey::Dimension> cell_dimensions(const Mesh& mesh) {
  std::vector<survey::Dimension> dimensions{{"top", mesh.rows()}};
  if (mesh.is_image()) {
    dimensions.push_back({"distance", mesh.columns()});
  }
  return dimensions;
}

void add_mesh(survey::Results& results, const Mesh& mesh) {
  results.add_coordinate({"top", "m", "Depth of the top of the layer or row"},
                         {mesh.depths.begin(), mesh.depths.end() - 1});
  results.add_column({"bottom", "m", "Depth of its bottom"},
                     {mesh.depths.begin() + 1, mesh.depths.end()});
  if (!mesh.is_image()) {
    return;
  }
  std::vector<double> middles;
  middles.reserve(mesh.columns());
  for (Index column = 0; column < mesh.columns(); ++column) {
    middles.push_back(mesh.distances[column] + mesh.width(column) / 2);
  }
  const Plane& plane = mesh.plane;
  results.add_coordinate({"distance", "m", "Of the middle of the block, along the plane"}, middles);
  results.add({"origin_x", "m", "Northing of distance 0"}, {}, {plane.origin.x()});
  results.add({"origin_y", "m", "Easting of distance 0"}, {}, {plane.origin.y()});
  const double azimuth = core::degrees(std::atan2(plane.direction.y(), plane.direction.x()));
  results.add({"azimuth", "deg", "Of rising distance, clockwise from north"}, {},
              {std::fmod(azimuth + 360, 360)});
}

void add_estimates(survey::Results& results, const Mesh& mesh, const Solution& solution) {
  std::vector<CellEstimate> estimates;
  estimates.reserve(mesh.cells());
  for (Index cell = 0; cell < mesh.cells(); ++cell) {
    estimates.push_back(estimate_of(solution.rocks[cell], solution.covariances[cell]));
  }
  for (Index quantity = 0; quantity < std::ssize(quantities()); ++quantity) {
    std::vector<double> values(mesh.cells(), survey::unmeasured);
    std::vector<double> sigma = values;
    std::vector<double> statuses;
    for (Index cell = 0; cell < mesh.cells(); ++cell) {
      const Status status = status_in_cell(solution, estimates[cell], cell, quantity);
      statuses.push_back(static_cast<double>(status));
      if (status != Status::unresolved) {
        values[cell] = estimates[cell].values[quantity];
      }
      if (status != Status::unresolved && status != Status::held && solution.has_errors) {
        sigma[cell] = estimates[cell].sigma[quantity];
      }
    }
    const survey::Label& label = quantities()[quantity];
    results.add(label, cell_dimensions(mesh), values);
    results.add({"sigma_" + label.name, label.unit, "One standard deviation"},
                cell_dimensions(mesh), sigma);
    results.add({label.name + "_status", "1", "Where the value comes from", status_words},
                cell_dimensions(mesh), statuses);
  }
}

void add_checkerboard(survey::Results& results, const Mesh& mesh, const Solution& solution,
                      double side) {
  const auto add = [&](const std::string& name, const std::string& meaning,
                       std::vector<double> values) {
    std::ranges::for_each(values, [](double& value) { value *= 100; });
    if (!values.empty()) {
      results.add({name, "%", meaning}, cell_dimensions(mesh), std::move(values));
    }
  };
  add("checkerboard", "Change of speed put in", checkerboard_pattern(mesh, side));
  add("checkerboard_p", "Change of P speed got back", solution.recovered[0]);
  add("checkerboard_s", "Change of S speed got back", solution.recovered[1]);
}

}  // namespace

const std::vector<survey::Label>& quantities() {
  static const std::vector<survey::Label> labels{{"c11", "km^2/s^2", "Stiffness over density"},
                                                 {"c13", "km^2/s^2", "Stiffness over density"},
                                                 {"c33", "km^2/s^2", "Stiffness over density"},
                                                 {"c44", "km^2/s^2", "Stiffness over density"},
                                                 {"c66", "km^2/s^2", "Stiffness over density"},
                                                 {"vp0", "m/s", "Vertical P speed"},
                                                 {"vs0", "m/s", "Vertical S speed"},
                                                 {"vp90", "m/s", "Horizontal P speed"},
                                                 {"vsh90", "m/s", "Horizontal SH speed"},
                                                 {"epsilon", "1", "Thomsen's epsilon"},
                                                 {"delta", "1", "Thomsen's delta"},
                                                 {"gamma", "1", "Thomsen's gamma"}};
  return labels;
}

survey::Results results_of(const Job& job, const Solution& solution) {
  survey::Results results{.kind = "tomography"};
  add_mesh(results, job.mesh);
  add_estimates(results, job.mesh, solution);
  const std::array<std::string, 3> names{"coverage_p", "coverage_sv", "coverage_sh"};
  for (std::size_t wave = 0; wave < names.size(); ++wave) {
    results.add({names[wave], "m", "Length of " + survey::ti_wave_names[wave] + " ray in the cell"},
                cell_dimensions(job.mesh), solution.coverage[wave]);
  }
  if (job.options.checkerboard) {
    add_checkerboard(results, job.mesh, solution, *job.options.checkerboard);
  }
  add_residuals(results, job.picks, solution);
  return results;
}

}  // namespace anisovsp::tomo
