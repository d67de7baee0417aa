#pragma once

#include <vector>

#include "anisovsp/core/range.hpp"
#include "layered/waves/slab.hpp"

namespace anisovsp::layered {

/// Slabs in contact, between two half-spaces or under a free surface. The planes between them are
/// its nodes. Eliminating the nodes from each end gives the impedance of all that lies below and
/// above each one, and how motion passes from one to the next.
template <typename Matrix>
struct Chain {
  /// Of what lies beyond the first and the last node. A free surface's is zero.
  Matrix top;
  Matrix bottom;
  std::vector<SlabStiffness<Matrix>> slabs;

  /// For each node, the traction over the motion, if the source lies above it or below it.
  std::vector<Matrix> below;
  std::vector<Matrix> above;
  /// For each slab, the motion at its far face over that at its near one.
  std::vector<Matrix> descent;
  std::vector<Matrix> ascent;

  /// As far as sources on those nodes need.
  void eliminate(core::Index first_source, core::Index last_source) {
    below.resize(slabs.size() + 1);
    above.resize(slabs.size() + 1);
    descent.resize(slabs.size());
    ascent.resize(slabs.size());
    below.back() = bottom;
    for (core::Index node = std::ssize(slabs) - 1; node >= first_source; --node) {
      const SlabStiffness<Matrix>& slab = slabs[node];
      const Matrix mismatch = below[node + 1] - slab.bottom;
      descent[node] = inverse_of(mismatch) * slab.bottom_from_top;
      below[node] = slab.top + slab.top_from_bottom * descent[node];
    }
    above.front() = top;
    for (core::Index node = 0; node < last_source; ++node) {
      const SlabStiffness<Matrix>& slab = slabs[node];
      const Matrix mismatch = above[node] - slab.top;
      ascent[node] = inverse_of(mismatch) * slab.top_from_bottom;
      above[node + 1] = slab.bottom + slab.bottom_from_top * ascent[node];
    }
  }
};

}  // namespace anisovsp::layered
