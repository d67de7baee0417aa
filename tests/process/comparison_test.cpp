#include "process/steps/trace_match.hpp"
#include "support/catch.hpp"

namespace anisovsp::process {

TEST_CASE("a shift between samples and a change of size are measured", "[compare]") {
  const auto pulse = [](double centre, double size) {
    std::vector<float> trace(200);
    for (std::size_t sample = 0; sample < trace.size(); ++sample) {
      const double squared = std::pow((static_cast<double>(sample) - centre) / 4, 2);
      trace[sample] = static_cast<float>(size * (1 - 2 * squared) * std::exp(-squared));
    }
    return trace;
  };
  const double shift = GENERATE(-3.3, 0.0, 7.62);
  const TraceMatch match = match_traces(pulse(90, 2), pulse(90 + shift, 3), 10);
  CHECK(match.shift == Approx(shift).margin(0.01));
  CHECK(match.correlation == Approx(1).margin(1e-4));
  CHECK(match.amplitude_ratio == Approx(1.5).epsilon(1e-4));
  // The autocorrelation of a Ricker wavelet.
  const double lag = shift * shift / 16;
  CHECK(match.unshifted_correlation ==
        Approx((1 - 2 * lag + lag * lag / 3) * std::exp(-lag / 2)).margin(1e-4));
  CHECK(std::isnan(match_traces(pulse(90, 2), pulse(90, 0), 10).shift));
}

}  // namespace anisovsp::process
