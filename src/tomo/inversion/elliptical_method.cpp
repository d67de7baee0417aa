#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "core/lookup.hpp"
#include "ellipses.hpp"
#include "methods.hpp"

// The two steps of Michelena, Harris and Muir (1993). Each wave's times near one axis are fitted
// with elliptical speeds, for which a straight leg takes
//
//     t^2 = dx^2 / Vx^2 + dz^2 / Vz^2.
//
// The ellipses of each cell are then turned into its elastic constants in closed form. Each wave's
// ellipse is fitted alone. SH is exactly elliptical, so its rays serve for all three.
namespace anisovsp::tomo {
namespace {

using EllipseCovariance = Eigen::Matrix<double, 6, 6>;

constexpr double start_aperture = 20;
constexpr double narrowest_aperture = 5;
constexpr double widest_aperture = 30;
constexpr double tolerable_bias = 0.02;
constexpr double tolerable_moveout_error = 0.05;

const Freedom& ellipse_freedom() {
  static const Freedom freedom({.sh = true}, {});
  return freedom;
}

// The horizontal and the vertical speed, from the Rock of SH.
Eigen::Matrix<double, 2, 5> ellipse_speeds() {
  Eigen::Matrix<double, 2, 5> map = Eigen::Matrix<double, 2, 5>::Zero();
  map(0, at_vs) = map(0, at_gamma) = map(1, at_vs) = 1;
  return map;
}

std::vector<Index> picks_within(const Job& job, TiWave wave, double aperture) {
  std::vector<Index> which;
  for (Index pick = 0; pick < std::ssize(job.picks); ++pick) {
    if (job.picks[pick].wave == wave && angle_from(job.axis, job.picks[pick]) <= aperture + 1e-9) {
      which.push_back(pick);
    }
  }
  return which;
}

std::vector<double> angles_of(const Job& job, const std::vector<Index>& which) {
  std::vector<double> angles;
  angles.reserve(which.size());
  for (const Index pick : which) {
    angles.push_back(angle_from(job.axis, job.picks[pick]));
  }
  return angles;
}

survey::Traveltimes as_elliptical(survey::Traveltimes picks) {
  for (survey::Traveltime& pick : picks) {
    pick.wave = TiWave::sh;
  }
  return picks;
}

// Direct rays come first, since a head wave that takes over too soon hides a layer for good.
Rocks rough_ellipses(const Job& job, const survey::Traveltimes& picks) {
  const Mesh layers = layers_of(job.mesh);
  Options options = job.options;
  options.arrivals = Arrivals::direct;
  options.iterations = 5;
  Fit fit(layers, picks, ellipse_freedom(), options, job.ranks);
  fit.run(Rocks(layers.rows(), typical_rock(picks)), start_tolerance, {});
  return fit.rocks();
}

std::string axis_name(Axis axis) {
  return axis == Axis::horizontal ? "horizontal" : "vertical";
}

RockMatrix rock_covariance(const Ellipses& ellipses, const EllipseCovariance& covariance, Axis axis,
                           Waves waves) {
  constexpr double nudge = 1e-7;
  const Rock rock = rock_from(ellipses, axis, waves);
  Eigen::Matrix<double, 5, 6> rates;
  for (int entry = 0; entry < rates.cols(); ++entry) {
    rates.col(entry) =
        (rock_from(ellipses + nudge * Ellipses::Unit(entry), axis, waves) - rock) / nudge;
  }
  rates = rates.array().isFinite().select(rates, 0);
  return rates * covariance * rates.transpose();
}

std::array<Status, quantity_count> elliptical_statuses(Waves waves, Axis axis) {
  std::array<Status, quantity_count> statuses{};
  const auto needs = [&](bool is_present, std::initializer_list<Quantity> quantities) {
    for (const Quantity quantity : quantities) {
      statuses[static_cast<std::size_t>(quantity)] =
          is_present ? Status::estimated : Status::unresolved;
    }
  };
  using enum Quantity;
  const bool has_s = waves.sv || waves.sh;
  needs(waves.p, {c11, c33, vp0, vp90, epsilon});
  needs(waves.p && has_s, {c13});
  needs(waves.p && (waves.sv || axis == Axis::vertical), {delta});
  needs(has_s, {c44, vs0});
  needs(waves.sh, {c66, vsh90, gamma});
  return statuses;
}

// The fits of the three waves, gathered cell by cell.
class EllipticalSolver {
 public:
  explicit EllipticalSolver(const Job& job)
      : job_(job),
        solution_(job.mesh, job.picks.size()),
        ellipses_(job.mesh.cells(), Ellipses::Zero()),
        covariances_(job.mesh.cells(), EllipseCovariance::Zero()) {}

