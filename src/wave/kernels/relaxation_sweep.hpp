#pragma once

#include "row_operands.hpp"

/// Attenuation, as a pass over stresses that have just had their elastic update. The equations are
/// those of wave/medium/memory_filter.hpp.
namespace anisovsp::wave {

/// The stresses of one row, with `Count` memory variables each.
template <typename V, int Count>
class RelaxingRow {
 public:
  using Vector = typename V::Vector;

  ANISOVSP_INLINE RelaxingRow(const Block& block, Row row)
      : losses_(block.coefficients.loss.row(row.x, row.y)),
        memory_(block.memory.row(row.x, row.y)),
        next_row_(block.storage.row) {
    std::copy_n(block.coefficients.memory_terms.begin(), Count, terms_.begin());
    for (int stress = 0; stress < 6; ++stress) {
      stresses_[stress] = row_of(block, block.stress[stress], row);
    }
  }

  /// The divergence is that of the velocity, times the spacing.
  ANISOVSP_INLINE void relax(Index k, Vector divergence) const {
    const float* losses = opaque(losses_ + k * loss_entry_count(Count));
    prefetch_ahead<loss_entry_count(Count)>(losses);
    const PerMechanism on_node = drives(load<Vector>(losses + node_loss_entry * V::lanes));
    PerMechanism dilatation;
#pragma GCC unroll 5
    for (int which = 0; which < Count; ++which) {
      dilatation[which] = load<Vector>(losses + dilatation_entry(which) * V::lanes) * divergence;
    }
#pragma GCC unroll 3
    for (int normal = 0; normal < 3; ++normal) {
      relax_stress(k, normal, on_node, &dilatation);
    }
#pragma GCC unroll 3
    for (int shear = 0; shear < 3; ++shear) {
      const auto loss = load<Vector>(losses + shear_loss_entry(shear) * V::lanes);
      relax_stress(k, 3 + shear, drives(loss), nullptr);
    }
  }

 private:
  using PerMechanism = std::array<Vector, Count>;

  /// Fetches what lies some kilobytes past these vectors. The processor alone is far too late.
  template <Index Vectors>
  ANISOVSP_INLINE static void prefetch_ahead(const float* from) {
    constexpr Index lead = 96 * line_floats;
#pragma GCC unroll 9
    for (Index line = 0; line < Vectors * V::lanes; line += line_floats) {
      __builtin_prefetch(from + lead + line);
    }
  }

  ANISOVSP_INLINE PerMechanism drives(Vector loss) const {
    PerMechanism values;
#pragma GCC unroll 5
    for (int which = 0; which < Count; ++which) {
      const std::array<float, 3>& cubic = terms_[which].drive;
      values[which] = loss * (cubic[0] + loss * (cubic[1] + loss * cubic[2]));
    }
    return values;
  }

  /// A shear stress has no dilatation.
  ANISOVSP_INLINE void relax_stress(Index k, Index stress, const PerMechanism& drive,
                                    const PerMechanism* dilatation) const {
    float* field = stresses_[stress] + k;
    float* memory = opaque(memory_ + k * memory_entry_count(Count) + stress * Count * V::lanes);
    __builtin_prefetch(field + next_row_);
    prefetch_ahead<Count>(memory);
    PerMechanism old;
    auto elastic = load<Vector>(field);
#pragma GCC unroll 5
    for (Index which = 0; which < Count; ++which) {
      old[which] = load<Vector>(memory + which * V::lanes);
      elastic += old[which];
    }
    Vector relaxed = elastic;
#pragma GCC unroll 5
    for (Index which = 0; which < Count; ++which) {
      Vector next = old[which] - terms_[which].rate * old[which];
      if (dilatation != nullptr) {
        next += (*dilatation)[which];
      }
      next += drive[which] * elastic;
      store(memory + which * V::lanes, next);
      relaxed -= next;
    }
    store(field, relaxed);
  }

  const float* losses_;
  float* memory_;
  Index next_row_;
  std::array<MemoryTerm, Count> terms_;
  std::array<float*, 6> stresses_;
};

template <typename V>
struct RelaxationSweep {
  ANISOVSP_INLINE static void run(const Tile& tile) { run_from<least_relaxation_mechanisms>(tile); }

 private:
  /// Each count of mechanisms has its own loop, so that their variables stay in registers.
  template <int Count>
  ANISOVSP_INLINE static void run_from(const Tile& tile) {
    if constexpr (Count < most_relaxation_mechanisms) {
      if (tile.block.mechanisms() > Count) {
        run_from<Count + 1>(tile);
        return;
      }
    }
    for (Index x = tile.cells[x_axis].begin; x < tile.cells[x_axis].end; x += 2) {
      for (Row row{x, tile.cells[y_axis].begin}; row.y < tile.cells[y_axis].end; ++row.y) {
        relax_pair<Count>(tile, row);
        keep_surface_free(tile, row);
        keep_surface_free(tile, row.far());
      }
    }
  }

  template <int Count>
  ANISOVSP_INLINE static void relax_pair(const Tile& tile, Row row) {
    const Block& block = tile.block;
    const Range cells = block.storage.along_row(tile.cells[z_axis]);
    const Derivative<V, x_axis, false> by_x(block, block.velocity[x_axis], row);
    const Derivative<V, y_axis, false> by_y(block, block.velocity[y_axis], row);
    const Derivative<V, z_axis, false> by_z(block, block.velocity[z_axis], row);
    const RelaxingRow<V, Count> near(block, row);
    const RelaxingRow<V, Count> far(block, row.far());
    const bool owns_far = row.far().is_in(tile.cells);
    for (Index k = cells.begin; k < cells.end; k += V::lanes) {
      const auto divergence = by_x(k) + by_y(k) + by_z(k);
      near.relax(k, divergence.near);
      if (owns_far) {
        far.relax(k, divergence.far);
      }
    }
  }

  /// The dilatation acts on all three normal stresses, but s_zz must vanish on a free surface.
  ANISOVSP_INLINE static void keep_surface_free(const Tile& tile, Row row) {
    const Block& block = tile.block;
    if (block.has_free_surface && tile.cells[z_axis].contains(surface_cell) &&
        row.is_in(tile.cells)) {
      block.stress[z_axis].data()[block.storage.offset(row.x, row.y, surface_cell)] = 0;
    }
  }
};

}  // namespace anisovsp::wave
