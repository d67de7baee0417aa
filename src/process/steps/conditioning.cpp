#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/filter.hpp"
#include "anisovsp/signal/interpolation.hpp"
#include "process/tiles.hpp"
#include "stages.hpp"

namespace anisovsp::process {
namespace {

// Applies `change(trace, shot, level)` to every recorded trace.
template <typename Change>
Gathers trace_by_trace(const Gathers& input, const Change& change) {
  return {input.layout, [read = input.read, change](const TraceSelection& box) {
            Traces traces = read(box);
            for_each_trace(box, [&](Index shot, Index force, Index level, Index component) {
              if (traces.is_recorded(shot, force, level, component)) {
                change(traces.trace(shot, force, level, component), shot, level);
              }
            });
            return traces;
          }};
}

}  // namespace

Gathers after(const BandPass& step, const Gathers& input) {
  const auto& corners = step.corners;
  if (!std::ranges::is_sorted(corners) || corners[0] < 0 || corners[0] == corners[3]) {
    throw core::InputError("the corners must rise from 0 Hz or more");
  }
  if (const double nyquist = 0.5 / input.layout.interval; corners[1] >= nyquist) {
    throw core::InputError("the band lies above the Nyquist frequency of {:g} Hz", nyquist);
  }
  const signal::Ormsby filter(corners, input.layout.interval, input.layout.samples);
  return trace_by_trace(input, [filter](std::span<float> trace, Index, Index) { filter(trace); });
}

Gathers after(const Resample& step, const Gathers& input) {
  constexpr double finest = 1.0 / 16;
  double stride = step.interval / input.layout.interval;
  if (std::abs(stride - std::round(stride)) < 1e-9 * stride) {
    stride = std::round(stride);
  }
  const double steps = as_real(input.layout.samples - 1) / stride + 1e-6;
  if (stride < finest || steps < 1) {
    throw core::InputError("the interval must lie between {:g} s and the record's length of {:g} s",
                           finest * input.layout.interval, steps * step.interval);
  }
  GatherLayout layout = input.layout;
  layout.interval = step.interval;
  layout.samples = static_cast<Index>(steps) + 1;
  const signal::Resampler resample(0, stride, layout.samples);
  return {
      layout, [read = input.read, resample, samples = layout.samples](const TraceSelection& box) {
        const Traces before = read(box);
        Traces traces(box, samples);
        std::ranges::copy(before.mask(), traces.mask().begin());
        for_each_trace(
            box, [&](auto... place) { resample(before.trace(place...), traces.trace(place...)); });
        return traces;
      }};
}

Gathers after(const Gain& step, const Gathers& input) {
  std::vector<float> factors(input.layout.samples);
  for (Index sample = 0; sample < std::ssize(factors); ++sample) {
    const double time = std::max(input.layout.time(as_real(sample)), 0.0);
    factors[sample] = static_cast<float>(std::pow(time, step.power));
  }
  return trace_by_trace(input, [factors](std::span<float> trace, Index, Index) {
    std::ranges::transform(trace, factors, trace.begin(), std::multiplies());
  });
}

Gathers after(const Mute& step, const Gathers& input) {
  const auto mute = [step, layout = input.layout](std::span<float> trace, Index shot, Index level) {
    const double distance = (layout.receivers[level] - layout.sources[shot]).norm();
    const double edge = step.time + distance / step.speed.value_or(HUGE_VAL);
    for (Index sample = 0; sample < layout.samples; ++sample) {
      const double inside = (layout.time(as_real(sample)) - edge) * (step.zeroes_earlier ? 1 : -1);
      if (inside < 0) {
        trace[sample] = 0;
      } else if (inside < step.taper) {
        trace[sample] *= static_cast<float>(square(std::sin(pi / 2 * inside / step.taper)));
      }
    }
  };
  return trace_by_trace(input, mute);
}

}  // namespace anisovsp::process