  void fit_wave(TiWave wave, const core::Reporter& reporter) {
    const std::vector<Index> which = picks_within(job_, wave, job_.options.aperture);
    if (which.empty()) {
      warn_if_left_out(wave);
      return;
    }
    const survey::Traveltimes chosen = chosen_picks(job_.picks, which);
    used_.insert(used_.end(), chosen.begin(), chosen.end());
    const survey::Traveltimes picks = as_elliptical(chosen);
    Fit fit(job_.mesh, picks, ellipse_freedom(), job_.options, job_.ranks);
    fit.run(spread_along_rows(rough_ellipses(job_, picks), job_.mesh), final_tolerance(job_.mesh),
            core::between(reporter, 0, 0.6));
    solution_.absorb(fit, job_.picks, which);
    solution_.coverage[index_of(wave)] = fit.tracing().coverage[index_of(TiWave::sh)];

    const std::vector<RockMatrix> covariances = fit.covariances(core::between(reporter, 0.6, 1));
    const Index first = 2 * static_cast<Index>(wave);
    for (std::size_t cell = 0; cell < ellipses_.size(); ++cell) {
      ellipses_[cell].segment<2>(first) = ellipse_speeds() * fit.rocks()[cell];
      covariances_[cell].block<2, 2>(first, first) =
          ellipse_speeds() * covariances[cell] * ellipse_speeds().transpose();
    }
    warn_if_narrow(wave, std::ranges::max(angles_of(job_, which)));
    test_checkerboard(fit, solution_.recovered[wave == TiWave::p ? 0 : 1]);
  }

  Solution finish() {
    if (used_.empty()) {
      throw core::InputError("no ray lies within the aperture, {:g} degrees from the {}",
                             job_.options.aperture, axis_name(job_.axis));
    }
    const Waves waves = waves_in(used_);
    for (std::size_t cell = 0; cell < ellipses_.size(); ++cell) {
      solution_.rocks.push_back(rock_from(ellipses_[cell], job_.axis, waves));
      solution_.covariances.push_back(
          rock_covariance(ellipses_[cell], covariances_[cell], job_.axis, waves));
    }
    solution_.statuses = elliptical_statuses(waves, job_.axis);
    if (waves.p && !waves.sv) {
      job_.reporter.warn(fmt::format(
          "without SV times, {} is the square of P's moveout speed, which is right only if epsilon "
          "equals delta; the exact method does not assume that",
          job_.axis == Axis::horizontal ? "c33" : "c11"));
    }
    warn_if_wide(waves);
    return std::move(solution_);
  }

 private:
  void test_checkerboard(Fit& fit, std::vector<double>& recovered) const {
    if (!job_.options.checkerboard || !recovered.empty()) {
      return;
    }
    for (const Rock& change :
         fit.recovered(checkerboard_pattern(job_.mesh, *job_.options.checkerboard))) {
      recovered.push_back((ellipse_speeds() * change)[job_.axis == Axis::horizontal ? 0 : 1]);
    }
  }

  void warn_if_left_out(TiWave wave) const {
    if (!picks_within(job_, wave, 90).empty()) {
      job_.reporter.warn(fmt::format("the aperture is too narrow to hold any {} ray",
                                     core::name_of(survey::ti_wave_names, wave)));
    }
  }

