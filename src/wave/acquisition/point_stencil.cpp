#include "point_stencil.hpp"

#include <cmath>

#include "wave/kernels/simd.hpp"
#include "wave/kernels/stencil.hpp"

namespace anisovsp::wave {
namespace {

// Every row is read at its full width, which vectorises; weights past the block are zero.
template <Index Width>
float weighted_velocity(const Block& block, int component, const std::array<AxisTaps, 3>& taps) {
  const Range z = taps[z_axis].cells;
  constexpr Index lanes = lanes_of<Floats4>;
  std::array<Floats4, Width / lanes> column{};
  for_each_row({taps[x_axis].cells, taps[y_axis].cells, z}, [&](Index x, Index y) {
    const float* row = block.velocity[component].data() + block.storage.offset(x, y, z.begin);
    const float across = taps[x_axis].at(x) * taps[y_axis].at(y);
    for (Index part = 0; part < Width / lanes; ++part) {
      column[part] += across * load<Floats4>(row + part * lanes);
    }
  });
  Floats4 sum{};
  for (Index part = 0; part < Width / lanes; ++part) {
    sum += column[part] * load<Floats4>(&taps[z_axis].weights[part * lanes]);
  }
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

// A supergrid's cells are longer than the spacing, and those on a free surface half as long.
double spacings_per_cell(const Block& block, int axis, bool is_halfway, Index cell) {
  if (axis == z_axis && block.has_free_surface && !is_halfway && cell == surface_cell) {
    return 2;
  }
  const std::vector<float>& stretch = block.zones.along(axis, is_halfway).factor;
  return block.zones.is_stretched ? stretch[cell - block.storage.held[axis].begin] : 1;
}

}  // namespace

PointStencil::PointStencil(const Grid& grid, const Storage& storage, const Point& position,
                           const Coupling& coupling)
    : spacing_(grid.spacing) {
  for (const auto& [offset, mechanism] : coupling) {
    strength_ += mechanism.force.lpNorm<1>() + 2 * mechanism.moment.lpNorm<1>() / spacing_;
    for (int component = 0; component < 3; ++component) {
      add_term(grid, storage, position + offset, component, no_derivative,
               mechanism.force[component]);
      for (int axis = 0; axis < 3; ++axis) {
        add_term(grid, storage, position + offset, component, axis,
                 mechanism.moment(component, axis));
      }
    }
  }
}

void PointStencil::add_term(const Grid& grid, const Storage& storage, const Point& position,
                            int component, int derivative_axis, double size) {
  if (size == 0) {
    return;
  }
  Term term{component, static_cast<float>(size), {}};
  for (int axis = 0; axis < 3; ++axis) {
    const AxisTaps whole =
        taps_at(grid, position[axis], {axis, axis == component, axis == derivative_axis});
    extent_[axis] = hull(extent_[axis], whole.cells);
    term.taps[axis] = whole.within(storage.owned[axis]);
  }
  if (cell_count(term.cells()) > 0) {
    terms_.push_back(term);
  }
}

float PointStencil::sample(const Block& block) const {
  constexpr Index narrow = AxisTaps::most / 2;
  float sum = 0;
  for (const auto& [component, size, taps] : terms_) {
    sum += size * (taps[z_axis].cells.size() <= narrow
                       ? weighted_velocity<narrow>(block, component, taps)
                       : weighted_velocity<AxisTaps::most>(block, component, taps));
  }
  return sum;
}

void PointStencil::push(const Block& block, double wavelet) const {
  for (const Term& term : terms_) {
    const int component = term.component;
    const double traction = wavelet * term.size / (spacing_ * spacing_);
    const auto share = [&](int axis, Index cell) {
      return term.taps[axis].at(cell) * spacings_per_cell(block, axis, axis == component, cell);
    };
    const Box cells = term.cells();
    for_each_row(cells, [&](Index x, Index y) {
      const double across = traction * share(x_axis, x) * share(y_axis, y);
      for (Index z = cells[z_axis].begin; z < cells[z_axis].end; ++z) {
        block.velocity[component].data()[block.storage.offset(x, y, z)] += static_cast<float>(
            across * share(z_axis, z) * block.coefficients.buoyancy[component].at(x, y, z));
      }
    });
  }
}

}  // namespace anisovsp::wave
