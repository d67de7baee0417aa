#include "workspace.hpp"

#include "stencil.hpp"
#include "tiling.hpp"

namespace anisovsp::wave {
namespace {

constexpr Index stencil_taps = 2 * stencil_reach;

std::vector<Index> cyclic_starts(const Range& cells, Index period, Index stride) {
  std::vector<Index> starts(cells.size());
  for (Index cell = 0; cell < cells.size(); ++cell) {
    starts[cell] = cell % period * stride;
  }
  return starts;
}

// Enough rows for a stencil along that axis, given the order in which a sweep visits them.
RowRing ring_for_stencil(const Storage& storage, int axis) {
  switch (axis) {
    case x_axis:
      return {storage, stencil_taps + 1, coupled_tile_rows + 2 * coupling_reach};
    case y_axis:
      return {storage, 2, stencil_taps - 1 + band_rows};
    default:
      return {storage, 2, band_rows};
  }
}

}  // namespace

RowRing::RowRing(const Storage& storage, Index planes, Index rows) {
  const Box reached = grown(storage.owned, coupling_reach + 2);
  const Index plane = (rows | 1) * storage.row;
  first_x_ = reached[x_axis].begin;
  first_y_ = reached[y_axis].begin;
  plane_starts_ = cyclic_starts(reached[x_axis], planes, plane);
  row_starts_ = cyclic_starts(reached[y_axis], rows, storage.row);
  values_ = FloatArray(planes * plane);
}

Workspace::Workspace(const Storage& storage, bool is_triclinic) : discarded(storage.row) {
  for (int shear = 0; is_triclinic && shear < 3; ++shear) {
    const auto [outer, inner] = shear_axes[shear];
    shears[shear] = {.strain = ring_for_stencil(storage, outer),
                     .inward = ring_for_stencil(storage, outer),
                     .on_node = ring_for_stencil(storage, z_axis),
                     .coupled = ring_for_stencil(storage, outer),
                     .outward = ring_for_stencil(storage, inner)};
  }
}

}  // namespace anisovsp::wave
