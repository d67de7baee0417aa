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
    constexpr double least_redundancy = 2;  // with less, the residuals do not show a variance
    constexpr double least_factor = 0.03;
    constexpr double largest_factor = 30;
    const double expected = redundancy * free_share;
    return expected < least_redundancy
               ? 1
               : std::clamp(std::sqrt(chi_square / expected), least_factor, largest_factor);
  }
};

// Returns whether the error changed much.
bool rescale(double& error, double factor, double least) {
  constexpr double settled = 0.03;  // as a share of the error
  const double before = std::exchange(error, std::max(error * factor, least));
  return std::abs(std::log(error / before)) > settled;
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

bool mark_outliers(Rows& rows) {
  const double limit = outlier_chi_square * std::max(misfit_ratio(rows), 1.0);
  bool has_changed = false;
  for (Row& row : rows) {
    const bool is_outlier = !(row.chi_square <= limit);
    has_changed = std::exchange(row.is_outlier, is_outlier) != is_outlier || has_changed;
  }
  return has_changed;
}

bool estimate_errors(Rows& rows, const Stiffness& stiffness, Index unknowns, double floor) {
  constexpr double least_estimate = 1e-6;         // keeps the weights of exact rows finite
  constexpr double most_tilt_per_slowness = 200;  // the widest ratios of the two errors
  constexpr double most_slowness_per_tilt = 10;
  const auto needs_estimate = [](const Row& row) {
    return !row.has_given_slowness_error ||
           (row.has_polarization() && !row.has_given_polarization_error);
  };
  const Christoffel rock(stiffness);
  VarianceShare slowness;
  VarianceShare polarization;
  for (const Row& row : rows) {
    if (row.is_outlier || !needs_estimate(row)) {
      continue;
    }
    const RowErrors errors = errors_at_wave(rock, row, floor);
    if (!row.has_given_slowness_error) {
      const Vector3 miss = row.measured() * row.plane_wave.slowness - row.slowness;
      slowness.chi_square += (miss / row.slowness_sigma()).squaredNorm();
      slowness.redundancy += errors.weight.cwiseProduct(errors.from_slowness).sum();
    }
    if (!row.has_given_polarization_error) {
      const Vector3 tilt = row.plane_wave.polarization.cross(row.polarization);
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
      const double least = std::max(
          least_estimate, tilt_error * polarization.factor(free_share) / most_tilt_per_slowness);
      has_changed = rescale(row.slowness_error, slowness.factor(free_share), least) || has_changed;
    }
    if (row.has_polarization() && !row.has_given_polarization_error) {
      const double least = std::max(least_estimate, row.slowness_error / most_slowness_per_tilt);
      has_changed =
          rescale(row.polarization_error, polarization.factor(free_share), least) || has_changed;
    }
  }
  return has_changed;
}

Index degrees_of_freedom(const Rows& rows) {
  Index count = 0;
  for (const Row& row : rows) {
    count += row.is_outlier ? 0 : row.degrees_of_freedom();
  }
  return count;
}

double reduced_chi_square(const Rows& rows, Index unknowns) {
  double sum = 0;
  for (const Row& row : rows) {
    sum += row.is_outlier ? 0 : row.chi_square;
  }
  const Index redundancy = degrees_of_freedom(rows) - unknowns;
  return redundancy > 0 ? sum / static_cast<double>(redundancy) : unmeasured;
}

}  // namespace anisovsp::invert
