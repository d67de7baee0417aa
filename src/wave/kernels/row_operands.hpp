#pragma once

#include "simd.hpp"
#include "wave/stepping/block.hpp"
#include "workspace.hpp"

/// The terms of the equations along a row of two planes. Each is set up once for the row, and then
/// evaluated at `k`, which counts from the row's first cell held. Each also fetches its next row
/// into the cache: a sweep has more streams than the processor's own prefetcher can follow.
namespace anisovsp::wave {

/// The vector type and the absorber that a kernel is compiled for.
template <typename Floats, bool IsStretched>
struct Variant {
  using Vector = Floats;
  using Values = Pair<Floats>;
  static constexpr bool is_stretched = IsStretched;
  static constexpr Index lanes = lanes_of<Floats>;
};

/// What one call of a kernel works on.
struct Tile {
  const Block& block;
  const Workspace& workspace;
  Box cells;
};

struct Row {
  Index x;
  Index y;

  /// A step along z stays in the row.
  constexpr Row moved(int axis, Index steps) const {
    return {x + (axis == x_axis ? steps : 0), y + (axis == y_axis ? steps : 0)};
  }
  constexpr Row far() const { return {x + 1, y}; }
  constexpr bool is_in(const Box& box) const {
    return box[x_axis].contains(x) && box[y_axis].contains(y);
  }
};

ANISOVSP_INLINE float* row_of(const Block& block, const FloatArray& field, Row row) {
  return field.data() + block.storage.row_start(row.x, row.y);
}

/// The row's place in the zone profiles along x or y.
ANISOVSP_INLINE Index profile_index(const Block& block, Row row, int axis) {
  return (axis == x_axis ? row.x : row.y) - block.storage.held[axis].begin;
}

/// Cells in memory, and how far on those of the next plane lie.
template <typename V>
struct PairRow {
  float* near;
  Index to_far;

  ANISOVSP_INLINE PairRow(float* near_row, float* far_row)
      : near(near_row), to_far(far_row - near_row) {}
  ANISOVSP_INLINE PairRow(const RowRing& ring, Row row)
      : PairRow(ring.row(row.x, row.y), ring.row(row.x + 1, row.y)) {}

  ANISOVSP_INLINE typename V::Values operator()(Index k) const {
    const float* at = opaque(near + k);
    return {load<typename V::Vector>(at), load<typename V::Vector>(at + to_far)};
  }
  ANISOVSP_INLINE void set(Index k, typename V::Values values) const {
    float* at = opaque(near + k);
    store(at, values.near);
    store(at + to_far, values.far);
  }
  ANISOVSP_INLINE void prefetch(Index k) const {
    const float* at = opaque(near + k);
    __builtin_prefetch(at);
    __builtin_prefetch(at + to_far);
  }
};

/// The product of one of the zones' profiles over the three axes; or nothing, unless `Applies`.
template <typename V, bool Applies>
class ZoneProduct {
 public:
  using List = std::vector<float> ZoneProfile::*;

  ANISOVSP_INLINE ZoneProduct(const Block& block, List list, Stagger at, Row row)
      : along_((block.zones.along(z_axis, at[z_axis]).*list).data()) {
    const auto value = [&](int axis, Row of) {
      return (block.zones.along(axis, at[axis]).*list)[profile_index(block, of, axis)];
    };
    near_ = value(x_axis, row) * value(y_axis, row);
    far_ = value(x_axis, row.far()) * value(y_axis, row);
  }

  ANISOVSP_INLINE typename V::Values times(typename V::Values values, Index k) const {
    if constexpr (Applies) {
      const auto along = load<typename V::Vector>(along_ + k);
      return {near_ * along * values.near, far_ * along * values.far};
    } else {
      return values;
    }
  }

 private:
  const float* along_;
  float near_;
  float far_;
};

/// A field's derivative along an axis, times the spacing, half a cell ahead of the field or behind.
template <typename V, int Axis, bool Ahead>
class Derivative {
 public:
  using Vector = typename V::Vector;
  using Values = typename V::Values;

  ANISOVSP_INLINE Derivative(const Block& block, const FloatArray& field, Row row)
      : first_(row_of(block, field, row.moved(Axis, Ahead ? -3 : -4))),
        row_(block.storage.row),
        plane_(block.storage.plane),
        stretch_(block.zones.along(Axis, Ahead).factor.data() +
                 (Axis == z_axis ? 0 : profile_index(block, row, Axis))) {}

