#include "transmission.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/core/units.hpp"

namespace anisovsp::tomo {
namespace {

// A ray is named by the tangent t in p = grazing t / sqrt(1 + t^2), where `grazing` is the largest
// p that every slab passes. The offset is nearly linear in t.
constexpr double flattest_tangent = 1e7;

struct Shot {
  Transmission ray;
  double miss;
  double miss_rate;
};

class Shooter {
 public:
  Shooter(std::span<const Slab> slabs, double offset) : slabs_(slabs), offset_(offset) {
    for (const Slab& slab : slabs) {
      grazing_ = std::min(grazing_, slab.sheet->horizontal_slowness());
      thickness_ += slab.thickness;
    }
  }

  Shot shoot(double tangent) const {
    const double cosine = 1 / std::sqrt(1 + tangent * tangent);
    const double p = grazing_ * tangent * cosine;
    Shot shot{{p, p * offset_}, -offset_, 0};
    for (const Slab& slab : slabs_) {
      const Descent descent = slab.sheet->descent(p);
      shot.ray.time += slab.thickness * descent.q;
      shot.miss += slab.thickness * descent.slope;
      shot.miss_rate += slab.thickness * descent.slope_rate;
    }
    shot.miss_rate *= grazing_ * cosine * cosine * cosine;
    return shot;
  }

  // Newton's method, kept between a tangent that falls short and one that overshoots.
  Transmission aim(double falls_short, double overshoots) const {
    double tangent = offset_ / thickness_;
    Shot shot{};
    for (int attempt = 0; attempt < 60; ++attempt) {
      const auto [low, high] = std::minmax({falls_short, overshoots});
      if (std::isnan(tangent) || tangent < low || tangent > high) {
        tangent = std::sqrt((low + 1) * (high + 1)) - 1;
      }
      shot = shoot(tangent);
      // The time is stationary, so its error is the square of this.
      if (std::abs(shot.miss) <= 1e-6 * (offset_ + thickness_) || high - low < 1e-9 * high) {
        break;
      }
      (shot.miss < 0 ? falls_short : overshoots) = tangent;
      tangent -= shot.miss / shot.miss_rate;
    }
    return shot.ray;
  }

  // Where the offset turns back, between two tangents at which it runs opposite ways.
  double turning_point(double low, double high) const {
    const bool rises_first = shoot(low).miss_rate > 0;
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = (low + high) / 2;
      ((shoot(middle).miss_rate > 0) == rises_first ? low : high) = middle;
    }
    return low;
  }

 private:
  std::span<const Slab> slabs_;
  double offset_;
  double grazing_ = HUGE_VAL;
  double thickness_ = 0;
};

}  // namespace

std::vector<Transmission> transmissions(std::span<const Slab> slabs, double offset) {
  const Shooter shooter(slabs, offset);
  if (std::ranges::none_of(slabs, [](const Slab& slab) { return slab.sheet->has_cusps(); })) {
    return {shooter.aim(0, flattest_tangent)};
  }
  constexpr int fan = 64;
  std::vector<Transmission> rays;
  double before = 0;
  bool was_short = true;
  const auto advance_to = [&](double tangent, bool is_short) {
    if (is_short != was_short) {
      rays.push_back(was_short ? shooter.aim(before, tangent) : shooter.aim(tangent, before));
    }
    before = tangent;
    was_short = is_short;
  };
  bool was_rising = true;
  for (int index = 1; index < fan; ++index) {
    const double tangent = std::tan(core::pi / 2 * index / fan);
    const Shot shot = shooter.shoot(tangent);
    // Near the tip of a cusp, two arrivals lie between one pair of the fan's rays.
    if (std::exchange(was_rising, shot.miss_rate > 0) != (shot.miss_rate > 0)) {
      const double tip = shooter.turning_point(before, tangent);
      advance_to(tip, shooter.shoot(tip).miss < 0);
    }
    advance_to(tangent, shot.miss < 0);
  }
  advance_to(flattest_tangent, false);
  return rays;
}

}  // namespace anisovsp::tomo
