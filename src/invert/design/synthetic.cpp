#include "anisovsp/invert/synthetic.hpp"

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "invert/misfit/noise.hpp"
#include "invert/misfit/wave_of_ray.hpp"

namespace anisovsp::invert {
namespace {

template <typename WaveOf>
survey::Observations three_waves(const std::vector<Vector3>& directions, double depth,
                                 const WaveOf& wave_of) {
  survey::Observations rows;
  for (Index shot = 0; shot < std::ssize(directions); ++shot) {
    for (int sheet = 0; sheet < 3; ++sheet) {
      const elastic::PlaneWave wave = wave_of(directions[shot].normalized(), sheet);
      rows.push_back({depth, shot + 1, static_cast<Wave>(sheet), wave.slowness, wave.polarization});
    }
  }
  return rows;
}

}  // namespace

survey::Observations plane_wave_rows(const Stiffness& stiffness,
                                     const std::vector<Vector3>& normals, double depth) {
  return three_waves(normals, depth, [&](const Vector3& normal, int sheet) {
    return elastic::plane_waves(stiffness, normal).at(sheet);
  });
}

survey::Observations ray_rows(const Stiffness& stiffness, const std::vector<Vector3>& rays,
                              double depth) {
  return three_waves(rays, depth, [&](const Vector3& ray, int sheet) {
    return wave_of_ray(stiffness, ray, sheet);
  });
}

void add_noise(survey::Observation& row, double percent, double degrees, core::Random& random) {
  const Draw draw = draw_from(random);
  const double length = row.slowness.array().isNaN().select(0, row.slowness).norm();
  row.slowness += percent / 100 * length * draw.head<3>();
  if (row.polarization.allFinite()) {
    row.polarization = tilted(row.polarization, core::radians(degrees), draw);
  }
}

}  // namespace anisovsp::invert
