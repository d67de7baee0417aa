#pragma once

#include <array>
#include <vector>

#include "wave/stepping/float_array.hpp"
#include "wave/stepping/storage.hpp"

namespace anisovsp::wave {

/// Rows of an intermediate result, of which only the last few planes and rows are kept.
class RowRing {
 public:
  RowRing() = default;
  RowRing(const Storage& storage, Index planes, Index rows);

  float* row(Index x, Index y) const {
    return values_.data() + plane_starts_[x - first_x_] + row_starts_[y - first_y_];
  }

 private:
  Index first_x_ = 0;
  Index first_y_ = 0;
  std::vector<Index> plane_starts_;
  std::vector<Index> row_starts_;
  FloatArray values_;
};

/// The stages by which one shear strain goes to the nodes, and its coupled stress comes back. The
/// outer axis is the one with the longer stride.
struct ShearRings {
  RowRing strain;   ///< where the shear stress lies
  RowRing inward;   ///< interpolated along the inner axis
  RowRing on_node;  ///< and then along the outer one
  RowRing coupled;  ///< the stress that the other five strains give, on the node
  RowRing outward;  ///< interpolated back along the outer axis
};

/// One thread's scratch memory.
struct Workspace {
  Workspace(const Storage& storage, bool is_triclinic);

  std::array<ShearRings, 3> shears;
  /// Takes the updates of cells that belong to another tile.
  FloatArray discarded;
};

}  // namespace anisovsp::wave
