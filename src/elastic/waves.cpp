#include "anisovsp/elastic/waves.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

// Plane waves from Christoffel's equation (Musgrave, 1970). For a unit normal n and the stiffness
// over density c, the phase speed v, the polarization a and the group velocity g obey
//
//     c_ijkl n_j n_l a_k = v^2 a_i,    g_j = c_ijkl a_i a_k n_l / v.
namespace anisovsp::elastic {
namespace {

// Eigenvalues come slowest first.
using Eigensolver = Eigen::SelfAdjointEigenSolver<Matrix3>;

// The squared speed c_ijkl a_i n_j a_k n_l is symmetric in polarization and normal, so taking each
// in turn as the other's extreme eigenvector climbs to the nearest extreme speed.
double extreme_speed(const Stiffness& stiffness, Vector3 normal, int wave) {
  constexpr int turns = 40;
  Eigensolver solver;
  for (int turn = 0; turn < turns; ++turn) {
    solver.compute(stiffness.christoffel(normal));
    normal = solver.eigenvectors().col(wave);
  }
  return std::sqrt(solver.eigenvalues()[wave]);
}

}  // namespace

std::array<PlaneWave, 3> plane_waves(const Stiffness& stiffness, const Vector3& normal) {
  const Vector3 unit = normal.normalized();
  const Eigensolver solver(stiffness.christoffel(unit));
  std::array<PlaneWave, 3> waves;
  for (int index = 0; index < 3; ++index) {
    PlaneWave& wave = waves[index];
    wave.phase_speed = std::sqrt(solver.eigenvalues()[2 - index]);
    wave.slowness = unit / wave.phase_speed;
    wave.polarization = solver.eigenvectors().col(2 - index);
    wave.group_velocity = stiffness.christoffel(wave.polarization) * wave.slowness;
  }
  return waves;
}

SpeedRange speed_range(const Stiffness& stiffness) {
  constexpr int step = 10;
  Vector3 slowest_normal = Vector3::UnitZ();
  Vector3 fastest_normal = Vector3::UnitZ();
  double lowest = HUGE_VAL;
  double highest = 0;
  Eigensolver solver;
  for (int polar = 0; polar <= 90; polar += step) {
    for (int azimuth = 0; azimuth < 360; azimuth += step) {
      const Vector3 normal = direction(polar, azimuth);
      const Vector3 squares =
          solver.computeDirect(stiffness.christoffel(normal), Eigen::EigenvaluesOnly).eigenvalues();
      if (squares[0] < lowest) {
        lowest = squares[0];
        slowest_normal = normal;
      }
      if (squares[2] > highest) {
        highest = squares[2];
        fastest_normal = normal;
      }
    }
  }
  return {extreme_speed(stiffness, slowest_normal, 0), extreme_speed(stiffness, fastest_normal, 2)};
}

}  // namespace anisovsp::elastic
