#include "zones.hpp"

#include <cmath>

namespace anisovsp::wave {
namespace {

// One axis of the whole grid. Positions are in cells.
struct ZoneAxis {
  Index length;
  Index before;
  Index after;

  // 0 on the physical grid, and 1 at the outer edge of a zone.
  double depth(double position) const {
    const double under = before == 0 ? 0 : 1 - position / static_cast<double>(before);
    const double over =
        (position - static_cast<double>(length - 1 - after)) / static_cast<double>(after);
    return std::clamp(std::max(under, over), 0.0, 1.0);
  }

  double stretch(double position) const {
    return 0.01 + 0.99 * std::pow(1 - std::pow(depth(position), 1.5), 3);
  }

  // Cerjan et al. (1985) give exp(-(0.015 n)^2) at the n-th of 20 nodes.
  double taper(double position) const { return std::exp(-std::pow(0.3 * depth(position), 2)); }

  // One row of D' (depth / 128) D, with D the third difference. Weighted by the stretch, it takes
  // energy out of the stretched grid and never puts any in.
  std::array<double, dissipation_taps> dissipation(double position) const {
    constexpr std::array<double, 4> third_difference = {-1, 3, -3, 1};
    std::array<double, dissipation_taps> taps{};
    for (int own = 0; own < 4; ++own) {
      const double middle = position - own + 1.5;
      const double strength = depth(middle) / 128 * stretch(position) / stretch(middle);
      for (int other = 0; other < 4; ++other) {
        taps[3 + other - own] += third_difference[own] * strength * third_difference[other];
      }
    }
    return taps;
  }
};

ZoneProfile zone_profile(const ZoneAxis& axis, const Range& held, double shift, bool is_supergrid) {
  ZoneProfile profile;
  for (Index cell = held.begin; cell < held.end; ++cell) {
    const double position = static_cast<double>(cell) + shift;
    const double factor = is_supergrid ? axis.stretch(position) : axis.taper(position);
    profile.factor.push_back(static_cast<float>(factor));
    profile.root.push_back(static_cast<float>(std::sqrt(factor)));
    profile.inverse_root.push_back(static_cast<float>(1 / std::sqrt(factor)));
    const auto taps = axis.dissipation(position);
    for (int tap = 0; tap < dissipation_taps; ++tap) {
      profile.dissipation[tap].push_back(cell < axis.length ? static_cast<float>(taps[tap]) : 0);
    }
  }
  return profile;
}

}  // namespace

Zones::Zones(const Storage& storage, const Counts& before, const Counts& after, bool is_supergrid)
    : is_stretched(is_supergrid) {
  for (int axis = 0; axis < 3; ++axis) {
    const ZoneAxis extent{storage.grid[axis].end, before[axis], after[axis]};
    quiet[axis] = {extent.before == 0 ? 0 : extent.before + 2, extent.length - extent.after - 3};
    profiles[axis] = {zone_profile(extent, storage.held[axis], 0, is_supergrid),
                      zone_profile(extent, storage.held[axis], 0.5, is_supergrid)};
  }
}

}  // namespace anisovsp::wave
