#include "alford.hpp"

#include <algorithm>

#include "anisovsp/signal/interpolation.hpp"
#include "signal/line_fit.hpp"
#include "split/axes.hpp"
#include "split/verdict.hpp"

namespace anisovsp::split {
namespace {

constexpr double least_correlation = 0.6;

// The traces of the source and receiver at that angle, and of those at a right angle to it. The
// first is read half the delay earlier, and the second as much later.
Eigen::MatrixX2d principal_traces(const std::array<Event, 2>& events, double angle, double delay) {
  const Eigen::Matrix2d axes = axes_at(angle);
  return events[north].aligned(angle, delay) * axes.row(north).asDiagonal() +
         events[east].aligned(angle, delay) * axes.row(east).asDiagonal();
}

struct Rotation {
  Measured angle;
  double cross_share;  // of the energy, left on the cross terms
};

// Turning by an angle turns the pair (xx - yy, xy + yx) by twice that, and leaves xy - yx alone.
Rotation best_rotation(const std::array<Event, 2>& events) {
  const Eigen::MatrixX2d x = events[north].motion();
  const Eigen::MatrixX2d y = events[east].motion();
  Eigen::MatrixX2d pair(x.rows(), 2);
  pair.col(0) = x.col(north) - y.col(east);
  pair.col(1) = x.col(east) + y.col(north);
  const Eigen::Matrix2d covariance = pair.transpose().lazyProduct(pair);
  const Principal energies(covariance);
  const double twice = principal_angle(covariance);
  const double freedom = degrees_of_freedom(pair.lazyProduct(axes_at(twice).col(1)));
  const double noise = std::max(energies.smaller, 0.0);
  const double sigma =
      std::sqrt(noise * energies.larger / (freedom - 1)) / (energies.larger - noise);
  const double cross = noise + (x.col(east) - y.col(north)).squaredNorm();
  return {{twice / 2, sigma / 2}, cross / 2 / (x.squaredNorm() + y.squaredNorm())};
}

double correlation_of(const Eigen::MatrixX2d& traces) {
  return traces.col(0).normalized().dot(traces.col(1).normalized());
}

// Of the second principal trace behind the first; it may be negative.
Measured best_lag(const std::array<Event, 2>& events, double angle,
                  const std::vector<double>& delays) {
  const double step = delays[1];
  const std::vector<double> lags = even_steps(-delays.back(), step, 2 * std::ssize(delays) - 1);
  std::vector<double> fits(lags.size());
  std::ranges::transform(lags, fits.begin(), [&](double lag) {
    return correlation_of(principal_traces(events, angle, lag));
  });
  const Index best = std::max_element(fits.begin() + 1, fits.end() - 1) - fits.begin();
  const double offset = std::clamp(vertex(fits[best - 1], fits[best], fits[best + 1]), -1.0, 1.0);
  const double lag = lags[best] + step * offset;

  const Eigen::MatrixX2d traces = principal_traces(events, angle, lag);
  const Eigen::VectorXd residual = traces.col(0).normalized() - traces.col(1).normalized();
  const double bend = (2 * fits[best] - fits[best - 1] - fits[best + 1]) / (step * step);
  const double variance = residual.squaredNorm() / (degrees_of_freedom(residual) - 1) / bend;
  return {lag, std::sqrt(variance)};
}

}  // namespace

void rotate_sources(const std::array<Event, 2>& events, const std::vector<double>& delays,
                    Finding& found) {
  const Rotation rotation = best_rotation(events);
  const Measured lag = best_lag(events, rotation.angle.value, delays);
  const Eigen::MatrixX2d traces = principal_traces(events, rotation.angle.value, lag.value);
  Window& window = found.window;
  found.motion = {events[north].motion(), events[north].motion()};
  if (correlation_of(traces) < least_correlation) {
    window.verdict = Verdict::no_wave;
    return;
  }
  window.coherence = 1 - rotation.cross_share;
  window.time = events[north].centre_of(traces.rowwise().sum());
  if (std::abs(lag.value) > std::max(4 * lag.sigma, delays[1] / 2)) {
    const double fast = rotation.angle.value + (lag.value < 0 ? core::pi / 2 : 0);
    window.verdict = Verdict::split;
    window.delay = {std::abs(lag.value), lag.sigma};
    set_azimuth({core::degrees(fast), core::degrees(rotation.angle.sigma)}, window);
    found.motion.corrected =
        events[north].aligned(fast, window.delay.value).lazyProduct(axes_at(fast).transpose());
  } else {
    window.verdict = Verdict::no_splitting;
    window.delay = {0, std::hypot(lag.value, lag.sigma)};
  }
}

std::optional<Crossing> crossing_of(std::span<const Window> windows, double bottom, double reach) {
  std::vector<Window> split;
  std::ranges::remove_copy_if(windows, std::back_inserter(split), &Window::is_null);
  if (split.empty()) {
    return std::nullopt;
  }
  Eigen::Matrix2d directions = Eigen::Matrix2d::Zero();
  std::vector<Eigen::Vector2d> deepest;
  for (const Window& window : split) {
    const Eigen::Vector2d fast = axes_at(core::radians(window.fast_azimuth.value)).col(0);
    directions += fast * fast.transpose() / (std::pow(window.fast_azimuth.sigma, 2) + 1e-4);
    if (window.depth >= split.back().depth - reach) {
      deepest.emplace_back(window.depth - bottom, window.delay.value);
    }
  }
  return Crossing{azimuth_of(principal_angle(directions)),
                  signal::least_squares_line(deepest).intercept};
}

void strip(const Crossing& layer, std::vector<Record>& forces) {
  const Eigen::Vector2f slow = axes_at(core::radians(layer.azimuth)).col(1).cast<float>();
  const Index samples = forces[north].samples();
  const signal::Resampler advance(layer.delay / forces[north].interval, 1, samples);
  for (const int component : {north, east, down}) {
    Eigen::ArrayXXf& x = forces[north].motion[component];
    Eigen::ArrayXXf& y = forces[east].motion[component];
    const Eigen::ArrayXf delayed = slow.x() * x.col(0) + slow.y() * y.col(0);
    Eigen::ArrayXf advanced(samples);
    advance({delayed.data(), static_cast<std::size_t>(samples)},
            {advanced.data(), static_cast<std::size_t>(samples)});
    x.col(0) += slow.x() * (advanced - delayed);
    y.col(0) += slow.y() * (advanced - delayed);
  }
}

}  // namespace anisovsp::split
