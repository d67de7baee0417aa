#include "verdict.hpp"

#include <array>

#include "axes.hpp"

namespace anisovsp::split {
namespace {

struct GradeLimits {
  double coherence;
  double azimuth_sigma;  // degrees
  double relative_sigma;
  double q;
};

bool meets(const Window& window, const GradeLimits& limits) {
  if (window.coherence < limits.coherence || std::abs(window.q) < limits.q) {
    return false;
  }
  const Measured& strength = std::isnan(window.delay.value) ? window.splitting : window.delay;
  return window.is_null() || (window.fast_azimuth.sigma <= limits.azimuth_sigma &&
                              strength.sigma <= limits.relative_sigma * strength.value);
}

}  // namespace

std::string_view name(Verdict verdict) {
  constexpr std::array names = {"split", "no_splitting", "one_wave", "no_wave", "no_data"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name(Grade grade) {
  constexpr std::array names = {"good", "fair", "poor", "none"};
  return names.at(static_cast<std::size_t>(grade));
}

double splitting_percent(double fast_velocity, double slow_velocity) {
  return 100 * (1 - slow_velocity / fast_velocity);
}

double thomsen_gamma(double fast_velocity, double slow_velocity) {
  const double ratio = fast_velocity / slow_velocity;
  return (ratio * ratio - 1) / 2;
}

void set_speeds(double fast_velocity, double slow_velocity, Window& window) {
  window.fast_velocity.value = fast_velocity;
  window.slow_velocity.value = slow_velocity;
  window.splitting.value = splitting_percent(fast_velocity, slow_velocity);
  window.gamma.value = thomsen_gamma(fast_velocity, slow_velocity);
}

void set_azimuth(const Measured& fast_azimuth, Window& window) {
  window.fast_azimuth = {folded(fast_azimuth.value), fast_azimuth.sigma};
  window.slow_azimuth = {folded(fast_azimuth.value + 90), fast_azimuth.sigma};
}

void reset(Verdict verdict, Window& window) {
  window = {.depth = window.depth,
            .length = window.length,
            .levels = window.levels,
            .verdict = verdict,
            .axial_share = window.axial_share,
            .stray_share = window.stray_share,
            .is_aliased = window.is_aliased};
}

Grade grade_of(const Window& window) {
  if (window.verdict == Verdict::no_wave || window.verdict == Verdict::no_data) {
    return Grade::none;
  }
  if (!window.is_aliased && meets(window, {0.7, 5, 0.1, 0.7})) {
    return Grade::good;
  }
  return meets(window, {0.4, 10, 0.25, 0.3}) ? Grade::fair : Grade::poor;
}

}  // namespace anisovsp::split
