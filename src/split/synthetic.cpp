#include "anisovsp/split/synthetic.hpp"

#include <algorithm>

#include "anisovsp/core/random.hpp"
#include "anisovsp/signal/filter.hpp"
#include "anisovsp/signal/fourier.hpp"
#include "axes.hpp"

namespace anisovsp::split {
namespace {

using core::Index;
// North and east, a frequency to a column.
using Field = Eigen::Matrix2Xcd;

Field events_at_top(const RandomEvents& events, const Eigen::ArrayXd& omega, double duration) {
  core::Random random({events.seed, 0});
  Field field = Field::Zero(2, omega.size());
  for (Index event = 0; event < events.count; ++event) {
    std::complex<double> term = random.uniform(-1, 1);
    const std::complex<double> turn = std::polar(1.0, -omega[1] * random.uniform(0, duration));
    for (Index bin = 0; bin < omega.size(); ++bin) {
      field(event % 2, bin) += term;
      term *= turn;
    }
  }
  return axes_at(core::radians(events.layers.front().fast_azimuth)).lazyProduct(field);
}

Field carried_down(Field field, const RandomEvents& events, const Eigen::ArrayXd& omega, double top,
                   double depth) {
  for (std::size_t index = 0; index < events.layers.size(); ++index) {
    const SplittingLayer& layer = events.layers[index];
    const double from = index == 0 ? top : std::max(top, layer.top);
    const bool is_last = index + 1 == events.layers.size();
    const double to = is_last ? depth : std::min(depth, events.layers[index + 1].top);
    const double path = std::max(to - from, 0.0);
    const Eigen::Matrix2d axes = axes_at(core::radians(layer.fast_azimuth));
    Field waves = axes.transpose().lazyProduct(field);
    for (Index bin = 0; bin < omega.size(); ++bin) {
      waves(0, bin) *= std::polar(1.0, -omega[bin] * path / layer.fast_velocity);
      waves(1, bin) *= std::polar(1.0, -omega[bin] * path / layer.slow_velocity);
    }
    field = axes.lazyProduct(waves);
  }
  return field;
}

void add_white_noise(const RandomEvents& events, survey::Traces& traces) {
  const Index receivers = traces.selection().receivers.size();
  double energy = 0;
  for (const double value : traces.values()) {
    energy += value * value;
  }
  const double rms = std::sqrt(energy / static_cast<double>(2 * receivers * traces.samples()));
  core::Random random({events.seed, 1});
  for (Index receiver = 0; receiver < receivers; ++receiver) {
    for (const Index component : {0, 1}) {
      for (float& value : traces.trace(0, 0, receiver, component)) {
        value += static_cast<float>(events.noise * rms * random.normal());
      }
    }
  }
}

}  // namespace

survey::Traces synthesize(const RandomEvents& events, const survey::GatherLayout& layout) {
  const auto [highest, deepest] =
      std::ranges::minmax(layout.receivers, {}, [](const survey::Point& at) { return at.z(); });
  const double slowest =
      std::ranges::min(events.layers, {}, &SplittingLayer::slow_velocity).slow_velocity;
  const double duration = static_cast<double>(layout.samples) * layout.interval;
  // Long enough that no event, and no tail of its wavelet, wraps around into the record.
  const double longest = 1.25 * duration + (deepest.z() - highest.z()) / slowest;
  const Index length = signal::fast_length(static_cast<Index>(longest / layout.interval));
  const Eigen::ArrayXd omega =
      Eigen::ArrayXd::LinSpaced(length / 2 + 1, 0, core::pi / layout.interval);

  const Field top = events_at_top(events, omega, duration);
  const signal::Ormsby wavelet(events.corners, layout.interval, length);
  survey::Traces traces(layout.all(), layout.samples);
  std::vector<float> padded(length);
  for (Index receiver = 0; receiver < std::ssize(layout.receivers); ++receiver) {
    const Field field =
        carried_down(top, events, omega, highest.z(), layout.receivers[receiver].z());
    for (const Index component : {0, 1}) {
      const Eigen::VectorXcd spectrum = field.row(component);
      signal::restore({spectrum.begin(), spectrum.end()}, padded);
      wavelet(padded);
      std::copy_n(padded.begin(), layout.samples, traces.trace(0, 0, receiver, component).begin());
    }
  }
  add_white_noise(events, traces);
  return traces;
}

}  // namespace anisovsp::split
