#pragma once

#include "plain_sweeps.hpp"
#include "wave/medium/free_surface.hpp"

/// Stresses in any rock. The off-diagonal constants couple strains that lie at different points, so
/// the shear strains are interpolated to the nodes, and what they give there returns by the
/// transposed operator. The stages follow each other through a tile, a few rows and planes apart.
///
/// The interpolation of strains on a staggered grid follows Igel, Mora and Riollet (1995).
namespace anisovsp::wave {

/// A ring's values interpolated along an axis, half a cell ahead of the row or behind it.
template <typename V, int Axis, bool Ahead>
class Midpoint {
 public:
  using Vector = typename V::Vector;

  ANISOVSP_INLINE Midpoint(const RowRing& ring, Row row) : to_far_(PairRow<V>(ring, row).to_far) {
#pragma GCC unroll 9
    for (int tap = 0; tap < count; ++tap) {
      const Row from = row.moved(Axis, tap - (Ahead ? 3 : 4));
      rows_[tap] = ring.row(from.x, from.y);
    }
  }

  ANISOVSP_INLINE typename V::Values operator()(Index k) const {
    if constexpr (Axis == x_axis) {
      const auto both = taps(k);
      return {midpoint<0>(both), midpoint<1>(both)};
    } else if constexpr (Axis == y_axis) {
      return {midpoint(taps(k)), midpoint(taps(opaque(k + to_far_)))};
    } else {
      return {midpoint<Ahead ? 1 : 0>(row_taps<Vector>(rows_[0] + k)),
              midpoint<Ahead ? 1 : 0>(row_taps<Vector>(rows_[0] + k + to_far_))};
    }
  }

 private:
  static constexpr int count = std::array{9, 8, 1}[Axis];

  ANISOVSP_INLINE std::array<Vector, count> taps(Index k) const {
    std::array<Vector, count> values;
#pragma GCC unroll 9
    for (int tap = 0; tap < count; ++tap) {
      values[tap] = load<Vector>(rows_[tap] + k);
    }
    return values;
  }

  std::array<const float*, count> rows_;
  Index to_far_;
};

template <typename V>
class TriclinicSweep {
 public:
  ANISOVSP_INLINE static void run(const Tile& tile) {
    const TriclinicSweep sweep(tile);
    const Box& nodes = sweep.nodes_;
    for (Index x = nodes[x_axis].begin - coupling_reach; x < nodes[x_axis].end; x += 2) {
      for (Index y = nodes[y_axis].begin - coupling_reach; y < nodes[y_axis].end; y += band_rows) {
        sweep.advance({x, {y, y + band_rows}});
      }
    }
  }

 private:
  using Values = typename V::Values;
  // The supergrid's cells differ in volume. Interpolation is symmetric only under these weights.
  using Weight = ZoneProduct<V, V::is_stretched>;

  ANISOVSP_INLINE explicit TriclinicSweep(const Tile& tile)
      : tile_(tile),
        block_(tile.block),
        nodes_(nodes_around(nodes_around(tile.cells, x_axis), y_axis)),
        row_end_(block_.storage.along_row(
            std::min(tile.cells[z_axis].end + coupling_reach, block_.storage.grid[z_axis].end))) {}

  static constexpr Box nodes_around(const Box& shears, int axis) {
    return grown_along(shears, axis, 3, 4);
  }
  static constexpr Box shears_around(const Box& nodes, int axis) {
    return grown_along(nodes, axis, 4, 3);
  }
  static constexpr Band moved(Band band, int axis, Index steps) {
    const Row shift = Row{0, 0}.moved(axis, steps);
    return {band.x + shift.x, {band.y.begin + shift.y, band.y.end + shift.y}};
  }
  /// The rows of a band in which either plane lies in the box.
  static constexpr Band within(Band band, const Box& box) {
    const bool meets = box[x_axis].contains(band.x) || box[x_axis].contains(band.x + 1);
    return {band.x, meets ? overlap(band.y, box[y_axis]) : Range{}};
  }

