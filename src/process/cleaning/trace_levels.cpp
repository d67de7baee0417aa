#include "trace_levels.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {

std::vector<Range> blocks_of(Index samples) {
  constexpr Index shortest = 10;
  constexpr Index most = 24;
  const Index parts = std::clamp<Index>(samples / shortest, 1, most);
  std::vector<Range> blocks(parts);
  for (Index block = 0; block < parts; ++block) {
    blocks[block] = core::even_share(samples, parts, block);
  }
  return blocks;
}

std::vector<double> block_variances(std::span<const float> trace) {
  // The squares of modelled velocities would underflow.
  const double unit = std::max(half_range(trace), 1e-37);
  const auto scale = static_cast<float>(1 / unit);
  std::vector<double> variances;
  for (const Range& block : blocks_of(std::ssize(trace))) {
    const auto values = as_array(trace).segment(block.begin, block.size());
    variances.push_back(square(unit) * ((values - values.mean()) * scale).square().mean());
  }
  return variances;
}

double half_range(std::span<const float> trace) {
  return (static_cast<double>(as_array(trace).maxCoeff()) - as_array(trace).minCoeff()) / 2;
}

float smallest_step(std::span<const float> trace) {
  float smallest = HUGE_VALF;
  for (std::size_t sample = 1; sample < trace.size(); ++sample) {
    const float step = std::abs(trace[sample] - trace[sample - 1]);
    smallest = step > 0 ? std::min(smallest, step) : smallest;
  }
  return smallest;
}

Loudness loudness_of(std::span<const float> trace) {
  const std::vector<double> variances = block_variances(trace);
  return {half_range(trace),
          std::sqrt(std::min(variances.front(), signal::quantile(variances, 0.2)))};
}

}  // namespace anisovsp::process
