#include "spikes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "core/neighbourhood.hpp"
#include "trace_levels.hpp"

namespace anisovsp::process {
namespace {

// Roughness is the mean size of the step from one sample to the next.
constexpr double roughnesses_in_spike = 8;

double usual_roughness(const Eigen::ArrayXf& steps) {
  std::vector<double> means;
  for (const Range& block : blocks_of(steps.size())) {
    means.push_back(steps.segment(block.begin, block.size()).mean());
  }
  return signal::quantile(means, 0.5);
}

// On either side, beyond the steps that a spike of two samples would make.
double roughness_around(const Eigen::ArrayXf& steps, Index sample) {
  constexpr Index reach = 4;
  // At an end of the trace a wave may be setting in, so every step counts but the sample's own.
  const bool is_at_end = sample < 2 || sample + 2 > steps.size();
  const Index width = is_at_end ? 1 : 2;
  double sum = 0;
  double largest = 0;
  Index count = 0;
  for (Index away = 0; away < reach; ++away) {
    for (const Index step : {sample - 1 - width - away, sample + width + away}) {
      if (step >= 0 && step < steps.size()) {
        sum += steps[step];
        largest = std::max<double>(largest, steps[step]);
        ++count;
      }
    }
  }
  return is_at_end ? largest : sum / as_real(count);
}

float median_of_five(std::span<const float> trace, Index sample) {
  std::array<float, 5> near{};
  const Index first = core::window_around(sample, std::ssize(near), std::ssize(trace)).begin;
  std::ranges::copy(trace.subspan(first, near.size()), near.begin());
  std::ranges::sort(near);
  return near[2];
}

bool remove_largest_spikes(std::span<float> trace) {
  constexpr double least_share_of_peak = 0.01;
  const Index count = std::ssize(trace) - 1;
  const Eigen::ArrayXf steps = (as_array(trace).tail(count) - as_array(trace).head(count)).abs();
  const double least = std::max(roughnesses_in_spike * usual_roughness(steps),
                                least_share_of_peak * half_range(trace));
  if (steps.maxCoeff() < least / 2) {
    return false;
  }
  std::vector<std::pair<Index, float>> repairs;
  for (Index sample = 0; sample <= count; ++sample) {
    const float step =
        std::max(steps[std::max<Index>(sample - 1, 0)], steps[std::min(sample, count - 1)]);
    if (step < least / 2) {
      continue;
    }
    const double needed = std::max(least, roughnesses_in_spike * roughness_around(steps, sample));
    if (step < needed / 2) {
      continue;
    }
    const float median = median_of_five(trace, sample);
    const double height = std::abs(trace[sample] - median);
    // Faint noise in whole numbers is mostly no step at all, and then a count or two.
    if (height > needed && height > 4 * smallest_step(trace)) {
      repairs.emplace_back(sample, median);
    }
  }
  for (const auto& [sample, median] : repairs) {
    trace[sample] = median;
  }
  return !repairs.empty();
}

}  // namespace

bool remove_spikes(std::span<float> trace) {
  constexpr std::size_t fewest_samples = 20;
  constexpr int most_rounds = 4;  // a huge spike hides those under a hundredth of its size
  int rounds = 0;
  while (trace.size() >= fewest_samples && rounds < most_rounds && remove_largest_spikes(trace)) {
    ++rounds;
  }
  return rounds > 0;
}

}  // namespace anisovsp::process
