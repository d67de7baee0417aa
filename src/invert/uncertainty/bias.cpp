#include "bias.hpp"

#include <cmath>

#include "coverage.hpp"
#include "invert/misfit/exact_row.hpp"
#include "invert/misfit/noise.hpp"
#include "invert/misfit/residuals.hpp"
#include "invert/misfit/wave_of_ray.hpp"

namespace anisovsp::invert {
namespace {

constexpr int copy_count = 8;

// The S wave of a row that travels the way of `direction`, but up or down as the row does.
PlaneWave with_normal(const Christoffel& rock, const Row& row, Vector3 direction) {
  direction.z() = std::copysign(direction.z(), row.plane_wave.slowness.z());
  Row by_polarization = row;
  by_polarization.is_measured.setZero();
  return wave_along(rock, by_polarization, direction).plane_wave;
}

PlaneWave with_ray_of_p(const Stiffness& stiffness, const Christoffel& rock, const Row& row,
                        const Vector3& p_normal) {
  const Vector3 p_ray = elastic::plane_waves(stiffness, p_normal).front().group_velocity;
  const PlaneWave along = with_normal(rock, row, p_ray.normalized());
  const Vector3 direction = along.slowness.normalized();
  const Vector3 faster = elastic::plane_waves(stiffness, direction)[1].polarization;
  const int sheet = std::abs(faster.dot(along.polarization)) > 0.5 ? 1 : 2;
  const elastic::PlaneWave wave = wave_of_ray(stiffness, direction, sheet);
  return {wave.slowness, wave.polarization};
}

// The fitted normal of an S wave has followed the noise, so its shot's P wave places it: by its
// normal or by its ray, whichever is nearer the fit.
Rows placed_by_p(const Fit& fit) {
  const Stiffness stiffness = fit.model.stiffness();
  const Christoffel rock(stiffness);
  Rows by_normal = fit.rows;
  Rows by_ray = fit.rows;
  double normal_distance = 0;
  double ray_distance = 0;
  for (std::size_t index = 0; index < fit.rows.size(); ++index) {
    const Row& row = fit.rows[index];
    if (row.has_horizontal() || row.p_row < 0 || fit.rows[row.p_row].is_outlier) {
      continue;
    }
    const Vector3 p_normal = fit.rows[row.p_row].plane_wave.slowness.normalized();
    by_normal[index].plane_wave = with_normal(rock, row, p_normal);
    by_ray[index].plane_wave = with_ray_of_p(stiffness, rock, row, p_normal);
    normal_distance += (by_normal[index].plane_wave.slowness - row.plane_wave.slowness).norm();
    ray_distance += (by_ray[index].plane_wave.slowness - row.plane_wave.slowness).norm();
  }
  return ray_distance < normal_distance ? by_ray : by_normal;
}

Rows rows_to_copy(const Fit& fit, double noise_share) {
  Rows rows = placed_by_p(fit);
  for (Row& row : rows) {
    row.slowness_error *= noise_share;
    row.polarization_error *= noise_share;
    row.has_given_slowness_error = row.has_given_polarization_error = true;
  }
  return rows;
}

// Pairs with opposite noise cancel the scatter to first order, and leave the bias.
Rows simulated_copies(const Rows& originals, core::Random& random) {
  Rows copies;
  std::vector<Index> place_in_copy(originals.size(), -1);
  Index kept = 0;
  for (std::size_t index = 0; index < originals.size(); ++index) {
    place_in_copy[index] = originals[index].is_outlier ? -1 : kept++;
  }
  for (int copy = 0; copy < copy_count; copy += 2) {
    std::vector<Draw> draws(originals.size());
    std::ranges::generate(draws, [&] { return draw_from(random); });
    for (const double sign : {1.0, -1.0}) {
      const Index first = std::ssize(copies);
      for (std::size_t index = 0; index < originals.size(); ++index) {
        if (!originals[index].is_outlier) {
          Row& row = copies.emplace_back(measured_again(originals[index], sign * draws[index]));
          const Index partner = row.p_row < 0 ? -1 : place_in_copy[row.p_row];
          row.p_row = partner < 0 ? -1 : first + partner;
          row.chi_square = 0;
        }
      }
    }
  }
  return copies;
}

// Few noisy rows scatter more than the Gauss-Newton Hessian of their misfit says. This is the ratio
// of the variances, from copies that are fitted one by one.
double excess_scatter(const Fit& fit, const Rows& copies, const Vector& centre,
                      double noise_share) {
  constexpr Index many_rows = 400;
  constexpr double largest_ratio = 16;
  const Index size = std::ssize(copies) / copy_count;
  if (size >= many_rows) {
    return 1;
  }
  const Eigen::ArrayXd variances =
      noise_share * noise_share * uncertainty_of(fit, fit.model.stiffness()).covariance.diagonal();
  double sum = 0;
  for (Index first = 0; first < std::ssize(copies); first += size) {
    Fit alone{Rows(copies.begin() + first, copies.begin() + first + size), fit.model, fit.form};
    for (Row& row : alone.rows) {
      row.p_row = row.p_row < 0 ? -1 : row.p_row - first;
    }
    alone.settle({.most_rounds = 2, .tolerance = 0.02, .most_iterations = 30});
    const Eigen::ArrayXd ratios = (alone.model.unknowns - centre).array().square() / variances;
    sum += (variances > 0).select(ratios.min(largest_ratio), 1).mean();
  }
  return std::max(1.0, sum / copy_count);
}

}  // namespace

double remove_bias(Fit& fit, core::Random random) {
  constexpr double least_noise_share = 1e-3;  // exact rows have no bias to remove
  const double noise_share = std::sqrt(reduced_chi_square(fit.rows, fit.model.unknowns.size()));
  if (!(noise_share > least_noise_share)) {
    return 1;
  }
  const Rows copies = simulated_copies(rows_to_copy(fit, noise_share), random);
  Fit simulated{copies, fit.model, fit.form};
  simulated.settle({.most_rounds = 2, .tolerance = 0.1, .most_iterations = 30});
  const double excess = excess_scatter(fit, copies, simulated.model.unknowns, noise_share);
  const Vector corrected = 2 * fit.model.unknowns - simulated.model.unknowns;
  // Where the data say little, the correction can leave the rocks in which waves travel.
  if (std::isfinite(fit.misfit(fit.model.parametrisation.stiffness(corrected)).value)) {
    fit.model.unknowns = corrected;
  }
  return excess * (1 + 1.0 / copy_count);
}

}  // namespace anisovsp::invert
