#include "grid_choice.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "box.hpp"
#include "layer_average.hpp"

namespace anisovsp::wave {
namespace {

constexpr double default_nodes_per_wavelength = 5;
constexpr double margin_nodes = 4;  // the reach of a source's or a receiver's stencil
constexpr double default_zone_nodes = 20;
constexpr double widest_zone_nodes = 80;

std::pair<double, double> depth_range(const std::vector<Point>& points) {
  const auto [top, bottom] =
      std::ranges::minmax_element(points, {}, [](const Point& point) { return point.z(); });
  return {top->z(), bottom->z()};
}

// The least time in which any wave can go straight from one depth down to another.
double crossing_time(const survey::Layers& layers, const std::vector<double>& fastest, double top,
                     double bottom) {
  double time = 0;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    time += thickness_between(layers, layer, top, bottom) / fastest[layer];
  }
  return time;
}

Index node_count(double length, double spacing) {
  const double count = std::ceil(length / spacing - 1e-9) + 1;
  if (!(count < 1e6)) {
    throw core::InputError(
        "grid.spacing: {:g} m gives {:.3g} nodes along one axis, which no memory holds", spacing,
        count);
  }
  return static_cast<Index>(std::max(count, 1.0));
}

// A wave that runs `length` along a face, between points whose distances from it add up to
// `clearance`, meets the zone at a glancing angle. Its wavelength across the zone is then long, and
// the zone must grow with it: width (width + clearance) = 0.2 length wavelength leaves about 1%.
double grazing_width(double length, double clearance, double wavelength) {
  return std::sqrt(clearance * clearance / 4 + 0.2 * length * wavelength) - clearance / 2;
}

}  // namespace

std::pair<double, double> depths_in_reach(const Study& study, const survey::Layers& layers) {
  const auto [source_top, source_bottom] = depth_range(study.sources);
  const auto [receiver_top, receiver_bottom] = depth_range(study.receivers);
  std::vector<double> fastest;
  for (const survey::Layer& layer : layers) {
    MediumRange range;
    range.include(layer.rock);
    fastest.push_back(range.fastest);
  }
  const double time = study.duration - study.wavelet.delay + study.wavelet.half_length();
  double top = std::min(source_top, receiver_top);
  double bottom = std::max(source_bottom, receiver_bottom);
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    const double depth = layers[layer].top;
    const double echo = crossing_time(layers, fastest, source_bottom, depth) +
                        crossing_time(layers, fastest, receiver_bottom, depth) +
                        crossing_time(layers, fastest, depth, source_top) +
                        crossing_time(layers, fastest, depth, receiver_top);
    if (echo < time) {
      top = std::min(top, depth);
      bottom = std::max(bottom, depth);
    }
  }
  return {top, bottom};
}

double choose_spacing(const Study& study, const MediumRange& range) {
  if (study.spacing) {
    return *study.spacing;
  }
  if (std::holds_alternative<survey::GriddedMedium>(study.medium)) {
    throw core::InputError("grid.spacing: must be given with a gridded medium");
  }
  const double widest =
      range.slowest / study.wavelet.highest_frequency() / default_nodes_per_wavelength;
  const double third_digit = std::pow(10.0, 2 - std::floor(std::log10(widest)));
  return std::floor(widest * third_digit + 1e-9) / third_digit;
}

Grid choose_grid(const Study& study, const ShootingScheme& scheme, double spacing) {
  if (const auto* gridded = std::get_if<survey::GriddedMedium>(&study.medium)) {
    if (study.size && *study.size != gridded->size) {
      throw core::InputError("grid.size: is [{}], but {} has [{}] nodes",
                             fmt::join(*study.size, ", "), gridded->name,
                             fmt::join(gridded->size, ", "));
    }
    return {spacing, study.origin.value_or(Point::Zero()), gridded->size};
  }
  Bounds wanted = scheme.bounds();
  std::tie(wanted.min().z(), wanted.max().z()) =
      depths_in_reach(study, std::get<survey::Layers>(study.medium));
  const Point margin = Point::Constant(margin_nodes * spacing);
  Grid grid{spacing, study.origin.value_or(wanted.min() - margin)};
  for (int axis = 0; axis < 3; ++axis) {
    if (!study.size) {
      grid.size[axis] = node_count(wanted.max()[axis] + margin[axis] - grid.origin[axis], spacing);
      continue;
    }
    grid.size[axis] = (*study.size)[axis];
    if (!study.origin) {
      const double length = spacing * static_cast<double>(grid.size[axis] - 1);
      grid.origin[axis] = scheme.bounds().center()[axis] - length / 2;
    }
  }
  return grid;
}

void add_zones(const Study& study, const ShootingScheme& scheme, const MediumRange& range,
               Grid& grid) {
  if (study.absorber_width) {
    grid.zone_before.fill(*study.absorber_width);
    grid.zone_after.fill(*study.absorber_width);
    return;
  }
  const Bounds bounds = physical_bounds(grid);
  const double wavelength = range.fastest / study.wavelet.frequency;
  const auto widen = [&](Index& nodes, double length, double clearance) {
    const double wanted = grazing_width(length, clearance, wavelength) / grid.spacing;
    const double allowed = std::clamp(std::ceil(wanted), default_zone_nodes, widest_zone_nodes);
    nodes = std::max(nodes, static_cast<Index>(allowed));
  };
  for (const Station& station : scheme.stations()) {
    for (const Probe& probe : scheme.probes(station)) {
      const Point path = probe.position - station.position;
      const Point ends = probe.position + station.position;
      for (int axis = 0; axis < 3; ++axis) {
        const double length = std::hypot(path[(axis + 1) % 3], path[(axis + 2) % 3]);
        widen(grid.zone_before[axis], length, ends[axis] - 2 * bounds.min()[axis]);
        widen(grid.zone_after[axis], length, 2 * bounds.max()[axis] - ends[axis]);
      }
    }
  }
}

Bounds physical_bounds(const Grid& grid) {
  const Point nodes = Eigen::Map<const Eigen::Matrix<Index, 3, 1>>(grid.size.data()).cast<double>();
  return {grid.origin, grid.origin + grid.spacing * (nodes - Point::Ones())};
}

bool covers(const Grid& grid, const Bounds& bounds) {
  const Bounds physical = physical_bounds(grid);
  const Point slack = Point::Constant(1e-6 * grid.spacing);
  return Bounds(physical.min() - slack, physical.max() + slack).contains(bounds);
}

double round_interval_below(double limit) {
  const double per_unit = std::pow(10.0, -std::floor(std::log10(limit) + 1e-9));
  for (const double digits : {5.0, 4.0, 2.5, 2.0}) {
    if (digits <= limit * per_unit + 1e-9) {
      return digits / per_unit;
    }
  }
  return 1 / per_unit;
}

Counts Grid::whole_size() const {
  Counts whole{};
  for (int axis = 0; axis < 3; ++axis) {
    whole[axis] = zone_before[axis] + size[axis] + zone_after[axis];
  }
  return whole;
}

}  // namespace anisovsp::wave
