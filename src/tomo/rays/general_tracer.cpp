#include "general_tracer.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::tomo {
namespace {

using Eigen::Vector2d;

// The convex polygon of horizontal slownesses that may still hold the maximum.
class SlownessPolygon {
 public:
  explicit SlownessPolygon(double bound)
      : corners_{{-bound, -bound}, {bound, -bound}, {bound, bound}, {-bound, bound}} {}

  bool is_empty() const { return corners_.size() < 3; }

  // Keeps the part where normal . p <= limit.
  void cut(const Vector2d& normal, double limit) {
    std::vector<Vector2d> kept;
    Vector2d last = corners_.back();
    for (const Vector2d& corner : corners_) {
      const double before = normal.dot(last) - limit;
      const double after = normal.dot(corner) - limit;
      if ((before > 0) != (after > 0)) {
        kept.emplace_back(last + (corner - last) * (before / (before - after)));
      }
      if (after <= 0) {
        kept.push_back(corner);
      }
      last = corner;
    }
    corners_ = std::move(kept);
  }

  Vector2d centroid() const {
    Vector2d moment = Vector2d::Zero();
    double area = 0;
    for (std::size_t corner = 2; corner < corners_.size(); ++corner) {
      const Vector2d one = corners_[corner - 1] - corners_.front();
      const Vector2d other = corners_[corner] - corners_.front();
      const double part = std::abs(one.x() * other.y() - one.y() * other.x());
      moment += part * (one + other) / 3;
      area += part;
    }
    return area > 0 ? Vector2d(corners_.front() + moment / area) : corners_.front();
  }

  // The most that a function with that gradient at p can gain in the polygon, if it is concave.
  double largest_gain(const Vector2d& p, const Vector2d& gradient) const {
    double gain = 0;
    for (const Vector2d& corner : corners_) {
      gain = std::max(gain, gradient.dot(corner - p));
    }
    return gain;
  }

 private:
  std::vector<Vector2d> corners_;
};

// A ray's way through one layer.
struct GeneralLeg {
  const GeneralSheet* sheet;
  double thickness;  // km; 0 in a layer that is only touched
  double sign;       // 1 going down and -1 going up, which is going down with -p
};

struct GeneralRay {
  Vector2d p = Vector2d::Zero();
  double time = 0;
};

// The function that is maximised, at one p.
struct TimeAtSlowness {
  bool is_evanescent = false;
  double time = 0;
  Vector2d gradient;  // or if it is evanescent, the w of GeneralSheet::Descent
};

// It takes the last leg first, since that of a head wave is the likeliest to be evanescent.
TimeAtSlowness time_at_slowness(const std::vector<GeneralLeg>& legs, const Vector2d& offset,
                                const Vector2d& p) {
  TimeAtSlowness sum{false, p.dot(offset), offset};
  for (std::size_t left = legs.size(); left > 0; --left) {
    const GeneralLeg& leg = legs[left - 1];
    const GeneralSheet::Descent descent = leg.sheet->descent(leg.sign * p);
    if (descent.is_evanescent) {
      return {true, 0, leg.sign * descent.slope};
    }
    sum.time += leg.thickness * descent.q;
    sum.gradient -= leg.sign * leg.thickness * descent.slope;
  }
  return sum;
}

// The method of centres of gravity (Levin, 1965): each cut takes at least 4/9 of the area, however
// near to grazing the ray is. The search ends early once the time is known to be above `enough`.
GeneralRay ray_along(const std::vector<GeneralLeg>& legs, const Vector2d& offset, double enough) {
  constexpr int most_cuts = 200;
  constexpr double tolerance = 1e-8;
  SlownessPolygon polygon(legs.back().sheet->slowness_bound());
  GeneralRay best;
  for (int cut = 0; cut < most_cuts && !polygon.is_empty() && best.time < enough; ++cut) {
    const Vector2d p = polygon.centroid();
    const TimeAtSlowness here = time_at_slowness(legs, offset, p);
    if (here.is_evanescent) {
      polygon.cut(here.gradient, 1);
      continue;
    }
    if (here.time > best.time) {
      best = {p, here.time};
    }
    if (here.time + polygon.largest_gain(p, here.gradient) <= best.time * (1 + tolerance)) {
      break;
    }
    polygon.cut(-here.gradient, here.time - best.time - here.gradient.dot(p));
  }
  return best;
}

// The earliest of the direct ray and the head waves on one side of it. `beyond` holds the layers on
// that side from the nearest, with their thickness beyond the ray's end.
double earliest_with_head_waves(std::vector<GeneralLeg> legs, const Vector2d& offset,
                                const GeneralRay& direct, const std::vector<GeneralLeg>& beyond) {
  double earliest = direct.time;
  Vector2d p = direct.p;
  for (const GeneralLeg& layer : beyond) {
    legs.push_back({layer.sheet, 0, 1});
    // A layer that lets the last ray's p pass can only add to that ray's time.
    if (layer.sheet->descent(p).is_evanescent) {
      const GeneralRay ray = ray_along(legs, offset, earliest);
      earliest = std::min(earliest, ray.time);
      p = ray.p;
    }
    legs.back().thickness = layer.thickness;
    legs.push_back({layer.sheet, layer.thickness, -1});
  }
  return earliest;
}

}  // namespace

GeneralTracer::GeneralTracer(survey::Layers layers, Arrivals arrivals)
    : layers_(std::move(layers)), arrivals_(arrivals) {
  sheets_.reserve(layers_.size());
  for (const survey::Layer& layer : layers_) {
    sheets_.emplace_back(layer.rock.stiffness);
  }
}

Index GeneralTracer::layer_at(double depth) const {
  const auto second = layers_.begin() + 1;
  return std::ranges::upper_bound(second, layers_.end(), depth, {}, &survey::Layer::top) - second;
}

double GeneralTracer::time(const survey::Point& source, const survey::Point& receiver) const {
  const survey::Point& upper = source.z() <= receiver.z() ? source : receiver;
  const survey::Point& lower = source.z() <= receiver.z() ? receiver : source;
  const Vector2d offset = (lower - upper).head<2>() / core::metres_per_km;
  const auto leg_in = [&](Index layer, double top, double bottom) {
    const double thickness = survey::thickness_between(layers_, layer, top, bottom);
    return GeneralLeg{&sheets_[layer], thickness / core::metres_per_km, 1};
  };
  const Index first = layer_at(upper.z());
  const Index last = layer_at(lower.z());
  std::vector<GeneralLeg> legs;
  for (Index layer = first; layer <= last; ++layer) {
    const GeneralLeg leg = leg_in(layer, upper.z(), lower.z());
    if (leg.thickness > 0 || first == last) {
      legs.push_back(leg);
    }
  }
  const GeneralRay direct = ray_along(legs, offset, HUGE_VAL);
  if (arrivals_ == Arrivals::direct) {
    return direct.time;
  }
  std::vector<GeneralLeg> above;
  for (Index layer = first; layer >= 0; --layer) {
    above.push_back(leg_in(layer, -HUGE_VAL, upper.z()));
  }
  std::vector<GeneralLeg> below;
  for (Index layer = last; layer < std::ssize(layers_); ++layer) {
    below.push_back(leg_in(layer, lower.z(), HUGE_VAL));
  }
  return std::min(earliest_with_head_waves(legs, offset, direct, above),
                  earliest_with_head_waves(legs, offset, direct, below));
}

}  // namespace anisovsp::tomo
