#include "cells.hpp"

#include <algorithm>

namespace anisovsp::checkshot {

Cells::Cells(std::span<const double> stations, std::span<const double> tops, double deepest_source)
    : bounds_(stations.begin(), stations.end()) {
  const auto first_inside = std::ranges::upper_bound(tops, stations.front());
  if (first_inside != tops.begin() && *std::prev(first_inside) > deepest_source + 1) {
    bounds_.push_back(*std::prev(first_inside));
  }
  bounds_.insert(bounds_.end(), first_inside,
                 std::max(first_inside, std::ranges::lower_bound(tops, stations.back())));
  std::ranges::sort(bounds_);
  const auto repeats = std::ranges::unique(
      bounds_, [](double upper, double lower) { return lower - upper < Interval::same_level; });
  bounds_.erase(repeats.begin(), repeats.end());

  const auto tops_above = [&](Index cell) {
    return std::ranges::upper_bound(tops, (bounds_[cell - 1] + bounds_[cell]) / 2) - tops.begin();
  };
  layers_.assign(bounds_.size(), 0);
  for (Index cell = 2; cell < size(); ++cell) {
    layers_[cell] = layers_[cell - 1] + (tops_above(cell) > tops_above(cell - 1) ? 1 : 0);
  }
}

Index Cells::cell_at(double depth) const {
  return std::min<Index>(std::ranges::upper_bound(bounds_, depth) - bounds_.begin(), size() - 1);
}

Vector Cells::thicknesses(double from, double to) const {
  Vector found(size());
  for (Index cell = 0; cell < size(); ++cell) {
    const double top = cell == 0 ? -HUGE_VAL : bounds_[cell - 1];
    const double bottom = cell == size() - 1 ? HUGE_VAL : bounds_[cell];
    found[cell] = std::clamp(to, top, bottom) - std::clamp(from, top, bottom);
  }
  return found;
}

Interval Cells::around(double depth) const {
  const auto above = std::ranges::lower_bound(bounds_, depth - Interval::same_level);
  const auto below = std::ranges::upper_bound(bounds_, depth + Interval::same_level);
  return {above == bounds_.begin() ? *above : *std::prev(above),
          below == bounds_.end() ? bounds_.back() : *below};
}

Vector Cells::smoothed(const Vector& values, double length) const {
  Vector means = values;
  for (Index cell = 1; cell < size(); ++cell) {
    const double middle = (bounds_[cell - 1] + bounds_[cell]) / 2;
    Vector weights =
        thicknesses(middle - length / 2, std::min(middle + length / 2, bounds_.back()));
    for (Index other = 0; other < size(); ++other) {
      weights[other] *= other > 0 && layers_[other] == layers_[cell] ? 1 : 0;
    }
    means[cell] = weights.dot(values) / weights.sum();
  }
  return means;
}

Prior Cells::prior(double mean, const Variability& variability,
                   const std::vector<double>& other_sigmas) const {
  const Index others = std::ssize(other_sigmas);
  const Index unknowns = size() + others;
  const Index layers = layers_.back() + 1;
  Prior prior{Vector::Zero(unknowns), Matrix::Zero(unknowns, layers + 1 + others),
              Matrix::Zero(unknowns, unknowns), Matrix::Zero(unknowns, unknowns)};
  prior.mean.head(size()).setConstant(mean);
  prior.effects(0, 0) = variability.layers;
  prior.effects(0, layers) = variability.overburden;
  for (Index other = 0; other < others; ++other) {
    prior.effects(size() + other, layers + 1 + other) = other_sigmas[other];
  }
  const double white_rate = variability.white * variability.white * 10;
  const double walk_rate = variability.walk * variability.walk / 300;
  double layer_top = bounds_.front();
  for (Index cell = 1; cell < size(); ++cell) {
    const Interval own{bounds_[cell - 1], bounds_[cell]};
    layer_top = layers_[cell] == layers_[cell - 1] ? layer_top : own.top;
    prior.effects(cell, layers_[cell]) = variability.layers;
    prior.white(cell, cell) = white_rate / own.thickness();
    // The covariances of a walk's means over cells. It starts afresh at each top.
    prior.walk(cell, cell) = walk_rate * (own.top - layer_top + own.thickness() / 3);
    for (Index below = cell + 1; below < size() && layers_[below] == layers_[cell]; ++below) {
      prior.walk(cell, below) = prior.walk(below, cell) =
          walk_rate * (own.top - layer_top + own.thickness() / 2);
    }
  }
  return prior;
}

}  // namespace anisovsp::checkshot
