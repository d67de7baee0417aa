#include "coupling.hpp"

namespace anisovsp::survey {

// The rate of pressure, which is minus the mean normal stress, follows from that of strain.
Coupling hydrophone_in(const Rock& rock) {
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

Range recorded_components(Measurand measurand) {
  const bool is_scalar = measurand == Measurand::pressure || measurand == Measurand::strain_rate;
  return {is_scalar ? 2 : 0, component_count};
}

int time_derivatives(Measurand measurand) {
  if (measurand == Measurand::displacement || measurand == Measurand::pressure) {
    return -1;
  }
  return measurand == Measurand::acceleration ? 1 : 0;
}

}  // namespace anisovsp::survey
