#include "layer_reach.hpp"

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "wave/medium/relaxation.hpp"
#include "wave/study.hpp"

namespace anisovsp::wave {
namespace {

Bounds bounds_of_points(const std::vector<Point>& points) {
  Bounds bounds;
  for (const Point& point : points) {
    bounds.extend(point);
  }
  return bounds;
}

// No wave gets further along a direction, in a given time, than a plane P wave does.
double top_speed_along(const survey::Rock& rock, const Point& direction) {
  return core::metres_per_km * elastic::plane_waves(rock.stiffness, direction)[0].phase_speed;
}

// The least time from a depth to each top of flat layers, or 0 for those on its other side.
std::vector<double> times_to_tops(const survey::Layers& layers, const std::vector<double>& speeds,
                                  const Bounds& points) {
  std::vector<double> times(layers.size());
  const double lowest = points.max().z();
  const double highest = points.min().z();
  double down = 0;
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    down += thickness_between(layers, layer - 1, lowest, layers[layer].top) / speeds[layer - 1];
    times[layer] = down;
  }
  double up = 0;
  for (std::size_t layer = layers.size() - 1; layer > 0; --layer) {
    up += thickness_between(layers, layer, layers[layer].top, highest) / speeds[layer];
    times[layer] += up;
  }
  return times;
}

void extend_to_flat_tops(const survey::Layers& layers, const std::array<Bounds, 2>& ends,
                         double time, Bounds& bounds) {
  std::vector<double> speeds;
  speeds.reserve(layers.size());
  for (const survey::Layer& layer : layers) {
    speeds.push_back(top_speed_along(layer.rock, Point::UnitZ()));
  }
  const std::vector<double> out = times_to_tops(layers, speeds, ends[0]);
  const std::vector<double> back = times_to_tops(layers, speeds, ends[1]);
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    if (out[layer] + back[layer] < time) {
      bounds.extend(Point(bounds.min().x(), bounds.min().y(), layers[layer].top));
    }
  }
}

// The feet of the perpendiculars from a box's corners to a top, and the box's distance from it.
std::pair<Bounds, double> shadow_on_top(const survey::Layer& layer, const Bounds& box) {
  const Point normal = layer.normal();
  Bounds feet;
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (int corner = 0; corner < 8; ++corner) {
    const Point point = box.corner(static_cast<Bounds::CornerType>(corner));
    const double above = (layer.top_at(point.x(), point.y()) - point.z()) * normal.z();
    feet.extend(point + above * normal);
    least = std::min(least, above);
    most = std::max(most, above);
  }
  return {feet, std::max({0.0, least, -most})};
}

// An echo turns between the feet of its source and its receiver.
void extend_to_dipping_tops(const survey::Layers& layers, const std::array<Bounds, 2>& ends,
                            double time, Bounds& bounds) {
  double fastest = 0;
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    const survey::Layer& below = layers[layer];
    fastest = std::max(fastest, top_speed_along(layers[layer - 1].rock, below.normal()));
    const auto [source_feet, out] = shadow_on_top(below, ends[0]);
    const auto [receiver_feet, back] = shadow_on_top(below, ends[1]);
    const bool is_overhead = source_feet.min().z() < ends[0].max().z();
    if (is_overhead || out + back < fastest * time) {
      bounds.extend(source_feet).extend(receiver_feet);
    }
  }
}

// In lossy rock the highest frequencies are the fastest.
survey::Layers at_top_of_band(survey::Layers layers, const Study& study) {
  for (survey::Layer& layer : layers) {
    layer.rock = rock_at_frequency(layer.rock, study.wavelet.highest_frequency(),
                                   reference_frequency_of(study));
  }
  return layers;
}

}  // namespace

Bounds bounds_in_reach(const Study& study, const survey::Layers& layers) {
  std::array ends = {bounds_of_points(study.sources), bounds_of_points(study.receivers)};
  for (const std::vector<Point>& gauge : study.gauges) {
    ends[1].extend(bounds_of_points(gauge));
  }
  const double time = study.duration - study.wavelet.delay + study.wavelet.half_length();
  Bounds bounds = ends[0].merged(ends[1]);
  if (is_flat(layers)) {
    extend_to_flat_tops(at_top_of_band(layers, study), ends, time, bounds);
  } else {
    extend_to_dipping_tops(at_top_of_band(layers, study), ends, time, bounds);
  }
  if (study.has_free_surface) {
    bounds.min().z() = 0;
  }
  return bounds;
}

}  // namespace anisovsp::wave