  ANISOVSP_INLINE void advance(Band nodes) const {
    carry_to_nodes<2>(nodes);
    carry_to_nodes<1>(nodes);
    carry_to_nodes<0>(nodes);
    couple(within(nodes, nodes_));
    carry_from_nodes<0>(nodes);
    carry_from_nodes<1>(nodes);
    carry_from_nodes<2>(nodes);
    find_band_dissipation<V>(tile_, within(nodes, tile_.cells));
  }

  template <int Shear>
  ANISOVSP_INLINE void carry_to_nodes(Band nodes) const {
    constexpr int outer = shear_axes[Shear][0];
    constexpr int inner = shear_axes[Shear][1];
    const ShearRings& rings = tile_.workspace.shears[Shear];
    const Band halfway = moved(nodes, outer, 3);
    const Box needed = shears_around(nodes_, outer);
    const Band strains = within(moved(halfway, inner, 3), shears_around(needed, inner));
    find_strain<Shear>(strains);
    if constexpr (inner == z_axis) {
      mirror_at_surface(rings.strain, strains, true);
    }
    interpolate<inner, false>(rings.strain, rings.inward, within(halfway, needed));
    interpolate<outer, false>(rings.inward, rings.on_node, within(nodes, nodes_));
  }

  template <int Shear>
  ANISOVSP_INLINE void carry_from_nodes(Band nodes) const {
    constexpr int outer = shear_axes[Shear][0];
    constexpr int inner = shear_axes[Shear][1];
    const ShearRings& rings = tile_.workspace.shears[Shear];
    const Band halfway = moved(nodes, outer, -4);
    const Band outward = within(halfway, nodes_around(tile_.cells, inner));
    interpolate<outer, true>(rings.coupled, rings.outward, outward);
    if constexpr (inner == z_axis) {
      mirror_at_surface(rings.outward, outward, false);
    }
    finish_shear_stress<Shear>(within(moved(halfway, inner, -4), tile_.cells));
  }

  template <int Axis, bool Ahead>
  ANISOVSP_INLINE void interpolate(const RowRing& from, const RowRing& to, Band band) const {
    for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
      const Midpoint<V, Axis, Ahead> source(from, row);
      const PairRow<V> target(to, row);
      for (Index k = 0, end = row_end_; k < end; k += V::lanes) {
        target.set(k, source(k));
      }
    }
  }

  /// Even images make the interpolation down from the surface the transpose of that up to it.
  ANISOVSP_INLINE void mirror_at_surface(const RowRing& ring, Band band, bool is_halfway) const {
    for (Index y = band.y.begin; block_.holds_free_surface() && y < band.y.end; ++y) {
      mirror_row(ring.row(band.x, y), is_halfway, 1);
      mirror_row(ring.row(band.x + 1, y), is_halfway, 1);
    }
  }

  /// Beyond the grid there is neither strain nor stress.
  ANISOVSP_INLINE void clear_outside_grid(const RowRing& ring, Band band) const {
    for (Index x = band.x; x < band.x + 2; ++x) {
      for (Row row{x, band.y.begin}; row.y < band.y.end; ++row.y) {
        if (!row.is_in(block_.storage.grid)) {
          std::fill_n(ring.row(row.x, row.y), block_.storage.row, 0.0F);
        }
      }
    }
  }

  template <int Shear>
  ANISOVSP_INLINE void find_strain(Band band) const {
    const RowRing& ring = tile_.workspace.shears[Shear].strain;
    const Range rows = within(band, block_.storage.grid).y;
    for (Row row{band.x, rows.begin}; row.y < rows.end; ++row.y) {
      const ShearStrain<V, Shear> strain(block_, row);
      const TableRow<V> root(block_.coefficients.shear[Shear], row);
      const Weight weight(block_, &ZoneProfile::inverse_root, shear_stagger(Shear), row);
      const PairRow<V> target(ring, row);
      for (Index k = 0, end = row_end_; k < end; k += V::lanes) {
        root.prefetch(k);
        target.set(k, weight.times(strain(k) * root(k), k));
      }
    }
    clear_outside_grid(ring, band);
  }

