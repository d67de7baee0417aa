#include "residuals.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/signal/statistics.hpp"
#include "linearised_row.hpp"

namespace anisovsp::invert {
namespace {

// Residuals and redundancy of one kind of data.
struct VarianceShare {
  double chi_square = 0;
  double redundancy = 0;

  // One step goes only so far, since the weights that gave these residuals were wrong.
  double factor(double free_share) const {
    const double expected = redundancy * free_share;
    return expected < 2 ? 1 : std::clamp(std::sqrt(chi_square / expected), 0.03, 30.0);
  }
};

// Returns whether the error changed much.
bool rescale(double& error, double factor, double least) {
  const double before = std::exchange(error, std::max(error * factor, least));
  return std::abs(std::log(error / before)) > 0.03;
}

}  // namespace

double misfit_ratio(const Rows& rows) {
  constexpr std::array<double, 4> medians{0, 0.455, 1.386, 2.366};  // by degrees of freedom
  std::vector<double> ratios;
  ratios.reserve(rows.size());
  for (const Row& row : rows) {
    ratios.push_back(row.chi_square / medians.at(row.degrees_of_freedom()));
  }
  return signal::quantile(ratios, 0.5);
}

bool mark_wild_rows(Rows& rows) {
  const double limit = wild_chi_square * std::max(misfit_ratio(rows), 1.0);
  bool has_changed = false;
  for (Row& row : rows) {
    const bool is_wild = !(row.chi_square <= limit);
    has_changed = std::exchange(row.is_wild, is_wild) != is_wild || has_changed;
  }
  return has_changed;
}

bool estimate_errors(Rows& rows, const Stiffness& stiffness, Index unknowns, double floor) {
  const auto needs_estimate = [](const Row& row) {
    return !row.has_given_slowness_error ||
           (row.has_polarization() && !row.has_given_polarization_error);
  };
  const Christoffel rock(stiffness);
  VarianceShare slowness;
  VarianceShare polarization;
  for (const Row& row : rows) {
    if (row.is_wild || !needs_estimate(row)) {
      continue;
    }
    const RowErrors errors = errors_at_ray(rock, row, floor);
    if (!row.has_given_slowness_error) {
      const Vector3 miss = row.measured() * row.ray.slowness - row.slowness;
      slowness.chi_square += (miss / row.slowness_sigma()).squaredNorm();
      slowness.redundancy += errors.weight.cwiseProduct(errors.from_slowness).sum();
    }
    if (!row.has_given_polarization_error) {
      const Vector3 tilt = row.ray.polarization.cross(row.polarization);
      polarization.chi_square += (tilt / row.polarization_error).squaredNorm();
      polarization.redundancy += errors.weight.cwiseProduct(errors.from_polarization).sum();
    }
  }
  const double free_share =
      1 - static_cast<double>(unknowns) / static_cast<double>(degrees_of_freedom(rows));
  bool has_changed = false;
  // Neither error may vanish beside the other, or that kind of data would be fitted at any price.
  for (Row& row : rows) {
    if (!row.has_given_slowness_error) {
      const double tilt_error = row.has_polarization() ? row.polarization_error : 0;
      const double least = std::max(1e-6, tilt_error * polarization.factor(free_share) / 200);
      has_changed = rescale(row.slowness_error, slowness.factor(free_share), least) || has_changed;
    }
    if (row.has_polarization() && !row.has_given_polarization_error) {
      const double least = std::max(1e-6, row.slowness_error / 10);
      has_changed =
          rescale(row.polarization_error, polarization.factor(free_share), least) || has_changed;
    }
  }
  return has_changed;
}

Index degrees_of_freedom(const Rows& rows) {
  Index count = 0;
  for (const Row& row : rows) {
    count += row.is_wild ? 0 : row.degrees_of_freedom();
  }
  return count;
}

double reduced_chi_square(const Rows& rows, Index unknowns) {
  double sum = 0;
  for (const Row& row : rows) {
    sum += row.is_wild ? 0 : row.chi_square;
  }
  const Index redundancy = degrees_of_freedom(rows) - unknowns;
  return redundancy > 0 ? sum / static_cast<double>(redundancy) : unmeasured;
}

}  // namespace anisovsp::invert
