#include "published_row.hpp"

#include <Eigen/LU>

#include "anisovsp/solver/uncertainty.hpp"
#include "linearised_row.hpp"

namespace anisovsp::invert {
namespace {

Vector3 christoffel_residual(const Christoffel& rock, const Ray& ray) {
  return rock.at(ray.slowness) * ray.polarization - ray.polarization;
}

Matrix3 by_missing_slowness(const Christoffel& rock, const Row& row, const Ray& ray) {
  return rock.by_slowness(ray) * row.missing();
}

Matrix3 damped_inverse(const Matrix3& slopes) {
  return (slopes.transpose() * slopes + 1e-6 * Matrix3::Identity()).inverse();
}

// What is left of a change in F once the missing slownesses have taken up what they can.
Matrix3 remainder_of(const Matrix3& slopes) {
  return Matrix3::Identity() - slopes * damped_inverse(slopes) * slopes.transpose();
}

// Shortens the step until it lowers the residual, and says whether it did.
bool try_step(const Christoffel& rock, Ray& ray, Vector3 step) {
  const double before = christoffel_residual(rock, ray).squaredNorm();
  for (int halving = 0; halving < 12; ++halving, step /= 2) {
    const Ray moved{ray.slowness + step, ray.polarization};
    if (christoffel_residual(rock, moved).squaredNorm() < before) {
      ray = moved;
      return true;
    }
  }
  return false;
}

Ray with_best_missing_slowness(const Christoffel& rock, const Row& row, solver::Method method) {
  Ray ray{row.slowness + row.missing() * row.ray.slowness, row.polarization};
  Vector3 direction = Vector3::Zero();
  Vector3 last_gradient = Vector3::Ones();
  for (int turn = 0; turn < 40 && !row.has_slowness(); ++turn) {
    const Matrix3 slopes = by_missing_slowness(rock, row, ray);
    const Vector3 gradient = slopes.transpose() * christoffel_residual(rock, ray);
    Vector3 step = -damped_inverse(slopes) * gradient;
    if (method == solver::Method::conjugate_gradients) {
      const double polak_ribiere =
          gradient.dot(gradient - last_gradient) / last_gradient.squaredNorm();
      direction = std::max(polak_ribiere, 0.0) * direction - gradient;
      step = -gradient.dot(direction) / (slopes * direction).squaredNorm() * direction;
      last_gradient = gradient;
    }
    if (gradient.norm() < 1e-7 || !try_step(rock, ray, step)) {
      break;
    }
  }
  return ray;
}

}  // namespace

RowFit add_published_row(const Christoffel& rock, const Row& row, solver::Method method,
                         Sums& sums) {
  constexpr double weight = 1 / (residual_unit * residual_unit);
  const Ray ray = with_best_missing_slowness(rock, row, method);
  const Vector3 residual = christoffel_residual(rock, ray);
  sums.add_value(weight * residual.squaredNorm());
  sums.add_gradient(ray.slowness, ray.polarization, weight * residual);
  sums.add_curvature(ray.slowness, ray.polarization,
                     weight * remainder_of(by_missing_slowness(rock, row, ray)));
  return {ray, weight * residual.squaredNorm()};
}

solver::Matrix published_information(const Rows& rows, const Stiffness& stiffness,
                                     const elastic::Basis& jacobian) {
  const Christoffel rock(stiffness);
  Sums curvature;
  Sums scatter;
  for (const Row& row : rows) {
    const Matrix3 remainder = remainder_of(by_missing_slowness(rock, row, row.ray));
    const RowErrors errors = errors_at_ray(rock, row, exact_floor);
    curvature.add_curvature(row.ray.slowness, row.ray.polarization, remainder);
    scatter.add_curvature(
        row.ray.slowness, row.ray.polarization,
        remainder * (errors.from_slowness + errors.from_polarization) * remainder);
  }
  const auto reduced = [&](const Sums& sums) -> solver::Matrix {
    const solver::Matrix slopes = jacobian;
    return slopes.transpose() * sums.total().curvature * slopes;
  };
  return reduced(curvature) * solver::pseudo_inverse(reduced(scatter)) * reduced(curvature);
}

}  // namespace anisovsp::invert