  void warn_if_narrow(TiWave wave, double widest) const {
    const Index moveout = 2 * static_cast<Index>(wave) + (job_.axis == Axis::horizontal ? 1 : 0);
    std::vector<double> errors;
    errors.reserve(covariances_.size());
    for (const EllipseCovariance& covariance : covariances_) {
      errors.push_back(std::sqrt(covariance(moveout, moveout)));
    }
    const double error = signal::quantile(errors, 0.5);
    if (widest < narrowest_aperture || error > tolerable_moveout_error) {
      job_.reporter.warn(fmt::format(
          "the aperture is too narrow for {}: rays within {:.1f} degrees of the {} have little "
          "moveout, and give its speed to {:.2g}%",
          core::name_of(survey::ti_wave_names, wave), widest, axis_name(job_.axis), 100 * error));
    }
  }

  void warn_if_wide(Waves waves) const {
    double widest = 0;
    for (const survey::Traveltime& pick : used_) {
      widest = std::max(widest, pick.wave == TiWave::sh ? 0 : angle_from(job_.axis, pick));
    }
    double bias = 0;
    if (waves.p && waves.sv && widest >= narrowest_aperture) {
      Ellipses mean = Ellipses::Zero();
      for (const Ellipses& ellipses : ellipses_) {
        mean += ellipses / static_cast<double>(ellipses_.size());
      }
      bias = bias_of_ellipses(rock_from(mean, job_.axis, waves), used_, job_.axis);
    }
    if (bias > tolerable_bias || widest > widest_aperture + 1e-6) {
      const bool is_measured = bias > tolerable_bias && std::isfinite(bias);
      job_.reporter.warn(fmt::format(
          "the aperture is too wide: ellipses out to {:.0f} degrees from the {} {}; narrow it, or "
          "use the exact method",
          widest, axis_name(job_.axis),
          is_measured ? fmt::format("miss this rock's constants by about {:.0f}%", 100 * bias)
                      : "do not follow P and SV"));
    }
  }

  const Job& job_;
  Solution solution_;
  std::vector<Ellipses> ellipses_;
  std::vector<EllipseCovariance> covariances_;
  survey::Traveltimes used_;
};

}  // namespace

Solution solve_elliptical(const Job& job) {
  EllipticalSolver solver(job);
  for (const TiWave wave : survey::ti_waves) {
    const auto done = static_cast<double>(wave);
    solver.fit_wave(wave, core::between(job.reporter, done / 3, (done + 1) / 3));
  }
  return solver.finish();
}

Rocks elliptical_start(const Job& job) {
  std::vector<Ellipses> ellipses(job.mesh.rows(), Ellipses::Zero());
  for (const TiWave wave : survey::ti_waves) {
    const std::vector<double> angles = angles_of(job, picks_within(job, wave, 90));
    if (angles.empty()) {
      continue;
    }
    // Wider than is accurate, if that is the only way to have enough rays.
    const double share = std::clamp(
        4.0 * static_cast<double>(job.mesh.rows()) / static_cast<double>(angles.size()), 0.2, 1.0);
    const double aperture =
        std::max(std::min(start_aperture, job.options.aperture), signal::quantile(angles, share));
    const Rocks rocks = rough_ellipses(
        job, as_elliptical(chosen_picks(job.picks, picks_within(job, wave, aperture))));
    for (std::size_t row = 0; row < rocks.size(); ++row) {
      ellipses[row].segment<2>(2 * static_cast<Index>(wave)) = ellipse_speeds() * rocks[row];
    }
  }
  const Waves waves = waves_in(job.picks);
  Rocks rocks;
  for (const Ellipses& row : ellipses) {
    Rock rock = rock_from(row, job.axis, waves);
    if (!carries_sv(rock) || rock.tail<3>().lpNorm<Eigen::Infinity>() > 0.6) {
      // An isotropic rock with the direct speeds.
      const int along = job.axis == Axis::horizontal ? 0 : 1;
      Ellipses circles;
      circles << row[along], row[along], row[2 + along], row[2 + along], row[4 + along],
          row[4 + along];
      rock = rock_from(circles, job.axis, waves);
      rock.tail<3>().setZero();
    }
    rocks.push_back(rock);
  }
  return rocks;
}

}  // namespace anisovsp::tomo
