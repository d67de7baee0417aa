#include "clipping.hpp"

#include <algorithm>
#include <cmath>

#include "trace_levels.hpp"

namespace anisovsp::process {
namespace {

// The two rails of a 12-bit converter differ by half of this.
bool is_same_scale(float first, float second) {
  return std::abs(first - second) <= 1e-3F * first;
}

// A smooth peak can lie evenly between two samples, so it takes three. Rounding also flattens a
// peak, but then the steps up to it are of a few counts.
bool is_cut_off(std::span<const float> trace, float rail) {
  constexpr Index fewest_samples = 3;
  constexpr float fewest_counts = 8;
  const auto values = as_array(trace);
  if ((values.abs() == std::abs(rail)).count() < fewest_samples) {
    return false;
  }
  float shoulder = 0;
  for (std::size_t sample = 1; sample + 2 < trace.size(); ++sample) {
    if (trace[sample] == rail && trace[sample + 1] == rail) {
      shoulder = std::max(
          {shoulder, std::abs(rail - trace[sample - 1]), std::abs(rail - trace[sample + 2])});
    }
  }
  // A mute, or the silence before a modelled wave, is flat too.
  const bool is_rest = trace.front() == rail || trace.back() == rail;
  return !is_rest && shoulder > fewest_counts * smallest_step(trace);
}

}  // namespace

std::optional<float> full_scale_of(std::span<const float> trace) {
  for (const float rail : {as_array(trace).maxCoeff(), as_array(trace).minCoeff()}) {
    if (rail != 0 && is_cut_off(trace, rail)) {
      return std::abs(rail);
    }
  }
  return std::nullopt;
}

std::vector<Range> clipped_runs(std::span<const float> trace, std::span<const float> known_scales) {
  constexpr Index widest_gap = 16;
  const std::optional<float> own = full_scale_of(trace);
  const auto is_rail = [&](float extreme) {
    const float size = std::abs(extreme);
    return (own && is_same_scale(*own, size)) || std::ranges::count(known_scales, size) > 0;
  };
  const float top = as_array(trace).maxCoeff();
  const float bottom = as_array(trace).minCoeff();
  const bool has_top = is_rail(top);
  const bool has_bottom = is_rail(bottom);
  std::vector<Range> runs;
  for (Index sample = 0; (has_top || has_bottom) && sample < std::ssize(trace); ++sample) {
    if ((has_top && trace[sample] == top) || (has_bottom && trace[sample] == bottom)) {
      if (runs.empty() || sample - runs.back().end > widest_gap) {
        runs.push_back(core::only(sample));
      }
      runs.back().end = sample + 1;
    }
  }
  return runs;
}

}  // namespace anisovsp::process
