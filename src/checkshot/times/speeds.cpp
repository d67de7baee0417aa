#include "speeds.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "outliers.hpp"
#include "rays.hpp"
#include "stations.hpp"

namespace anisovsp::checkshot {
namespace {

// Of the logarithm of slowness.
constexpr Variability slowness_variability{
    .layers = 1, .overburden = 0.35, .white = 0.03, .walk = 0.1};
// Seconds: tens of metres of weathered rock.
constexpr double usual_static = 0.01;
constexpr double usual_clock_error = 2e-3;
constexpr double usual_picking_error = 1e-3;
// A point force delays P by 2 v / (omega^2 r) and an explosion by half that. Layers and the free
// surface change the factor, so it is fitted.
constexpr double near_field_factor = 3;
// Of delta and eta.
constexpr double usual_anisotropy = 0.07;
// For the time to the first level. An overburden may well be much slower than the rock below it,
// but hardly much faster.
constexpr double sigmas_too_late = 4;
constexpr double sigmas_too_early = 1.7;
// A pick is no outlier if this change of slowness between two levels would explain it.
constexpr double slowness_leeway = 0.3;
// Rays bend in the slowness averaged over this many metres, about a wavelength. An exact ray would
// run along every thin, fast bed, which a seismic wave does not.
constexpr double ray_smoothing = 60;
// Beyond this share, an error no longer describes a speed.
constexpr double largest_relative_error = 0.3;

// From the two halves of the array, so that a wrong time zero matters little.
double starting_slowness(const Arrivals& arrivals) {
  constexpr double fastest_rock = 8000;
  const std::size_t half = arrivals.size() / 2;
  std::vector<double> slopes{};
  for (std::size_t place = 0; place + half < arrivals.size(); ++place) {
    const Arrival& upper = arrivals[place];
    const Arrival& lower = arrivals[place + half];
    if (lower.level != upper.level) {
      slopes.push_back((lower.vertical_time() - upper.vertical_time()) /
                       (lower.depth - upper.depth));
    }
  }
  return std::max(slopes.empty() ? 0 : median(slopes), 1 / fastest_rock);
}

Cells cells_for(const Arrivals& arrivals, const std::vector<double>& tops) {
  return {Stations(arrivals).bounds(), tops,
          std::ranges::max(arrivals, {}, &Arrival::source_depth).source_depth};
}

// Errors that a user states are taken as nearly the whole. Those of phases are of noise alone.
double typical_extra_noise(const Arrivals& arrivals, double frequency) {
  if (frequency > 0) {
    return 0.01 / frequency;
  }
  std::vector<double> errors;
  for (const Arrival& arrival : arrivals) {
    errors.push_back(arrival.error > 0 ? 0.2 * arrival.error : usual_picking_error);
  }
  return median(errors);
}

}  // namespace

SpeedProfile::SpeedProfile(Arrivals arrivals, SpeedOptions options)
    : arrivals_(std::move(arrivals)),
      options_(std::move(options)),
      source_depth_(median_source_depth(arrivals_)),
      usual_slowness_(starting_slowness(arrivals_)),
      static_sigma_(usual_static),
      cells_(cells_for(arrivals_, options_.tops)) {
  // Outliers can vouch for each other, so the search is repeated once the worst have gone.
  constexpr int most_searches = 4;
  start_fit();
  for (int search = 0; search < most_searches && drop_outliers(); ++search) {
    cells_ = cells_for(arrivals_, options_.tops);
    start_fit();
  }
  const double expected = expected_overburden_time();
  const double surplus = overburden_time() - expected;
  const double sigma = std::hypot(usual_static, slowness_variability.overburden * expected);
  const bool is_late = surplus > sigmas_too_late * sigma;
  unexplained_time_ = is_late || surplus < -sigmas_too_early * sigma ? surplus : 0;
  const Arrival& first = arrivals_.front();
  if (is_late) {
    // A delay that nobody mentioned would bend the rays wrongly, so it is left to the static.
    static_sigma_ = 1;
  } else if (other_terms_[0] < 0 && first.offset > first.depth - first.source_depth) {
    // Slow ground cannot make a wave early. Such a static only imitates waves that dive.
    static_sigma_ = usual_clock_error;
  }
  iterate(true);
}

double SpeedProfile::overburden_time() const {
  return other_terms_[0] + (cells_.bounds().front() - source_depth_) * slowness_[0];
}

// At the usual slowness of the upper quarter of the cells.
double SpeedProfile::expected_overburden_time() const {
  const auto upper = slowness_.segment(1, (cells_.size() + 2) / 4);
  return (cells_.bounds().front() - source_depth_) * median({upper.begin(), upper.end()});
}

bool SpeedProfile::drop_outliers() {
  std::vector<double> vertical_times = residuals_;
  for (std::size_t place = 0; place < arrivals_.size(); ++place) {
    vertical_times[place] += cells_.thicknesses(0, arrivals_[place].depth).dot(slowness_);
  }
  const std::vector<bool> is_outlier = find_outliers(arrivals_, vertical_times, slowness_leeway);
  drop_marked(arrivals_, is_outlier);
  return arrivals_.size() < is_outlier.size();
}

void SpeedProfile::start_fit() {
  slowness_ = Vector::Constant(cells_.size(), usual_slowness_);
  other_terms_.setZero();
  update_residuals();
  iterate(false);
}

Vector SpeedProfile::times_in_cells(const Arrival& arrival) const {
  return lengths_in_cells(cells_, ray_slowness_, arrival).cwiseProduct(slowness_);
}

// By the logarithm of each slowness, and by the other terms.
Vector SpeedProfile::time_derivatives(const Arrival& arrival) const {
  const double omega = 2 * core::pi * options_.frequency;
  const double travel = usual_slowness_ * arrival.distance();
  const double sine_squared = std::pow(arrival.offset / arrival.distance(), 2);
  Vector derivatives(unknown_count());
  derivatives << times_in_cells(arrival), 1,
      omega > 0 ? 1 / (omega * std::max(omega * travel, 1.0)) : 0, -travel * sine_squared,
      -travel * sine_squared * sine_squared;
  return derivatives;
}

void SpeedProfile::update_residuals() {
  ray_slowness_ = cells_.smoothed(slowness_, ray_smoothing);
  residuals_.resize(arrivals_.size());
  std::ranges::transform(arrivals_, residuals_.begin(), [&](const Arrival& arrival) {
    const Vector derivatives = time_derivatives(arrival);
    return arrival.time - derivatives.head(cells_.size()).sum() -
           derivatives.tail<4>().dot(other_terms_);
  });
  const std::vector<double> terms = shot_terms(arrivals_, residuals_);
  std::ranges::transform(residuals_, terms, residuals_.begin(), std::minus{});
}

// Gauss-Newton steps in the logarithms of the slownesses.
void SpeedProfile::iterate(bool is_final) {
  constexpr int most_steps = 15;
  constexpr double longest_step = 0.5;
  const double tolerance = is_final ? 1e-3 : 1e-2;
  const Index count = cells_.size();
  const Stations stations(arrivals_);
  const double noise = typical_extra_noise(arrivals_, options_.frequency);
  const Prior prior =
      cells_.prior(std::log(usual_slowness_), slowness_variability,
                   {static_sigma_, near_field_factor, usual_anisotropy, usual_anisotropy});
  Vector unknowns(unknown_count());
  unknowns << slowness_.array().log(), other_terms_;
  const auto linearised = [&] {
    Equations equations = stations.equations(
        [&](Index place) { return Row{residuals_[place], time_derivatives(arrivals_[place])}; },
        noise);
    misfit_over_errors_ =
        equations.known_variances.sum() > 0
            ? std::sqrt(equations.data.squaredNorm() / equations.known_variances.sum())
            : unmeasured;
    equations.data += equations.jacobian * (unknowns - prior.mean);
    return LinearFit(prior, std::move(equations));
  };
  double change = HUGE_VAL;
  for (int step = 0; step < most_steps && change > tolerance; ++step) {
    const LinearFit fit = linearised();
    amplitudes_ = fit.likeliest(amplitudes_);
    const Vector move = fit.mean(amplitudes_) - unknowns;
    change = move.head(count).cwiseAbs().maxCoeff();
    unknowns += longest_step / std::max(change, longest_step) * move;
    slowness_ = unknowns.head(count).array().exp();
    other_terms_ = unknowns.tail<4>();
    update_residuals();
  }
  if (!is_final) {
    return;
  }
  // Times are linear in slowness, so the last step is taken in that.
  posterior_ = linearised().posterior(amplitudes_);
  Vector scales(unknown_count());
  scales << slowness_, 1, 1, 1, 1;
  posterior_.covariance = scales.asDiagonal() * posterior_.covariance * scales.asDiagonal();
  slowness_.array() *= ((posterior_.mean - unknowns).head(count).array() + 1).max(longest_step);
  posterior_.mean.head(count) = slowness_;
  other_terms_ = posterior_.mean.tail<4>();
  update_residuals();
}

double SpeedProfile::obliquity_error(const Arrival& upper, const Arrival& lower) const {
  Vector weights = time_derivatives(lower) - time_derivatives(upper);
  auto of_cells = weights.head(cells_.size());
  of_cells = of_cells.cwiseQuotient(slowness_) - cells_.thicknesses(upper.depth, lower.depth);
  return posterior_.sum(weights).sigma;
}

// The static is spread over the overburden, in case the datum lies within that.
Vector SpeedProfile::time_weights(double depth) const {
  const double from = options_.correction_speed ? source_depth_ : options_.datum;
  const double base = cells_.bounds().front();
  const double share = base > source_depth_ ? (base - from) / (base - source_depth_) : 1;
  Vector weights(unknown_count());
  weights << cells_.thicknesses(from, depth), std::clamp(share, 0.0, 1.0), 0, 0, 0;
  return weights;
}

Estimate SpeedProfile::vertical_time(double depth) const {
  const Vector weights = time_weights(depth);
  Estimate time = posterior_.sum(weights);
  time.sigma = std::hypot(time.sigma, weights[static_place()] * options_.time_zero_error);
  const double leg = source_depth_ - options_.datum;
  if (options_.correction_speed) {
    time.value += leg / *options_.correction_speed;
  } else {  // no ray measures the ground between the datum and the source
    const double unsampled = std::max(leg, source_depth_ - cells_.bounds().front());
    time.sigma = std::hypot(time.sigma, slowness_variability.overburden * slowness_[0] * unsampled);
  }
  return time;
}

Estimate SpeedProfile::average_speed(double depth) const {
  const Estimate time = vertical_time(depth);
  if (depth <= options_.datum || time.sigma >= largest_relative_error * time.value) {
    return {};
  }
  const double speed = (depth - options_.datum) / time.value;
  return {speed, speed * time.sigma / time.value};
}

// The square is the sum of thickness times speed, over the time. The overburden counts as uniform.
Estimate SpeedProfile::rms_speed(double depth) const {
  if (std::isnan(average_speed(depth).value)) {
    return {};
  }
  const double base = std::clamp(cells_.bounds().front(), options_.datum, depth);
  const Estimate time = vertical_time(depth);
  const double overburden_speed =
      base > options_.datum ? (base - options_.datum) / vertical_time(base).value : 0;
  if (overburden_speed < 0) {
    return {};
  }
  const Eigen::ArrayXd moments = cells_.thicknesses(base, depth).array() / slowness_.array();
  const double square = ((base - options_.datum) * overburden_speed + moments.sum()) / time.value;
  Vector weights = square * time_weights(depth);
  weights += overburden_speed * overburden_speed * time_weights(base);
  weights.head(cells_.size()).array() += moments / slowness_.array();
  // The part of the time's error that is outside the fit shifts every time alike.
  const double shift = std::sqrt(std::max(
      time.sigma * time.sigma - std::pow(posterior_.sum(time_weights(depth)).sigma, 2), 0.0));
  const double sigma = std::hypot(posterior_.sum(weights).sigma,
                                  (square + overburden_speed * overburden_speed) * shift);
  const Estimate speed{std::sqrt(square), sigma / (2 * time.value * std::sqrt(square))};
  return speed.sigma < largest_relative_error * speed.value ? speed : Estimate{};
}

Estimate SpeedProfile::interval_speed(const Interval& interval) const {
  Vector weights = Vector::Zero(unknown_count());
  weights.head(cells_.size()) = cells_.thicknesses(interval.top, interval.bottom);
  const Estimate time = posterior_.sum(weights);
  if (time.sigma >= largest_relative_error * time.value) {
    return {};
  }
  const double speed = interval.thickness() / time.value;
  return {speed, speed * time.sigma / time.value};
}

}  // namespace anisovsp::checkshot
