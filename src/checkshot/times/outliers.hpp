#pragma once

#include "arrivals.hpp"

namespace anisovsp::checkshot {

/// Removes the arrivals that are far from the longest run of times that rise with depth, such as
/// those with a slip in a depth. It needs no model, so that the first fit is not led astray.
/// There must be some.
void drop_gross_errors(Arrivals& arrivals);

/// Whether each value is an outlier: far from the trend of the levels above it, from that of the
/// levels below, and from that of both. A kink at an interface lies on the first two. `leeway` is
/// the share by which the trend may change between neighbouring levels.
std::vector<bool> find_outliers(const Arrivals& arrivals, const std::vector<double>& values,
                                double leeway);

/// Removes the items that are marked.
template <typename Item>
void drop_marked(std::vector<Item>& items, const std::vector<bool>& marks) {
  std::vector<Item> kept;
  for (std::size_t place = 0; place < items.size(); ++place) {
    if (!marks[place]) {
      kept.push_back(std::move(items[place]));
    }
  }
  items = std::move(kept);
}

}  // namespace anisovsp::checkshot
