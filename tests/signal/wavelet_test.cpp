#include "anisovsp/signal/wavelet.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"
#include "support/catch.hpp"

namespace anisovsp::signal {
namespace {

double even_wavelet_spectrum(const Wavelet& wavelet, double frequency) {
  double sum = 0;
  for (int sample = -1000; sample <= 1000; ++sample) {
    sum += wavelet(0.001 * sample) * std::cos(2 * core::pi * frequency * 0.001 * sample);
  }
  return sum;
}

}  // namespace

TEST_CASE("Ormsby's wavelet has a trapezium for its spectrum", "[wave]") {
  const Wavelet wavelet = ormsby_wavelet({10, 20, 60, 70}, 0.8);
  CHECK(wavelet(0) == Approx(1));
  const double plateau = even_wavelet_spectrum(wavelet, 40);
  for (const auto& [frequency, gain] :
       {std::pair{4.0, 0.0}, {15.0, 0.5}, {27.0, 1.0}, {65.0, 0.5}, {80.0, 0.0}}) {
    CHECK(even_wavelet_spectrum(wavelet, frequency) / plateau == Approx(gain).margin(0.01));
  }
  CHECK(wavelet.frequency == Approx(40).epsilon(0.01));
  CHECK(wavelet.highest_frequency() == Approx(70).epsilon(0.02));
}

TEST_CASE("Klauder's wavelet is the autocorrelation of a sweep", "[wave]") {
  const auto sweep = [](double time) {
    return time < 4 ? std::sin(2 * core::pi * (10 + 40 * time / 8) * time) : 0;
  };
  const auto correlation = [&](double lag) {
    double sum = 0;
    for (int sample = 0; sample < 4000; ++sample) {
      sum += sweep(0.001 * sample) * sweep(0.001 * sample + lag);
    }
    return sum;
  };
  const Wavelet wavelet = klauder_wavelet(10, 50, 4, 0.6);
  for (const double lag : {0.0, 0.007, 0.015, 0.041, 0.11}) {
    CHECK(wavelet(lag) == Approx(correlation(lag) / correlation(0)).margin(0.005));
  }
}

TEST_CASE("the derivative of the Gaussian is that, scaled to a peak of 1", "[wave]") {
  const Wavelet gaussian{Wavelet::Shape::gaussian, 20, 0.1};
  const Wavelet derivative{Wavelet::Shape::gaussian_derivative, 20, 0.1};
  const auto rate = [&](double time) { return gaussian(time + 1e-6) - gaussian(time - 1e-6); };
  const double steepest = 0.1 - 0.5 / (core::pi * 20);
  for (const double time : {steepest, 0.08, 0.104}) {
    CHECK(derivative(time) == Approx(rate(time) / rate(steepest)));
  }
}

TEST_CASE("a sampled Ricker wavelet keeps its shape, its time and its band", "[wave]") {
  const Wavelet ricker{Wavelet::Shape::ricker, 10, 0.31};
  std::vector<double> values(200);
  for (std::size_t sample = 0; sample < values.size(); ++sample) {
    values[sample] = ricker(0.1 + 0.004 * static_cast<double>(sample));
  }
  const Wavelet sampled = sampled_wavelet(values, 0.1, 0.004);
  for (const double time : {0.0, 0.271, 0.31, 0.3333}) {
    CHECK(sampled(time) == Approx(ricker(time)).margin(1e-4));
  }
  CHECK(sampled.highest_frequency() == Approx(25).epsilon(0.02));
  CHECK(sampled.half_length() < 0.25);
}

}  // namespace anisovsp::signal
