#include "upscaling.hpp"

#include <fmt/format.h>

#include "depth_tolerances.hpp"
#include "layer_stack.hpp"

namespace anisovsp::setup {
namespace {

// A running average changes little over a tenth of its length.
constexpr double steps_per_window = 10;
constexpr double most_upscaled_layers = 2e5;

// The ends of the range, and the multiples of `step` that lie at least half a step inside it.
std::vector<double> even_block_edges(const core::Settings& medium, const char* key,
                                     const DepthRange& range, double step) {
  if (range.thickness() / step > most_upscaled_layers) {
    medium.reject(key, fmt::format("cuts the log's {:g} m into too many layers for the memory",
                                   range.thickness()));
  }
  const double first = std::ceil(range.top / step + 0.5);
  const double count = std::floor(range.bottom / step - 0.5) - first + 1;
  std::vector<double> edges = {range.top};
  for (int edge = 0; edge < count; ++edge) {
    edges.push_back((first + edge) * step);
  }
  edges.push_back(range.bottom);
  return edges;
}

std::vector<double> given_block_edges(const core::Settings& medium, const DepthRange& range) {
  const std::vector<double> tops = medium.numbers("block_tops");
  if (std::ranges::adjacent_find(tops, std::greater_equal{}) != tops.end()) {
    medium.reject("block_tops", "each top must be deeper than the one before");
  }
  if (std::ranges::none_of(tops, [&](double top) { return range.holds(top); })) {
    medium.reject("block_tops", fmt::format("none lies in the log, which runs from {:g} to {:g} m",
                                            range.top, range.bottom));
  }
  std::vector<double> edges = {range.top};
  for (const double top : tops) {
    if (top > range.top + same_depth && top < range.bottom - same_depth) {
      edges.push_back(top);
    }
  }
  edges.push_back(range.bottom);
  return edges;
}

// A layer between each two edges. It is the average of itself, or of a window about its middle.
survey::Layers averaged_blocks(const LoggedLayers& log, const std::vector<double>& edges,
                               std::optional<double> window = std::nullopt) {
  survey::Layers blocks;
  for (std::size_t edge = 0; edge + 1 < edges.size(); ++edge) {
    DepthRange range{edges[edge], edges[edge + 1]};
    if (window) {
      const double middle = (range.top + range.bottom) / 2;
      range = log.depths.overlap({middle - *window / 2, middle + *window / 2});
    }
    blocks.push_back({edges[edge], survey::average_between(layers_within(log.layers, range),
                                                           range.top, range.bottom)});
  }
  blocks.front().top = -HUGE_VAL;
  return blocks;
}

}  // namespace

survey::Layers upscaled_log(const core::Settings& medium, const LoggedLayers& log) {
  if (log.layers.size() == 1) {
    return log.layers;
  }
  if (medium.has("block")) {
    return averaged_blocks(log,
                           even_block_edges(medium, "block", log.depths, medium.number("block")));
  }
  if (medium.has("block_tops")) {
    return averaged_blocks(log, given_block_edges(medium, log.depths));
  }
  if (medium.has("average")) {
    const double window = medium.number("average");
    return averaged_blocks(
        log, even_block_edges(medium, "average", log.depths, window / steps_per_window), window);
  }
  return log.layers;
}

}  // namespace anisovsp::setup
