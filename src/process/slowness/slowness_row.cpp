#include "slowness_row.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace anisovsp::process {
namespace {

// At a finite distance the phase of a force's wave runs a little faster than a plane wave. This is
// the share by which the slowness then falls short, from Stokes' solution.
double near_field_shortfall(const Pick& pick, double traveltime) {
  constexpr double largest_shortfall = 0.1;  // the expansion fails nearer to the source
  const double radians = 2 * pi * pick.frequency * traveltime;
  return radians > 0 ? std::min((pick.wave == Wave::p ? 2 : 1) / square(radians), largest_shortfall)
                     : 0;
}

bool is_direct(const Pick& pick, const Vector3& slowness, const Vector3& ray) {
  constexpr double least_of_p = 0.75;      // P moves within 41 degrees of its normal
  constexpr double most_of_s = 0.65;       // and S within as much of the plane across it
  constexpr double least_along_ray = 0.3;  // the normal lies within 73 degrees of the straight ray
  const Vector3 normal = slowness.normalized();
  const double lengthwise = std::abs(normal.dot(pick.polarization));
  const bool moves_wrongly =
      pick.wave == Wave::p ? lengthwise < least_of_p : lengthwise > most_of_s;
  return normal.dot(ray.normalized()) > least_along_ray && !moves_wrongly;
}

// With the horizontal part along the straight ray. It serves only to give the slowness a length and
// a direction.
Vector3 with_straight_ray(const Surroundings& around, double vertical) {
  const Vector3& ray = around.ray;
  const double scale = std::abs(vertical) / std::max(std::abs(ray.z()), 0.2 * ray.norm());
  return {scale * ray.x(), scale * ray.y(), vertical};
}

std::map<Wave, QuarticSurface> fit_quartics(const TimeField& field, Index level) {
  std::map<Wave, TimeSamples> times;
  if (field.options().horizontal == HorizontalMethod::quartic) {
    for (const Pick& pick : field.table().at(level)) {
      const Vector3 offset =
          field.geometry().sources[pick.shot] - field.geometry().receivers[level];
      times[pick.wave].push_back({offset.head<2>(), pick.time, field.error_of(pick)});
    }
  }
  std::map<Wave, QuarticSurface> surfaces;
  for (const auto& [wave, samples] : times) {
    if (samples.size() >= QuarticSurface::fewest_samples) {
      surfaces.emplace(wave, samples);
    }
  }
  return surfaces;
}

// A wavefront from the times along the well alone.
struct WellFit {
  explicit WellFit(Surroundings levels)
      : around(std::move(levels)), front(fit_wavefront(around, {})) {
    front.slowness = with_straight_ray(around, front.slowness.z());
  }

  double error() const { return std::sqrt(front.well_variance) / front.slowness.norm(); }

  Surroundings around;
  Wavefront front;
};

// The shortest span of levels that gives a precise slope, or else the best one.
WellFit over_wider_span(const TimeField& field, const Pick& pick, Surroundings around) {
  constexpr Index most_levels = 201;
  constexpr double longest_span = 200;  // m; beyond that a row is no longer local
  // Close levels, such as a fibre's, share their errors, which then seem smaller than they are.
  const double shortest_span = std::min(20.0, 0.05 * around.ray.norm());
  const double good_error = std::min(2.0, field.options().max_error / 2) / 100;
  Index count = field.options().levels;
  double span = around.span;
  WellFit best(std::move(around));
  while (count < most_levels && (span < 0.99 * shortest_span || best.error() > good_error)) {
    // A slope's error falls as the count of levels to the power 3/2.
    const double growth =
        std::max(std::min(std::pow(best.error() / good_error, 2.0 / 3), 1.5), shortest_span / span);
    const double intervals = as_real(count - 1) * std::min(growth, longest_span / span);
    count = std::clamp<Index>(2 * std::lround(intervals / 2) + 1, count + 2, most_levels + 1);
    Surroundings wider = field.along_well(pick, count);
    if (wider.span <= span) {
      wider = field.along_well(pick, count, Reach::shot_point);
    }
    if (!wider.gives_slope() || wider.span <= span || wider.span > 1.01 * longest_span) {
      break;
    }
    span = wider.span;
    if (WellFit fit(std::move(wider));
        fit.error() < best.error() || best.around.span < 0.99 * shortest_span) {
      best = std::move(fit);
    }
  }
  return best;
}

class RowMaker {
 public:
  RowMaker(const TimeField& field, const StaticCorrection& correction, Index level)
      : field_(field), correction_(correction), quartics_(fit_quartics(field, level)) {}

