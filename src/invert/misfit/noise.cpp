#include "noise.hpp"

#include <cmath>

#include "sheets.hpp"

namespace anisovsp::invert {

Draw draw_from(core::Random& random) {
  Draw draw;
  for (double& value : draw) {
    value = random.normal();
  }
  return draw;
}

Vector3 tilted(const Vector3& unit, double radians, const Draw& draw) {
  const Vector3 tilt = radians * tangents(unit) * draw.tail<2>();
  const double angle = tilt.norm();
  return angle > 0 ? Vector3(std::cos(angle) * unit + std::sin(angle) / angle * tilt) : unit;
}

Row measured_again(Row row, const Draw& draw) {
  const double length = row.plane_wave.slowness.norm();
  row.slowness =
      row.measured() * (row.plane_wave.slowness + row.slowness_error * length * draw.head<3>());
  row.slowness_length = row.has_slowness() ? row.slowness.norm() : length;
  if (row.has_polarization()) {
    row.polarization = tilted(row.plane_wave.polarization, row.polarization_error, draw);
  }
  return row;
}

}  // namespace anisovsp::invert
