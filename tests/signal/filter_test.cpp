#include "anisovsp/signal/filter.hpp"

#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/fourier.hpp"
#include "anisovsp/signal/interpolation.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "support/catch.hpp"

namespace anisovsp::signal {
namespace {

std::vector<float> cosine(double cycles_per_sample, int count) {
  std::vector<float> trace(count);
  for (int sample = 0; sample < count; ++sample) {
    trace[sample] = static_cast<float>(std::cos(2 * core::pi * cycles_per_sample * sample));
  }
  return trace;
}

TEST_CASE("Ormsby's filter has straight flanks and no phase") {
  const auto [frequency, gain] =
      GENERATE(table<double, double>({{2, 0}, {7.5, 0.5}, {20, 1}, {45, 1}, {80, 0.25}, {120, 0}}));
  const std::vector<float> before = cosine(frequency * 0.002, 3001);
  std::vector<float> trace = before;
  Ormsby({5, 10, 50, 90}, 0.002, 3001)(trace);
  for (int sample = 1480; sample < 1520; ++sample) {
    CHECK(trace[sample] == Approx(gain * before[sample]).margin(2e-3));
  }
}

TEST_CASE("A filtered spike at the end of a trace does not wrap round to its start") {
  std::vector<float> trace(500);
  trace.back() = 1;
  Ormsby({5, 10, 50, 90}, 0.002, 500)(trace);
  CHECK(std::abs(trace.front()) < 2e-3 * trace.back());
}

TEST_CASE("Resampling keeps 80% of the band and removes what would alias into it") {
  const double stride = GENERATE(0.37, 1.0, 2.0, 2.5);
  const double nyquist = 0.5 / std::max(stride, 1.0);
  const Resampler resample(100.3, stride, 40);
  std::vector<float> output(40);
  resample(cosine(0.8 * nyquist, 400), output);
  for (int index = 0; index < 40; ++index) {
    const double exact = std::cos(2 * core::pi * 0.8 * nyquist * (100.3 + index * stride));
    CHECK(output[index] == Approx(exact).margin(1e-3));
  }
  if (stride > 1) {
    resample(cosine(1.2 * nyquist, 400), output);
    CHECK(std::ranges::max(output) < 1e-3);
  }
}

TEST_CASE("The analytic signal of a cosine turns at its frequency, at any new sampling") {
  const int count = GENERATE(40, 120, 300);
  const auto series = analytic_signal(spectrum_of(cosine(7.0 / 120, 120), 120), count);
  for (int step = 0; step < count; ++step) {
    CHECK(std::abs(series[step] - std::polar(1.0, 2 * core::pi * 7 * step / count)) < 1e-6);
  }
}

TEST_CASE("A trimmed mean ignores the extremes") {
  std::vector<double> values = {900, 1, 2, 3, 4, 10, -70};
  CHECK(trimmed_mean(values, 0.3) == 4);
  CHECK(trimmed_mean(values, 1) == 3);
  CHECK(trimmed_mean(values, 0) == Approx(850.0 / 7));
  CHECK(quantile(values, 0.5) == 3);
}

}  // namespace
}  // namespace anisovsp::signal
