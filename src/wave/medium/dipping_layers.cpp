#include "dipping_layers.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::wave {
namespace {

bool differ_sharply(const survey::Rock& upper, const survey::Rock& lower) {
  constexpr double gentle = 0.005;
  constexpr double gentle_in_loss = 0.001;
  return std::abs(1 / upper.qp - 1 / lower.qp) > gentle_in_loss ||
         std::abs(1 / upper.qs - 1 / lower.qs) > gentle_in_loss ||
         std::abs(upper.density / lower.density - 1) > gentle ||
         elastic::distance(upper.stiffness, lower.stiffness) > gentle;
}

}  // namespace

LayerColumn::LayerColumn(const survey::Layers& layers, double spacing)
    : layers_(&layers), spacing_(spacing), tops_(layers.size()), is_sharp_(layers.size()) {
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    is_sharp_[layer] = differ_sharply(layers[layer - 1].rock, layers[layer].rock);
  }
}

void LayerColumn::move_to(double x, double y) {
  contrasts_.clear();
  double highest_later = HUGE_VAL;
  for (std::size_t layer = tops_.size() - 1; layer > 0; --layer) {
    const double own = (*layers_)[layer].top_at(x, y);
    if (own < highest_later && is_sharp_[layer]) {
      contrasts_.push_back(layer);
    }
    tops_[layer] = highest_later = std::min(own, highest_later);
  }
  tops_[0] = -HUGE_VAL;
}

std::size_t LayerColumn::layer_at(double depth) const {
  return std::ranges::upper_bound(tops_, depth) - tops_.begin() - 1;
}

CellAverage LayerColumn::average_at(double depth) const {
  const survey::Layer* crossed = nullptr;
  double nearest = spacing_ / 2;
  for (const std::size_t layer : contrasts_) {
    const auto [north, east] = (*layers_)[layer].slope;
    const double distance =
        std::abs(depth - tops_[layer]) / std::sqrt(1 + north * north + east * east);
    if (distance < nearest) {
      nearest = distance;
      crossed = &(*layers_)[layer];
    }
  }
  return crossed == nullptr ? cell_of((*layers_)[layer_at(depth)].rock)
                            : average_across(crossed->normal(), depth);
}

// A slab one spacing thick has the same spread along the normal as a cell has, whatever the dip.
CellAverage LayerColumn::average_across(const elastic::Vector3& normal, double depth) const {
  const elastic::Matrix3 axes = elastic::rotation(core::degrees(std::atan2(normal.y(), normal.x())),
                                                  core::degrees(std::acos(normal.z())));
  const double half = spacing_ / 2 / normal.z();
  survey::Layers turned;
  for (std::size_t layer = layer_at(depth - half); layer <= layer_at(depth + half); ++layer) {
    const survey::Rock& rock = (*layers_)[layer].rock;
    turned.push_back(
        {tops_[layer], {rock.density, rock.stiffness.rotated(axes.transpose()), rock.qp, rock.qs}});
  }
  CellAverage mean = cell_average(turned, depth - half, depth + half);
  mean.rock.stiffness = mean.rock.stiffness.rotated(axes);
  return mean;
}

}  // namespace anisovsp::wave
