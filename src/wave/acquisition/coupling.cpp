#include "coupling.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::wave {
namespace {

using survey::Measurand;

survey::Rock rock_of_point(const survey::Medium& medium, const Grid& grid, const Point& position) {
  if (const auto* layers = std::get_if<survey::Layers>(&medium)) {
    return survey::rock_at(*layers, position);
  }
  std::array<core::Range, 3> node;
  for (int axis = 0; axis < 3; ++axis) {
    const Index nearest = std::lround((position[axis] - grid.origin[axis]) / grid.spacing);
    node[axis] = core::only(std::clamp<Index>(nearest, 0, grid.size[axis] - 1));
  }
  return std::get<survey::GriddedMedium>(medium).read(node).front();
}

// The rate of pressure, which is minus the mean normal stress, follows from that of strain.
Coupling hydrophone_in(const survey::Rock& rock) {
  Mechanism mechanism;
  for (int k = 0; k < 3; ++k) {
    for (int l = 0; l < 3; ++l) {
      const double mean = rock.stiffness.voigt().col(elastic::voigt_index(k, l)).head<3>().mean();
      mechanism.moment(k, l) = -1e6 * rock.density * mean;
    }
  }
  return {{Point::Zero(), mechanism}};
}

// Each straight piece of a gauge lengthens by the difference of the velocities at its ends.
Coupling fibre_along(const std::vector<Point>& gauge, const Point& centre) {
  Coupling poles;
  for (const Point& point : gauge) {
    poles.push_back({point - centre, {}});
  }
  double length = 0;
  for (std::size_t piece = 0; piece + 1 < gauge.size(); ++piece) {
    const Point chord = gauge[piece + 1] - gauge[piece];
    length += chord.norm();
    poles[piece].mechanism.force -= chord.normalized();
    poles[piece + 1].mechanism.force += chord.normalized();
  }
  std::erase_if(poles, [](const Pole& pole) { return pole.mechanism.force.norm() < 1e-9; });
  for (Pole& pole : poles) {
    pole.mechanism.force /= length;
  }
  return poles;
}

Coupling along_axis(Index axis) {
  return {{Point::Zero(), {.force = Point::Unit(axis)}}};
}

}  // namespace

Index sources_per_shot(const Study& study) {
  return study.mechanism ? 1 : std::ssize(study.forces);
}

Coupling source_coupling(const Study& study, Index force) {
  if (study.mechanism) {
    return {{Point::Zero(), *study.mechanism}};
  }
  return along_axis(study.forces[force]);
}

core::Range recorded_components(const Study& study) {
  const bool is_scalar =
      study.measurand == Measurand::pressure || study.measurand == Measurand::strain_rate;
  return {is_scalar ? 2 : 0, survey::component_count};
}

Coupling receiver_coupling(const Study& study, const Grid& grid, Index receiver, Index component) {
  const Point& position = study.receivers[receiver];
  switch (study.measurand) {
    case Measurand::pressure:
      return hydrophone_in(rock_of_point(study.medium, grid, position));
    case Measurand::strain_rate:
      return fibre_along(study.gauges[receiver], position);
    default:
      return along_axis(component);
  }
}

int time_derivatives(Measurand measurand) {
  if (measurand == Measurand::displacement || measurand == Measurand::pressure) {
    return -1;
  }
  return measurand == Measurand::acceleration ? 1 : 0;
}

}  // namespace anisovsp::wave
