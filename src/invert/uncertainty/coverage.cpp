#include "coverage.hpp"

#include <Eigen/Geometry>
#include <cmath>

#include "invert/misfit/linearised_row.hpp"
#include "invert/misfit/published_row.hpp"

namespace anisovsp::invert {
namespace {

struct MeasuredNormal {
  Vector3 normal;
  double variance;  // of its tilt, in each direction
};

// An S wave with no horizontal slowness hardly knows its own direction, so others speak first.
std::vector<MeasuredNormal> measured_normals_of(const Rows& rows) {
  std::vector<MeasuredNormal> good;
  std::vector<MeasuredNormal> poor;
  for (const Row& row : rows) {
    if (!row.is_outlier) {
      const double error = row.has_slowness() ? row.slowness_error : row.polarization_error;
      (row.has_slowness() || row.is_p() ? good : poor)
          .push_back({row.plane_wave.slowness.normalized(), error * error});
    }
  }
  return 4 * good.size() >= poor.size() ? good : poor;
}

// Combinations of `terms` of the normal, with their mean squares in units of what noise alone
// would give, from the least up. `noise` is the covariance of the terms for a unit variance.
template <typename Terms, typename Noise>
solver::Eigensystem flattest(const std::vector<MeasuredNormal>& normals, const Terms& terms,
                             const Noise& noise) {
  using Square = decltype(noise(Vector3()));
  Square observed = Square::Zero();
  Square expected = 1e-6 * Square::Identity();
  for (const auto& [normal, variance] : normals) {
    observed += terms(normal) * terms(normal).transpose() / variance;
    expected += noise(normal);
  }
  const solver::Eigensystem scales = solver::eigensystem(expected);
  const Matrix whitening = scales.vectors * scales.values.cwiseSqrt().cwiseInverse().asDiagonal();
  const Matrix scatter = observed;
  solver::Eigensystem found = solver::eigensystem(whitening.transpose() * scatter * whitening);
  found.vectors = whitening * found.vectors;
  return found;
}

Matrix3 tilt_covariance(const Vector3& normal) {
  return Matrix3::Identity() - normal * normal.transpose();
}

Vector6 products_of(const Vector3& normal) {
  return strain(normal, normal);
}

Matrix6 covariance_of_products(const Vector3& normal) {
  Matrix6 covariance = Matrix6::Zero();
  const Matrix3 tilts = tilt_covariance(normal);
  for (const auto& tilt : tilts.colwise()) {
    covariance += 4 * strain(normal, tilt) * strain(normal, tilt).transpose();
  }
  return covariance;
}

Vector3 onto_cone(Vector3 normal, const Matrix3& cone) {
  for (int turn = 0; turn < 20; ++turn) {
    const Vector3 slope = 2 * tilt_covariance(normal) * (cone * normal);
    if (slope.norm() < 1e-9 * cone.norm()) {
      break;
    }
    normal = (normal - normal.dot(cone * normal) / slope.squaredNorm() * slope).normalized();
  }
  return normal;
}

std::function<Vector3(const Vector3&)> straightening(const std::vector<MeasuredNormal>& normals) {
  const double within_noise = 1.3 + 4 * std::sqrt(2.0 / static_cast<double>(normals.size()));
  const solver::Eigensystem planes =
      flattest(normals, [](const Vector3& normal) { return normal; }, tilt_covariance);
  if (planes.values[1] < within_noise) {
    const Vector3 only = Vector3(planes.vectors.col(0)).cross(Vector3(planes.vectors.col(1)));
    return [=](const Vector3&) { return only.normalized(); };
  }
  if (planes.values[0] < within_noise) {
    const Matrix3 onto_plane = tilt_covariance(planes.vectors.col(0).normalized());
    return [=](const Vector3& normal) { return (onto_plane * normal).normalized(); };
  }
  // Two crossing lines are a cone too.
  const solver::Eigensystem cones = flattest(normals, products_of, covariance_of_products);
  if (cones.values[0] < within_noise) {
    const Matrix3 cone = unfolded(cones.vectors.col(0));
    return [=](const Vector3& normal) { return onto_cone(normal, cone); };
  }
  return [](const Vector3& normal) { return normal; };
}

}  // namespace

Rows idealised(const Rows& rows, const Stiffness& stiffness) {
  const auto straightened = straightening(measured_normals_of(rows));
  const Christoffel rock(stiffness);
  Rows ideal = rows;
  for (Row& row : ideal) {
    const RowFit exact = wave_along(rock, row, straightened(row.plane_wave.slowness.normalized()));
    row.is_outlier = row.is_outlier || !std::isfinite(exact.chi_square);
    row.plane_wave = exact.plane_wave;
  }
  return ideal;
}

solver::Uncertainty uncertainty_of(const Fit& fit, const Stiffness& simple) {
  const Model& model = fit.model;
  const Stiffness stiffness = model.stiffness();
  const Matrix information = fit.form == Form::published
                                 ? published_information(fit.rows, stiffness, model.jacobian())
                                 : model.reduced(information_of(fit.rows, stiffness, fit.floor()));
  const Matrix coverage =
      model.reduced(information_of(idealised(fit.rows, simple), simple, fit.floor()));
  return solver::uncertainty(information, coverage, largest_error);
}

}  // namespace anisovsp::invert
