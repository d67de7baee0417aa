#include "grid_choice.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "layer_reach.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/stepping/box.hpp"

namespace anisovsp::wave {
namespace {

constexpr double default_nodes_per_wavelength = 5;
constexpr double surface_nodes_per_wavelength = 6;  // a free surface is of the second order
constexpr double margin_nodes = 4;  // the reach of a source's or a receiver's stencil
constexpr double default_zone_nodes = 20;
constexpr double widest_zone_nodes = 80;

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

void widen_where_grazed(const ShootingScheme& scheme, double wavelength, Grid& grid) {
  const Bounds bounds = physical_bounds(grid);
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

Grid grid_of_medium(const Study& study, const survey::GriddedMedium& medium, double spacing) {
  if (study.size && *study.size != medium.size) {
    throw core::InputError("grid.size: is [{}], but {} has [{}] nodes",
                           fmt::join(*study.size, ", "), medium.name, fmt::join(medium.size, ", "));
  }
  return {spacing, study.origin.value_or(Point::Zero()), medium.size};
}

Grid grid_over_layers(const Study& study, const ShootingScheme& scheme, double spacing) {
  const Bounds survey = scheme.bounds();
  Bounds wanted = bounds_in_reach(study, std::get<survey::Layers>(study.medium));
  if (scheme.shooting() == Shooting::shifted) {
    wanted.min().head<2>() = survey.min().head<2>();
    wanted.max().head<2>() = survey.max().head<2>();
  }
  const double margin = margin_nodes * spacing;
  Grid grid{spacing};
  for (int axis = 0; axis < 3; ++axis) {
    double& origin = grid.origin[axis];
    if (study.origin) {
      origin = (*study.origin)[axis];
    } else if (axis == z_axis && study.has_free_surface) {
      origin = 0;
    } else if (study.size) {
      origin = survey.center()[axis] - spacing * static_cast<double>((*study.size)[axis] - 1) / 2;
    } else {
      origin = wanted.min()[axis] - margin;
    }
    grid.size[axis] = study.size ? (*study.size)[axis]
                                 : node_count(wanted.max()[axis] + margin - origin, spacing);
  }
  return grid;
}

}  // namespace

double choose_spacing(const Study& study, const MediumRange& range) {
  if (study.spacing) {
    return *study.spacing;
  }
  if (std::holds_alternative<survey::GriddedMedium>(study.medium)) {
    throw core::InputError("grid.spacing: must be given with a gridded medium");
  }
  const double nodes =
      study.has_free_surface ? surface_nodes_per_wavelength : default_nodes_per_wavelength;
  const double widest = range.slowest / study.wavelet.highest_frequency() / nodes;
  const double third_digit = std::pow(10.0, 2 - std::floor(std::log10(widest)));
  return std::floor(widest * third_digit + 1e-9) / third_digit;
}

Grid choose_grid(const Study& study, const ShootingScheme& scheme, double spacing) {
  const auto* gridded = std::get_if<survey::GriddedMedium>(&study.medium);
  Grid grid = gridded != nullptr ? grid_of_medium(study, *gridded, spacing)
                                 : grid_over_layers(study, scheme, spacing);
  grid.has_free_surface = study.has_free_surface;
  if (grid.has_free_surface && grid.origin.z() != 0) {
    throw core::InputError("grid.origin: must lie on the free surface, at z = 0, not at {:g} m",
                           grid.origin.z());
  }
  return grid;
}

void add_zones(const Study& study, const ShootingScheme& scheme, const MediumRange& range,
               Grid& grid) {
  if (study.absorber_width) {
    grid.zone_before.fill(*study.absorber_width);
    grid.zone_after.fill(*study.absorber_width);
  } else {
    widen_where_grazed(scheme, range.fastest / study.wavelet.frequency, grid);
  }
  for (int axis = 0; axis < 3; ++axis) {
    grid.zone_before[axis] = study.width_before[axis].value_or(grid.zone_before[axis]);
    grid.zone_after[axis] = study.width_after[axis].value_or(grid.zone_after[axis]);
  }
  if (grid.has_free_surface) {
    grid.zone_before[z_axis] = surface_cell;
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

Counts Grid::whole_size() const {
  Counts whole{};
  for (int axis = 0; axis < 3; ++axis) {
    whole[axis] = zone_before[axis] + size[axis] + zone_after[axis];
  }
  return whole;
}

}  // namespace anisovsp::wave