  ANISOVSP_INLINE void couple(Band band) const {
    const Range rows = within(band, block_.storage.grid).y;
    for (Row row{band.x, rows.begin}; row.y < rows.end; ++row.y) {
      couple_row(row);
    }
    for (const ShearRings& rings : tile_.workspace.shears) {
      clear_outside_grid(rings.coupled, band);
    }
  }

  ANISOVSP_INLINE void couple_row(Row row) const {
    const auto& [yz, xz, xy] = tile_.workspace.shears;
    const Derivative<V, x_axis, false> by_x(block_, block_.velocity[x_axis], row);
    const Derivative<V, y_axis, false> by_y(block_, block_.velocity[y_axis], row);
    const Derivative<V, z_axis, false> by_z(block_, block_.velocity[z_axis], row);
    const std::array<PairRow<V>, 3> shear = {
        {{yz.on_node, row}, {xz.on_node, row}, {xy.on_node, row}}};
    const std::array<PairRow<V>, 3> coupled = {
        {{yz.coupled, row}, {xz.coupled, row}, {xy.coupled, row}}};
    const std::array normal = {FieldRow<V>(tile_, block_.stress[0], node_stagger, row),
                               FieldRow<V>(tile_, block_.stress[1], node_stagger, row),
                               FieldRow<V>(tile_, block_.stress[2], node_stagger, row)};
    const TableRow<V, node_entry_count(true)> c(block_.coefficients.node, row);
    const Weight unweight(block_, &ZoneProfile::root, node_stagger, row);
    const Weight weight(block_, &ZoneProfile::inverse_root, node_stagger, row);
    for (Index k = 0, end = row_end_; k < end; k += V::lanes) {
      c.prefetch(k);
      const std::array<Values, 6> strain = {by_x(k),
                                            by_y(k),
                                            by_z(k),
                                            unweight.times(shear[0](k), k),
                                            unweight.times(shear[1](k), k),
                                            unweight.times(shear[2](k), k)};
#pragma GCC unroll 3
      for (int i = 0; i < 3; ++i) {
        normal[i].add(k, stress_on_node(c, k, i, strain));
        coupled[i].set(k, weight.times(stress_on_node(c, k, 3 + i, strain), k));
      }
    }
  }

  /// Hooke's law without the diagonal shear constants, which act where the shear stresses lie.
  template <typename Table>
  ANISOVSP_INLINE static Values stress_on_node(const Table& c, Index k, int i,
                                               const std::array<Values, 6>& strain) {
    Values stress = c(k, node_entry(i, 0)) * strain[0];
#pragma GCC unroll 5
    for (int j = 1; j < 6; ++j) {
      if (i < 3 || j != i) {
        stress = stress + c(k, node_entry(i, j)) * strain[j];
      }
    }
    return stress;
  }

  template <int Shear>
  ANISOVSP_INLINE void finish_shear_stress(Band band) const {
    const ShearRings& rings = tile_.workspace.shears[Shear];
    const Range cells = block_.storage.along_row(tile_.cells[z_axis]);
    for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
      const Midpoint<V, shear_axes[Shear][1], true> coupled(rings.outward, row);
      const PairRow<V> own(rings.strain, row);
      const TableRow<V> root(block_.coefficients.shear[Shear], row);
      const Weight unweight(block_, &ZoneProfile::root, shear_stagger(Shear), row);
      const FieldRow<V> stress(tile_, block_.stress[3 + Shear], shear_stagger(Shear), row);
      for (Index k = cells.begin; k < cells.end; k += V::lanes) {
        root.prefetch(k);
        stress.add(k, unweight.times(coupled(k) + own(k), k) * root(k));
      }
    }
  }

  const Tile& tile_;
  const Block& block_;
  Box nodes_;      // whose coupled stresses the tile needs
  Index row_end_;  // how far along a row the stages before the last must go
};

}  // namespace anisovsp::wave
