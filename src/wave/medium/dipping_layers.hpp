#pragma once

#include <vector>

#include "cell_average.hpp"

namespace anisovsp::wave {

/// Layers with any dips, as they lie below one place on the map.
class LayerColumn {
 public:
  /// `layers` must outlive the column.
  LayerColumn(const survey::Layers& layers, double spacing);

  void move_to(double x, double y);
  /// Schoenberg and Muir's average across the nearest contrast, over one spacing.
  CellAverage average_at(double depth) const;

 private:
  std::size_t layer_at(double depth) const;
  CellAverage average_across(const elastic::Vector3& normal, double depth) const;

  const survey::Layers* layers_;
  double spacing_;
  /// Where each layer begins here. One that a later layer cuts off has no thickness.
  std::vector<double> tops_;
  /// Whether a top is more than a small step in a gradient.
  std::vector<bool> is_sharp_;
  /// The tops that are sharp and not cut off here.
  std::vector<std::size_t> contrasts_;
};

}  // namespace anisovsp::wave
