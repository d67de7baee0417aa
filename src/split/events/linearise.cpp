#include "linearise.hpp"

#include <algorithm>
#include <numbers>

#include "split/axes.hpp"
#include "split/verdict.hpp"

namespace anisovsp::split {
namespace {

// No record is more linear than this, and rounding must not decide between equal answers.
constexpr double least_misfit = 1e-6;
// Noise alone can be made about this linear by the search.
constexpr double least_linear_share = 0.8;

struct Search {
  std::vector<double> azimuths;
  std::vector<double> delays;
  Eigen::MatrixXd misfits{};  // a delay to a row
  Index best_row = 0;
  Index best_column = 0;

  double azimuth() const { return azimuths[best_column]; }
  double delay() const { return delays[best_row]; }
  double least() const { return misfits(best_row, best_column); }
};

double misfit_of(const Eigen::Matrix2d& covariance, Method method, double energy) {
  if (method == Method::eigenvalue) {
    return Principal(covariance).smaller / energy + least_misfit;
  }
  const double floor = least_misfit * energy;
  return 1 - covariance(0, 1) * covariance(0, 1) /
                 ((covariance(0, 0) + floor) * (covariance(1, 1) + floor));
}

Search search(const Event& event, Method method, Search grid) {
  const double energy = event.motion().squaredNorm();
  std::vector<Eigen::Matrix2d> all_axes(grid.azimuths.size());
  std::ranges::transform(grid.azimuths, all_axes.begin(),
                         [](double azimuth) { return axes_at(core::radians(azimuth)); });
  grid.misfits.resize(std::ssize(grid.delays), std::ssize(grid.azimuths));
  for (Index row = 0; row < grid.misfits.rows(); ++row) {
    const Eigen::MatrixX2d early = event.motion(-grid.delays[row] / 2);
    const Eigen::MatrixX2d late = event.motion(grid.delays[row] / 2);
    const Eigen::Matrix2d of_early = early.transpose().lazyProduct(early);
    const Eigen::Matrix2d of_both = early.transpose().lazyProduct(late);
    const Eigen::Matrix2d of_late = late.transpose().lazyProduct(late);
    for (Index column = 0; column < grid.misfits.cols(); ++column) {
      const Eigen::Matrix2d& axes = all_axes[column];
      const double cross = axes.col(0).dot(of_both * axes.col(1));
      Eigen::Matrix2d covariance;
      covariance << axes.col(0).dot(of_early * axes.col(0)), cross, cross,
          axes.col(1).dot(of_late * axes.col(1));
      grid.misfits(row, column) = misfit_of(covariance, method, energy);
    }
  }
  grid.misfits.minCoeff(&grid.best_row, &grid.best_column);
  return grid;
}

// The motion along its principal axis, and across it.
Eigen::MatrixX2d along_and_across(const Eigen::MatrixX2d& motion) {
  return motion.lazyProduct(axes_at(principal_angle(motion.transpose().lazyProduct(motion))));
}

// The 95% limit over the least misfit. Fisher's F has a closed form for two parameters.
double confidence_factor(const Event& event, const Search& found) {
  const Eigen::MatrixX2d waves = event.aligned(core::radians(found.azimuth()), found.delay());
  return std::pow(0.05, -2 / (degrees_of_freedom(along_and_across(waves).col(1)) - 2));
}

// The box around the confidence region, with azimuths counted from the best.
struct Region {
  std::array<double, 2> turns;
  std::array<double, 2> delays;
};

Region region_of(const Search& found, double factor) {
  Region region{{0, 0}, {found.delay(), found.delay()}};
  for (Index row = 0; row < found.misfits.rows(); ++row) {
    for (Index column = 0; column < found.misfits.cols(); ++column) {
      if (found.misfits(row, column) <= factor * found.least()) {
        const double turn = azimuth_gap(found.azimuths[column], found.azimuth());
        const double delay = found.delays[row];
        region = {{std::min(region.turns[0], turn), std::max(region.turns[1], turn)},
                  {std::min(region.delays[0], delay), std::max(region.delays[1], delay)}};
      }
    }
  }
  return region;
}

// A region of a few cells is searched again on a finer grid.
Search closer_look(const Event& event, Method method, const Search& coarse, double factor) {
  constexpr Index points = 61;
  constexpr double margin = 3;
  const Region region = region_of(coarse, factor);
  const double azimuth_step = coarse.azimuths[1];
  const double delay_step = coarse.delays[1];
  const double turn = region.turns[1] - region.turns[0] + 2 * margin * azimuth_step;
  const double earliest = std::max(region.delays[0] - margin * delay_step, 0.0);
  const double latest = std::min(region.delays[1] + margin * delay_step, coarse.delays.back());
  if (turn > points * azimuth_step || latest - earliest > points * delay_step) {
    return coarse;
  }
  const double first = coarse.azimuth() + region.turns[0] - margin * azimuth_step;
  return search(event, method,
                {even_steps(first, turn / (points - 1), points),
                 even_steps(earliest, (latest - earliest) / (points - 1), points)});
}

// As is usual for these methods, sigma is a quarter of the 95% region's width.
void describe_splitting(const Search& found, double factor, Window& window) {
  const Region region = region_of(found, factor);
  const double turn = region.turns[1] - region.turns[0] + found.azimuths[1] - found.azimuths[0];
  const double delays = region.delays[1] - region.delays[0] + found.delays[1] - found.delays[0];
  set_azimuth({found.azimuth(), turn / 4}, window);
  window.delay = {found.delay(), delays / 4};
}

void describe_motion(const Event& event, double azimuth, double delay, Finding& found) {
  const double angle = core::radians(azimuth);
  const Eigen::MatrixX2d corrected =
      event.aligned(angle, delay).lazyProduct(axes_at(angle).transpose());
  const Eigen::Matrix2d covariance = corrected.transpose().lazyProduct(corrected);
  found.motion = {event.motion(), corrected};
  found.window.polarization = azimuth_of(principal_angle(covariance));
  found.window.coherence = Principal(covariance).larger / covariance.trace();
  found.window.time = event.centre_of(along_and_across(corrected).col(0));
}

}  // namespace

double quality_index(double azimuth_difference, double delay_ratio) {
  const double skew = std::abs(std::remainder(azimuth_difference, 90)) / 45;
  const double from_null = std::numbers::sqrt2 * std::hypot(delay_ratio, skew - 1);
  const double from_good = std::numbers::sqrt2 * std::hypot(delay_ratio - 1, skew);
  return from_null < from_good ? std::min(from_null, 1.0) - 1 : 1 - std::min(from_good, 1.0);
}

void linearise(const Event& event, Method method, const Profile& grid, Finding& found) {
  const Search by_eigenvalue = search(event, Method::eigenvalue, {grid.azimuths, grid.delays});
  const Search by_correlation = search(event, Method::correlation, {grid.azimuths, grid.delays});
  const double q = quality_index(by_eigenvalue.azimuth() - by_correlation.azimuth(),
                                 by_correlation.delay() / std::max(by_eigenvalue.delay(), 1e-12));
  const bool is_linear_as_recorded =
      by_eigenvalue.misfits(0, 0) <=
      by_eigenvalue.least() * confidence_factor(event, by_eigenvalue);

  const Search& coarse = method == Method::eigenvalue ? by_eigenvalue : by_correlation;
  const Search fine = closer_look(event, method, coarse, confidence_factor(event, coarse));
  const double factor = confidence_factor(event, fine);
  found.panel = coarse.misfits / (factor * fine.least());
  if (q < 0 || is_linear_as_recorded) {
    found.window.verdict = Verdict::one_wave;
    describe_motion(event, 0, 0, found);
  } else {
    found.window.verdict = Verdict::split;
    describe_splitting(fine, factor, found.window);
    describe_motion(event, fine.azimuth(), fine.delay(), found);
  }
  found.window.q = q;
  if (found.window.coherence < least_linear_share) {
    reset(Verdict::no_wave, found.window);
  }
}

}  // namespace anisovsp::split
