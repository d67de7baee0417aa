#include "layer_stack.hpp"

#include "depth_tolerances.hpp"

namespace anisovsp::setup {
namespace {

// A depth on a top belongs to the layer below.
survey::Layers::const_iterator layer_holding(const survey::Layers& layers, double depth) {
  return std::ranges::upper_bound(layers.begin() + 1, layers.end(), depth, {},
                                  &survey::Layer::top) -
         1;
}

}  // namespace

survey::Layers layers_within(const survey::Layers& layers, const DepthRange& range) {
  const auto first = layer_holding(layers, range.top + same_depth);
  const auto last = layer_holding(layers, range.bottom - same_depth);
  return {first, std::max(first, last) + 1};
}

survey::Layers joined_at(survey::Layers upper, double depth, const survey::Layers& lower) {
  upper.erase(layer_holding(upper, depth - same_depth) + 1, upper.end());
  upper.front().top = -HUGE_VAL;
  const std::size_t seam = upper.size();
  upper.insert(upper.end(), layer_holding(lower, depth + same_depth), lower.end());
  upper[seam].top = depth;
  return upper;
}

std::size_t cut_layers_at(survey::Layers& layers, double depth) {
  const auto holder = layer_holding(layers, depth + same_depth);
  const auto position = static_cast<std::size_t>(holder - layers.cbegin());
  if (holder->top > depth - same_depth) {
    return position;
  }
  layers.insert(holder + 1, survey::Layer{depth, holder->rock});
  return position + 1;
}

}  // namespace anisovsp::setup