  ANISOVSP_INLINE Values operator()(Index k) const {
    const float* newest = opaque(first_ + k + row_ + (Axis == x_axis ? 7 * plane_ : 0) +
                                 (Axis == y_axis ? 7 * row_ : 0));
    __builtin_prefetch(newest);
    __builtin_prefetch(newest + plane_);
    const Values plain = unstretched(first_ + k);
    if constexpr (!V::is_stretched) {
      return plain;
    } else if constexpr (Axis == z_axis) {
      return {load<Vector>(stretch_ + k) * plain.near, load<Vector>(stretch_ + k) * plain.far};
    } else {
      return {stretch_[0] * plain.near, stretch_[Axis == x_axis ? 1 : 0] * plain.far};
    }
  }

 private:
  ANISOVSP_INLINE Values unstretched(const float* at) const {
    if constexpr (Axis == x_axis) {
      const auto taps = strided_taps<Vector, 9>(at, plane_);
      return {derivative<0>(taps), derivative<1>(taps)};
    } else if constexpr (Axis == y_axis) {
      return {derivative(strided_taps<Vector, 8>(at, row_)),
              derivative(strided_taps<Vector, 8>(opaque(at) + plane_, row_))};
    } else {
      return {derivative<Ahead ? 1 : 0>(row_taps<Vector>(opaque(at))),
              derivative<Ahead ? 1 : 0>(row_taps<Vector>(opaque(at) + plane_))};
    }
  }

  const float* first_;
  Index row_;
  Index plane_;
  const float* stretch_;
};

/// The engineering shear strain rate, times the spacing, where its stress lies.
template <typename V, int Shear>
class ShearStrain {
 public:
  ANISOVSP_INLINE ShearStrain(const Block& block, Row row)
      : first_(block, block.velocity[inner], row), second_(block, block.velocity[outer], row) {}

  ANISOVSP_INLINE typename V::Values operator()(Index k) const { return first_(k) + second_(k); }

 private:
  static constexpr int outer = shear_axes[Shear][0];
  static constexpr int inner = shear_axes[Shear][1];

  Derivative<V, outer, true> first_;
  Derivative<V, inner, true> second_;
};

/// A row of a table with `Count` numbers to a cell.
template <typename V, int Count = 1>
class TableRow {
 public:
  ANISOVSP_INLINE TableRow(const CellTable& table, Row row)
      : values_(table.row(row.x, row.y), table.row(row.x + 1, row.y)),
        ahead_(Count == 1 ? table.row_stride() : 16 * line_floats) {}

  ANISOVSP_INLINE typename V::Values operator()(Index k, int which = 0) const {
    const float* near = opaque(values_.near + k * Count) + which * V::lanes;
    const float* far = opaque(values_.near + k * Count + values_.to_far) + which * V::lanes;
    return {load<typename V::Vector>(near), load<typename V::Vector>(far)};
  }

  ANISOVSP_INLINE void prefetch(Index k) const {
    const float* near = opaque(values_.near + k * Count + ahead_);
#pragma GCC unroll 18
    for (Index line = 0; line < Count * V::lanes; line += line_floats) {
      __builtin_prefetch(near + line);
      __builtin_prefetch(near + values_.to_far + line);
    }
  }

 private:
  PairRow<V> values_;
  Index ahead_;
};

/// A row of a field that is stepped forward, under Cerjan's taper if that is the absorber. A plane
/// that belongs to another tile is left alone.
template <typename V>
class FieldRow {
 public:
  ANISOVSP_INLINE FieldRow(const Tile& tile, const FloatArray& field, Stagger at, Row row)
      : values_(own_row(tile, field, row), own_row(tile, field, row.far())),
        row_(tile.block.storage.row),
        taper_(tile.block, &ZoneProfile::factor, at, row) {}

  ANISOVSP_INLINE void add(Index k, typename V::Values change) const {
    values_.prefetch(k + row_);
    values_.set(k, taper_.times(values_(k) + change, k));
  }

 private:
  ANISOVSP_INLINE static float* own_row(const Tile& tile, const FloatArray& field, Row row) {
    return row.is_in(tile.cells) ? row_of(tile.block, field, row) : tile.workspace.discarded.data();
  }

  PairRow<V> values_;
  Index row_;
  ZoneProduct<V, !V::is_stretched> taper_;
};

}  // namespace anisovsp::wave
