#include "published_row.hpp"

#include <Eigen/LU>

#include "anisovsp/solver/uncertainty.hpp"
#include "linearised_row.hpp"

namespace anisovsp::invert {
namespace {

Vector3 christoffel_residual(const Christoffel& rock, const PlaneWave& wave) {
  return rock.at(wave.slowness) * wave.polarization - wave.polarization;
}

Matrix3 by_missing_slowness(const Christoffel& rock, const Row& row, const PlaneWave& wave) {
  return rock.by_slowness(wave) * row.missing();
}

Matrix3 damped_inverse(const Matrix3& slopes) {
  constexpr double damping = 1e-6;  // the columns of measured components are zero
  return (slopes.transpose() * slopes + damping * Matrix3::Identity()).inverse();
}

// What is left of a change in F once the missing slownesses have taken up what they can.
Matrix3 remainder_of(const Matrix3& slopes) {
  return Matrix3::Identity() - slopes * damped_inverse(slopes) * slopes.transpose();
}

// Shortens the step until it lowers the residual, and says whether it did.
bool try_step(const Christoffel& rock, PlaneWave& wave, Vector3 step) {
  constexpr int most_halvings = 12;
  const double before = christoffel_residual(rock, wave).squaredNorm();
  for (int halving = 0; halving < most_halvings; ++halving, step /= 2) {
    const PlaneWave moved{wave.slowness + step, wave.polarization};
    if (christoffel_residual(rock, moved).squaredNorm() < before) {
      wave = moved;
      return true;
    }
  }
  return false;
}

PlaneWave with_best_missing_slowness(const Christoffel& rock, const Row& row,
                                     solver::Method method) {
  constexpr int most_steps = 40;
  PlaneWave wave{row.slowness + row.missing() * row.plane_wave.slowness, row.polarization};
  Vector3 direction = Vector3::Zero();
  Vector3 last_gradient = Vector3::Ones();
  for (int turn = 0; turn < most_steps && !row.has_slowness(); ++turn) {
    const Matrix3 slopes = by_missing_slowness(rock, row, wave);
    const Vector3 gradient = slopes.transpose() * christoffel_residual(rock, wave);
    Vector3 step = -damped_inverse(slopes) * gradient;
    if (method == solver::Method::conjugate_gradients) {
      const double polak_ribiere =
          gradient.dot(gradient - last_gradient) / last_gradient.squaredNorm();
      direction = std::max(polak_ribiere, 0.0) * direction - gradient;
      step = -gradient.dot(direction) / (slopes * direction).squaredNorm() * direction;
      last_gradient = gradient;
    }
    if (gradient.norm() < 1e-7 || !try_step(rock, wave, step)) {
      break;
    }
  }
  return wave;
}

}  // namespace

RowFit add_published_row(const Christoffel& rock, const Row& row, solver::Method method,
                         NormalEquations& sums) {
  constexpr double weight = 1 / (residual_unit * residual_unit);
  const PlaneWave wave = with_best_missing_slowness(rock, row, method);
  const Vector3 residual = christoffel_residual(rock, wave);
  sums.add_value(weight * residual.squaredNorm());
  sums.add_gradient(wave.slowness, wave.polarization, weight * residual);
  sums.add_hessian(wave.slowness, wave.polarization,
                   weight * remainder_of(by_missing_slowness(rock, row, wave)));
  return {wave, weight * residual.squaredNorm()};
}

solver::Matrix published_information(const Rows& rows, const Stiffness& stiffness,
                                     const elastic::Basis& jacobian) {
  const Christoffel rock(stiffness);
  NormalEquations hessian;
  NormalEquations scatter;
  for (const Row& row : rows) {
    const Matrix3 remainder = remainder_of(by_missing_slowness(rock, row, row.plane_wave));
    const RowErrors errors = errors_at_wave(rock, row, exact_floor);
    hessian.add_hessian(row.plane_wave.slowness, row.plane_wave.polarization, remainder);
    scatter.add_hessian(row.plane_wave.slowness, row.plane_wave.polarization,
                        remainder * (errors.from_slowness + errors.from_polarization) * remainder);
  }
  const auto reduced = [&](const NormalEquations& sums) -> solver::Matrix {
    const solver::Matrix slopes = jacobian;
    return slopes.transpose() * sums.total().curvature * slopes;
  };
  return reduced(hessian) * solver::pseudo_inverse(reduced(scatter)) * reduced(hessian);
}

}  // namespace anisovsp::invert
