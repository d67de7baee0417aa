#include "ellipses.hpp"

#include <Eigen/LU>
#include <cmath>

#include "tomo/rays/layer_tracer.hpp"

namespace anisovsp::tomo {
namespace {

double shear_modulus(const Ellipses& squares, int along, Waves waves) {
  if (waves.sv) {
    return squares[2 + along];
  }
  return waves.sh ? squares[5] : squares[along] / 4;
}

Eigen::Array3d constants_of_p(const Rock& rock) {
  const Moduli c = moduli_of(rock);
  return {c.c11, c.c13(), c.c33};
}

}  // namespace

Rock rock_from(const Ellipses& ellipses, Axis axis, Waves waves) {
  const Ellipses squares = (2 * ellipses).array().exp();
  const int along = axis == Axis::horizontal ? 0 : 1;
  const int across = 1 - along;
  const double c44 = shear_modulus(squares, along, waves);
  const double direct = waves.p ? squares[along] : 4 * c44;
  const double moveout = waves.p ? squares[across] : direct;
  const double other = waves.p && waves.sv ? squares[2 + across] + moveout - c44 : moveout;
  const double coupling = (moveout - c44) * (direct - c44);
  const double c33 = axis == Axis::horizontal ? other : direct;
  return rock_of(Moduli{.c11 = axis == Axis::horizontal ? direct : other,
                        .c33 = c33,
                        .c44 = c44,
                        .c66 = waves.sh ? squares[4] : c44,
                        .moveout = c44 + coupling / (c33 - c44)});
}

double bias_of_ellipses(const Rock& rock, const survey::Traveltimes& picks, Axis axis) {
  if (!carries_sv(rock)) {
    return HUGE_VAL;
  }
  const Mesh everywhere{.depths = {0, 1}};
  Ellipses ellipses = Ellipses::Zero();
  for (const TiWave wave : {TiWave::p, TiWave::sv}) {
    const std::array sheet{Sheet(rock, wave)};
    const LayerTracer tracer(everywhere, sheet, Arrivals::direct);
    Eigen::Matrix2d normal = Eigen::Matrix2d::Zero();
    Eigen::Vector2d projection = Eigen::Vector2d::Zero();
    for (const survey::Traveltime& pick : picks) {
      if (pick.wave == wave) {
        const survey::Point line = pick.receiver - pick.source;
        const Eigen::Vector2d legs(line.head<2>().squaredNorm(), line.z() * line.z());
        normal += legs * legs.transpose();
        projection += legs * std::pow(tracer.trace(pick).time, 2);
      }
    }
    ellipses.segment<2>(2 * static_cast<Index>(wave)) =
        -(normal.inverse() * projection).array().log() / 2;
  }
  const Eigen::Array3d found = constants_of_p(rock_from(ellipses, axis, {true, true, false}));
  const Eigen::Array3d truth = constants_of_p(rock);
  // c13 may be near zero, so it is measured against no less than a fifth of c33.
  const Eigen::Array3d misses = (found - truth).abs() / truth.abs().max(truth[2] / 5);
  return misses.allFinite() ? misses.maxCoeff() : HUGE_VAL;
}

}  // namespace anisovsp::tomo
