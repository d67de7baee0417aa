#include "axis_taps.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"
#include "signal/sinc.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/stepping/box.hpp"

namespace anisovsp::wave {
namespace {

// Hicks' Kaiser window for four cells on each side and four nodes to a wavelength.
double windowed_sinc(double cells) {
  constexpr double half_width = 4;
  constexpr double shape = 6.31;
  static const double peak = std::cyl_bessel_i(0.0, shape);
  const double inside = std::max(0.0, 1 - std::pow(cells / half_width, 2));
  return signal::sinc(cells) * std::cyl_bessel_i(0.0, shape * std::sqrt(inside)) / peak;
}

AxisTaps value_taps(double centre) {
  const Index first = static_cast<Index>(std::floor(centre)) + 1 - stencil_reach;
  AxisTaps taps{{first, first + 2 * stencil_reach}};
  for (Index tap = 0; tap < taps.cells.size(); ++tap) {
    taps.weights[tap] =
        static_cast<float>(windowed_sinc(static_cast<double>(first + tap) - centre));
  }
  return taps;
}

// The grid's own derivative, interpolated. That of the sinc itself would not vanish for a constant.
AxisTaps derivative_taps(double centre, double spacing) {
  const AxisTaps halfway = value_taps(centre - 0.5);
  AxisTaps taps{{halfway.cells.begin + 1 - stencil_reach, halfway.cells.end + stencil_reach}};
  for (Index tap = 0; tap < halfway.cells.size(); ++tap) {
    for (Index pair = 0; pair < stencil_reach; ++pair) {
      const auto weight =
          static_cast<float>(halfway.weights[tap] * derivative_weights[pair] / spacing);
      taps.weights[tap + stencil_reach + pair] += weight;
      taps.weights[tap + stencil_reach - 1 - pair] -= weight;
    }
  }
  return taps;
}

// Above the surface the field goes on as f(-z) = f(z) - 2 z f'(0). A plain mirror image would put a
// kink there, and an error of the first order into whatever is recorded on it.
AxisTaps folded_at_surface(const AxisTaps& taps, bool is_halfway) {
  if (taps.cells.begin >= surface_cell) {
    return taps;
  }
  const std::array slope = is_halfway ? std::array{-2.0F, 3.0F, -1.0F}  // from the first three
                                      : std::array{-1.5F, 2.0F, -0.5F};
  const Index shift = is_halfway ? 1 : 0;
  const Index deepest_image = 2 * surface_cell - shift - taps.cells.begin;
  AxisTaps folded{{surface_cell, std::max(taps.cells.end, deepest_image + 1)}};
  for (Index cell = taps.cells.begin; cell < taps.cells.end; ++cell) {
    const Index twice_depth = 2 * (cell - surface_cell) + shift;
    folded.weights[std::abs(twice_depth) / 2] += taps.at(cell);
    for (std::size_t tap = 0; twice_depth < 0 && tap < slope.size(); ++tap) {
      folded.weights[tap] += taps.at(cell) * static_cast<float>(twice_depth) * slope[tap];
    }
  }
  return folded;
}

}  // namespace

AxisTaps AxisTaps::within(const core::Range& kept) const {
  AxisTaps part{overlap(cells, kept)};
  for (Index tap = 0; tap < part.cells.size(); ++tap) {
    part.weights[tap] = at(part.cells.begin + tap);
  }
  return part;
}

AxisTaps taps_at(const Grid& grid, double coordinate, const AxisSampling& sampling) {
  const int axis = sampling.axis;
  const double centre = (coordinate - grid.origin[axis]) / grid.spacing +
                        static_cast<double>(grid.zone_before[axis]) -
                        (sampling.is_halfway ? 0.5 : 0);
  const AxisTaps taps =
      sampling.is_derivative ? derivative_taps(centre, grid.spacing) : value_taps(centre);
  return axis == z_axis && grid.has_free_surface ? folded_at_surface(taps, sampling.is_halfway)
                                                 : taps;
}

}  // namespace anisovsp::wave
