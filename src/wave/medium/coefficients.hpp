#pragma once

#include <array>
#include <vector>

#include "wave/stepping/float_array.hpp"
#include "wave/stepping/storage.hpp"

namespace anisovsp::wave {

/// A few numbers for each cell. Those of one vector of cells lie together, so that a kernel reads
/// them as one stream. In flat layers all rows share one copy, which stays in the cache.
class CellTable {
 public:
  CellTable() = default;
  CellTable(const Storage& storage, Index count, Index lanes, bool is_layered)
      : first_{storage.held[x_axis].begin, storage.held[y_axis].begin, storage.held[z_axis].begin},
        count_(count),
        lanes_(lanes),
        row_(is_layered ? 0 : count * storage.row),
        plane_(is_layered ? 0 : count * storage.plane),
        values_(count * (is_layered ? storage.row : storage.size())) {}

  float* row(Index x, Index y) const {
    return values_.data() + (x - first_[x_axis]) * plane_ + (y - first_[y_axis]) * row_;
  }
  Index row_stride() const { return row_; }
  Index lanes() const { return lanes_; }
  float& at(Index x, Index y, Index z, Index which = 0) const {
    const Index along = z - first_[z_axis];
    const Index lane = along & (lanes_ - 1);
    return row(x, y)[(along - lane) * count_ + which * lanes_ + lane];
  }

 private:
  Counts first_{};
  Index count_ = 0;
  Index lanes_ = 0;
  Index row_ = 0;
  Index plane_ = 0;
  FloatArray values_;
};

/// Where the entry of the Voigt matrix stands among a node's coefficients: the six between normal
/// stresses, then the nine from normal to shear, then the three between shears.
constexpr int node_entry(int i, int j) {
  const int low = std::min(i, j);
  const int high = std::max(i, j);
  if (high < 3) {
    return low == high ? low : 2 + low + high;
  }
  return low < 3 ? 3 + 3 * low + high : 8 + low + high;
}

constexpr int node_entry_count(bool is_triclinic) {
  return is_triclinic ? 18 : 6;
}

inline constexpr int least_relaxation_mechanisms = 3;
inline constexpr int most_relaxation_mechanisms = 5;

/// A lossy cell has 1 / Qs on its node and at its three shear stresses, and then the weight of the
/// dilatation in each relaxation mechanism.
inline constexpr Index node_loss_entry = 0;

constexpr Index shear_loss_entry(Index shear) {
  return 1 + shear;
}

constexpr Index dilatation_entry(Index mechanism) {
  return 4 + mechanism;
}

constexpr Index loss_entry_count(Index mechanisms) {
  return mechanisms == 0 ? 0 : dilatation_entry(mechanisms);
}

/// A cell's memory variables are those of each stress in turn, one for each mechanism.
constexpr Index memory_entry_count(Index mechanisms) {
  return 6 * mechanisms;
}

/// One relaxation mechanism over one step. See memory_filter.hpp.
struct MemoryTerm {
  float rate;
  std::array<float, 3> drive;  ///< the coefficients of 1 / Qs, its square and its cube
};

/// The medium as the kernels use it: in SI units, times the step over the spacing.
///
/// In triclinic rock `shear` holds the square roots of the diagonal shear constants, and a node's
/// couplings are divided by its own roots. That keeps the energy positive across sharp contrasts.
struct Coefficients {
  std::array<CellTable, 3> buoyancy;
  CellTable node;
  std::array<CellTable, 3> shear;
  /// Both are empty without attenuation.
  CellTable loss;
  std::vector<MemoryTerm> memory_terms;
};

}  // namespace anisovsp::wave
