#include "interval_speeds.hpp"

#include <cmath>

#include "signal/line_fit.hpp"
#include "split/verdict.hpp"
#include "split/windows/other_waves.hpp"

namespace anisovsp::split {
namespace {

constexpr std::size_t fewest_neighbours = 5;

// How a time grows with depth over the windows that have it.
template <typename Time>
Measured slope_of(const std::vector<Window>& windows, const Time& time) {
  std::vector<Eigen::Vector2d> points;
  for (const Window& window : windows) {
    if (std::isfinite(time(window))) {
      points.emplace_back(window.depth, time(window));
    }
  }
  if (points.size() < fewest_neighbours) {
    return {};
  }
  const signal::FittedLine line = signal::least_squares_line(points);
  return {line.slope, line.slope_sigma};
}

Measured speed_from(const Measured& slowness) {
  return {1 / slowness.value, slowness.sigma / (slowness.value * slowness.value)};
}

void add_speeds(const std::vector<Window>& neighbours, const Options& options, Window& window) {
  const Measured mean = slope_of(neighbours, [](const Window& at) { return at.time; });
  if (!is_allowed(mean.value, options)) {
    // Times that scatter do not show which way the event travels.
    if (std::abs(mean.value) > 4 * mean.sigma) {
      reset(Verdict::no_wave, window);
    }
    return;
  }
  if (window.verdict == Verdict::one_wave) {
    window.velocity = speed_from(mean);
    return;
  }
  const Measured gap = slope_of(neighbours, [](const Window& at) { return at.delay.value; });
  window.fast_velocity = speed_from(
      slope_of(neighbours, [](const Window& at) { return at.time - at.delay.value / 2; }));
  window.slow_velocity = speed_from(
      slope_of(neighbours, [](const Window& at) { return at.time + at.delay.value / 2; }));
  const double fast = window.fast_velocity.value;
  const double slow = window.slow_velocity.value;
  set_speeds(fast, slow, window);
  window.splitting.sigma = 100 * gap.sigma * slow;
  window.gamma.sigma = gap.sigma * fast * fast / slow;
}

}  // namespace

void add_interval_speeds(std::span<Window> windows, const Options& options) {
  const std::vector<Window> measured(windows.begin(), windows.end());
  const WindowLengths lengths = options.window.value_or(WindowLengths{});
  for (Window& window : windows) {
    std::vector<Window> neighbours;
    std::ranges::copy_if(measured, std::back_inserter(neighbours), [&](const Window& other) {
      return std::abs(other.depth - window.depth) <= lengths.at(window.depth) / 2;
    });
    if (std::isfinite(window.time)) {
      add_speeds(neighbours, options, window);
    }
  }
}

}  // namespace anisovsp::split
