#include "point_stencil.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::wave {
namespace {

// Hicks' Kaiser window for four cells on each side and four nodes to a wavelength.
double windowed_sinc(double cells) {
  constexpr double half_width = 4;
  constexpr double shape = 6.31;
  static const double peak = std::cyl_bessel_i(0.0, shape);
  const double inside = std::max(0.0, 1 - std::pow(cells / half_width, 2));
  const double sinc = cells == 0 ? 1 : std::sin(core::pi * cells) / (core::pi * cells);
  return sinc * std::cyl_bessel_i(0.0, shape * std::sqrt(inside)) / peak;
}

}  // namespace

PointStencil::PointStencil(const Grid& grid, const Storage& storage, const Point& position,
                           int component)
    : component_(component) {
  Point centre;
  for (int axis = 0; axis < 3; ++axis) {
    centre[axis] = (position[axis] - grid.origin[axis]) / grid.spacing +
                   static_cast<double>(grid.zone_before[axis]) - (axis == component ? 0.5 : 0);
    const Index first = static_cast<Index>(std::floor(centre[axis])) + 1 - width / 2;
    cells_[axis] = overlap(Range{first, first + width}, storage.owned[axis]);
  }
  for (int axis = 0; axis < 3 && !is_empty(); ++axis) {
    for (Index tap = 0; tap < cells_[axis].size(); ++tap) {
      const double offset = static_cast<double>(cells_[axis].begin + tap) - centre[axis];
      weights_[axis][tap] = static_cast<float>(windowed_sinc(offset));
    }
  }
}

float PointStencil::sample(const Block& block) const {
  const Range z = cells_[z_axis];
  // Every row is read at its full width, which vectorises; weights past the block are zero.
  std::array<float, width> column{};
  for_each_row(cells_, [&](Index x, Index y) {
    const float* row = block.velocity[component_].data() + block.storage.offset(x, y, z.begin);
    const float across = weight(x_axis, x) * weight(y_axis, y);
    for (Index tap = 0; tap < width; ++tap) {
      column[tap] += across * row[tap];
    }
  });
  float sum = 0;
  for (Index tap = 0; tap < width; ++tap) {
    sum += weights_[z_axis][tap] * column[tap];
  }
  return sum;
}

void PointStencil::push(const Block& block, double traction) const {
  // Where the stencil reaches into a supergrid, the force is spread over larger cells.
  const auto share = [&](int axis, Index cell) -> double {
    const std::vector<float>& stretch = block.zones.along(axis, axis == component_).factor;
    return weight(axis, cell) *
           (block.zones.is_stretched ? stretch[cell - block.storage.held[axis].begin] : 1);
  };
  for_each_row(cells_, [&](Index x, Index y) {
    for (Index z = cells_[z_axis].begin; z < cells_[z_axis].end; ++z) {
      const double spread = share(x_axis, x) * share(y_axis, y) * share(z_axis, z);
      block.velocity[component_].data()[block.storage.offset(x, y, z)] += static_cast<float>(
          traction * spread * block.coefficients.buoyancy[component_].at(x, y, z));
    }
  });
}

}  // namespace anisovsp::wave
