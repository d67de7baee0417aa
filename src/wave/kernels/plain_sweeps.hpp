#pragma once

#include "anisovsp/elastic/stiffness.hpp"
#include "dissipation_rows.hpp"
#include "row_operands.hpp"
#include "tiling.hpp"

/// The updates that need no interpolation: velocities in any rock, and stresses in rock that is
/// orthorhombic along the grid. Each equation has its own loop over a band of rows.
namespace anisovsp::wave {

/// Some rows of a plane and the next.
struct Band {
  Index x;
  Range y;
};

template <typename V, int Component>
ANISOVSP_INLINE void step_velocity(const Tile& tile, Band band) {
  const Block& block = tile.block;
  const Range cells = block.storage.along_row(tile.cells[z_axis]);
  const auto& stress = block.stress;
  for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
    const Derivative<V, x_axis, Component == x_axis> by_x(
        block, stress[elastic::voigt_index(Component, x_axis)], row);
    const Derivative<V, y_axis, Component == y_axis> by_y(
        block, stress[elastic::voigt_index(Component, y_axis)], row);
    const Derivative<V, z_axis, Component == z_axis> by_z(
        block, stress[elastic::voigt_index(Component, z_axis)], row);
    const TableRow<V> buoyancy(block.coefficients.buoyancy[Component], row);
    const FieldRow<V> velocity(tile, block.velocity[Component], velocity_stagger(Component), row);
    for (Index k = cells.begin; k < cells.end; k += V::lanes) {
      buoyancy.prefetch(k);
      const auto force = by_x(k) + by_y(k) + by_z(k);
      velocity.add(k, buoyancy(k) * force);
    }
    if constexpr (V::is_stretched) {
      apply_dissipation<V>(tile, Component, row);
      apply_dissipation<V>(tile, Component, row.far());
    }
  }
}

template <typename V>
ANISOVSP_INLINE void step_normal_stresses(const Tile& tile, Band band) {
  const Block& block = tile.block;
  const Range cells = block.storage.along_row(tile.cells[z_axis]);
  for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
    const Derivative<V, x_axis, false> by_x(block, block.velocity[x_axis], row);
    const Derivative<V, y_axis, false> by_y(block, block.velocity[y_axis], row);
    const Derivative<V, z_axis, false> by_z(block, block.velocity[z_axis], row);
    const TableRow<V, node_entry_count(false)> c(block.coefficients.node, row);
    const std::array stress = {FieldRow<V>(tile, block.stress[0], node_stagger, row),
                               FieldRow<V>(tile, block.stress[1], node_stagger, row),
                               FieldRow<V>(tile, block.stress[2], node_stagger, row)};
    for (Index k = cells.begin; k < cells.end; k += V::lanes) {
      c.prefetch(k);
      const std::array strain = {by_x(k), by_y(k), by_z(k)};
#pragma GCC unroll 3
      for (int i = 0; i < 3; ++i) {
        stress[i].add(k, c(k, node_entry(i, 0)) * strain[0] + c(k, node_entry(i, 1)) * strain[1] +
                             c(k, node_entry(i, 2)) * strain[2]);
      }
    }
  }
}

template <typename V, int Shear>
ANISOVSP_INLINE void step_shear_stress(const Tile& tile, Band band) {
  const Block& block = tile.block;
  const Range cells = block.storage.along_row(tile.cells[z_axis]);
  for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
    const ShearStrain<V, Shear> strain(block, row);
    const TableRow<V> stiffness(block.coefficients.shear[Shear], row);
    const FieldRow<V> stress(tile, block.stress[3 + Shear], shear_stagger(Shear), row);
    for (Index k = cells.begin; k < cells.end; k += V::lanes) {
      stiffness.prefetch(k);
      stress.add(k, strain(k) * stiffness(k));
    }
  }
}

template <typename V>
ANISOVSP_INLINE void find_band_dissipation(const Tile& tile, Band band) {
  for (int component = 0; V::is_stretched && component < 3; ++component) {
    for (Row row{band.x, band.y.begin}; row.y < band.y.end; ++row.y) {
      find_dissipation<V>(tile, component, row);
      find_dissipation<V>(tile, component, row.far());
    }
  }
}

template <typename V>
struct VelocitySweep {
  ANISOVSP_INLINE static void run(const Tile& tile) {
    for (Index x = tile.cells[x_axis].begin; x < tile.cells[x_axis].end; x += 2) {
      const Band band{x, tile.cells[y_axis]};
      step_velocity<V, x_axis>(tile, band);
      step_velocity<V, y_axis>(tile, band);
      step_velocity<V, z_axis>(tile, band);
    }
  }
};

template <typename V>
struct OrthorhombicSweep {
  ANISOVSP_INLINE static void run(const Tile& tile) {
    for (Index x = tile.cells[x_axis].begin; x < tile.cells[x_axis].end; x += 2) {
      const Band band{x, tile.cells[y_axis]};
      step_normal_stresses<V>(tile, band);
      step_shear_stress<V, 2>(tile, band);
      step_shear_stress<V, 1>(tile, band);
      step_shear_stress<V, 0>(tile, band);
      find_band_dissipation<V>(tile, band);
    }
  }
};

}  // namespace anisovsp::wave