  SlownessRow row_of(const Pick& pick) const {
    Surroundings levels = field_.along_well(pick);
    if (!levels.gives_slope()) {
      return {.reason = levels.levels.empty() ? Reason::few_levels : Reason::flat_well};
    }
    const WellFit alone = field_.options().widens_span
                              ? over_wider_span(field_, pick, std::move(levels))
                              : WellFit(std::move(levels));
    const SlownessRow whole = with_shots(pick, alone.around);
    if (whole.is_kept || whole.reason == Reason::not_direct) {
      return whole;
    }
    SlownessRow row = checked_row(pick, alone.around, alone.front, false);
    if (row.is_kept ? field_.wants_horizontal(kind_of(pick)) : whole.reason == Reason::outlier) {
      row.reason = whole.reason;
    } else if (row.reason == Reason::uncertain &&
               100 * alone.error() < field_.options().max_error &&
               alone.front.vertical_variance > 1.1 * alone.front.well_variance) {
      row.reason = Reason::leaning_well;
    }
    return row;
  }

 private:
  SlownessRow with_shots(const Pick& pick, const Surroundings& levels) const {
    Surroundings around = field_.with_shots(pick, levels);
    if (quartics_.contains(pick.wave)) {
      around.quartic = &quartics_.at(pick.wave);
    } else if (field_.options().horizontal == HorizontalMethod::quartic) {
      around.shots.clear();
    }
    if (around.shots.empty()) {
      return {.reason = Reason::few_shots};
    }
    const Wavefront front = fit_wavefront(around, field_.options());
    if (front.across_shots.is_outlier) {
      return {.reason = Reason::outlier};
    }
    // Even where it is not wanted, a horizontal slowness must be sound to judge the wave by.
    if (!(100 * std::sqrt(measured_variance(front)) <=
          field_.options().max_error * front.slowness.norm())) {
      return {.reason = Reason::uncertain};
    }
    return checked_row(pick, around, front, field_.wants_horizontal(kind_of(pick)));
  }

  // The mean over the components that were measured.
  static double measured_variance(const Wavefront& front) {
    const Matrix2& horizontal = front.horizontal_covariance;
    return front.along ? (front.along->dot(horizontal * *front.along) + front.vertical_variance) / 2
                       : (horizontal.trace() + front.vertical_variance) / 3;
  }

  SlownessRow checked_row(const Pick& pick, const Surroundings& around, const Wavefront& front,
                          bool has_horizontal) const {
    constexpr double least_error = 0.001;
    if (front.along_well.is_outlier) {
      return {.reason = Reason::outlier};
    }
    const double shortfall = near_field_shortfall(pick, front.slowness.dot(around.ray));
    const double variance = has_horizontal ? measured_variance(front) : front.vertical_variance;
    const double error =
        std::hypot(std::sqrt(variance) / front.slowness.norm(), shortfall / 2, least_error);
    if (!(100 * error <= field_.options().max_error)) {
      return {.reason = Reason::uncertain};
    }
    if (!is_direct(pick, front.slowness, around.ray)) {
      return {.reason = Reason::not_direct};
    }
    const Matrix2 shared = correction_.covariance_of(pick);
    const double of_statics =
        front.along ? front.along->dot(shared * *front.along) : shared.trace() / 2;
    SlownessRow row{
        .slowness = plain((1 + shortfall) * front.slowness),
        .error = has_horizontal ? std::hypot(error, std::sqrt(of_statics) / front.slowness.norm())
                                : error,
        .levels = std::ssize(around.levels),
        .is_kept = true,
        .has_horizontal = has_horizontal,
        .is_weakly_supported = around.levels.size() < 5 || front.along_well.scatter > 3};
    if (has_horizontal && front.along) {
      row.along =
          std::fmod(core::degrees(std::atan2(front.along->y(), front.along->x())) + 360, 180);
    }
    return row;
  }

  const TimeField& field_;
  const StaticCorrection& correction_;
  std::map<Wave, QuarticSurface> quartics_;
};

}  // namespace

std::vector<SlownessRow> rows_of_level(const TimeField& field, const StaticCorrection& correction,
                                       Index level) {
  const RowMaker maker(field, correction, level);
  std::vector<SlownessRow> rows(field.table().at(level).size());
  std::ranges::transform(field.table().at(level), rows.begin(),
                         [&](const Pick& pick) { return maker.row_of(pick); });
  return rows;
}

}  // namespace anisovsp::process
