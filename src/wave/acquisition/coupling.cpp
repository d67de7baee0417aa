#include "coupling.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::wave {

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

Index sources_per_shot(const Study& study) {
  return study.mechanism ? 1 : std::ssize(study.forces);
}

Coupling source_coupling(const Study& study, Index force) {
  if (study.mechanism) {
    return {{Point::Zero(), *study.mechanism}};
  }
  return survey::along_axis(study.forces[force]);
}

Coupling receiver_coupling(const Study& study, const Grid& grid, Index receiver, Index component) {
  const Point& position = study.receivers[receiver];
  switch (study.measurand) {
    case Measurand::pressure:
      return survey::hydrophone_in(rock_of_point(study.medium, grid, position));
    case Measurand::strain_rate:
      return survey::fibre_along(study.gauges[receiver], position);
    default:
      return survey::along_axis(component);
  }
}

}  // namespace anisovsp::wave
