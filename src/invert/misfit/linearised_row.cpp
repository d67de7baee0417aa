#include "linearised_row.hpp"

#include <Eigen/LU>

namespace anisovsp::invert {
namespace {

// The derivative of F by a tilt of the polarization.
Matrix3 by_tilt(const Matrix3& christoffel, const Vector3& polarization) {
  const Matrix3 excess = christoffel - Matrix3::Identity();
  return excess - (excess * polarization) * polarization.transpose();
}

double square(double value) {
  return value * value;
}

}  // namespace

RowFit add_linearised_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                          NormalEquations& sums) {
  constexpr double guess_error = 0.2;  // of a missing component, as a share of the length
  const Matrix3 missing = row.missing();
  const PlaneWave wave{row.slowness + missing * row.plane_wave.slowness, row.polarization};
  const Matrix3 slowness_covariance =
      square(row.slowness_sigma()) * (Matrix3::Identity() - missing) +
      square(guess_error * row.slowness_length) * missing;
  const double tilt_variance = square(row.polarization_error);

  const Matrix3 christoffel = rock.at(wave.slowness);
  const Vector3 residual = christoffel * wave.polarization - wave.polarization;
  const Matrix3 slowness_slopes = rock.by_slowness(wave);
  const Matrix3 tilt_slopes = by_tilt(christoffel, wave.polarization);
  Matrix3 covariance = slowness_slopes * slowness_covariance * slowness_slopes.transpose() +
                       tilt_variance * tilt_slopes * tilt_slopes.transpose();
  covariance.diagonal().array() += square(smooth_floor * row.slowness_error);
  const Matrix3 weight = covariance.inverse();
  const Vector3 weighted_residual = weight * residual;
  const double chi_square = residual.dot(weighted_residual);

  // The covariance depends on the rock too. Its derivative amounts to taking A at the corrected
  // data, which is what keeps this misfit from shrinking the tensor as plain least squares does.
  const Vector3 shift = -slowness_covariance * (slowness_slopes.transpose() * weighted_residual);
  const Vector3 tilt = -tilt_variance * tilt_slopes.transpose() * weighted_residual;
  const PlaneWave corrected{wave.slowness + shift, (wave.polarization + tilt).normalized()};
  const double share = loss.weight(chi_square);
  sums.add_value(loss.value(chi_square));
  sums.add_gradient(
      strain(wave.slowness, share * weighted_residual),
      strain(wave.slowness, wave.polarization + tilt) + strain(shift, wave.polarization));
  sums.add_gradient(strain(shift, share * weighted_residual),
                    strain(wave.slowness, wave.polarization));
  sums.add_hessian(corrected.slowness, corrected.polarization, share * weight);
  return {corrected, chi_square};
}

RowErrors errors_at_wave(const Christoffel& rock, const Row& row, double floor) {
  const Matrix3 slowness_slopes = rock.by_slowness(row.plane_wave);
  const Vector3& polarization = row.plane_wave.polarization;
  RowErrors errors{
      square(row.slowness_sigma()) * slowness_slopes * row.measured() * slowness_slopes.transpose(),
      Matrix3::Zero(), Matrix3::Zero()};
  const double floor_variance = square(floor * row.slowness_error);
  if (!row.has_polarization()) {
    errors.weight = polarization * polarization.transpose() /
                    (polarization.dot(errors.from_slowness * polarization) + floor_variance);
    return errors;
  }
  const Matrix3 tilt_slopes = by_tilt(rock.at(row.plane_wave.slowness), polarization);
  errors.from_polarization = square(row.polarization_error) * tilt_slopes * tilt_slopes.transpose();
  errors.weight =
      (errors.from_slowness + errors.from_polarization + floor_variance * Matrix3::Identity())
          .inverse();
  for (int axis = 0; axis < 3; ++axis) {
    if (row.is_measured[axis] == 0) {
      const Vector3 slope = slowness_slopes * row.axes().col(axis);
      const Vector3 absorbed = errors.weight * slope;
      const double any_size = 1e-6 / square(row.slowness_length);
      errors.weight -= absorbed * absorbed.transpose() / (absorbed.dot(slope) + any_size);
    }
  }
  return errors;
}

solver::Matrix information_of(const Rows& rows, const Stiffness& stiffness, double floor) {
  const Christoffel rock(stiffness);
  NormalEquations sums;
  for (const Row& row : rows) {
    if (!row.is_outlier) {
      sums.add_hessian(row.plane_wave.slowness, row.plane_wave.polarization,
                       errors_at_wave(rock, row, floor).weight);
    }
  }
  return sums.total().curvature;
}

}  // namespace anisovsp::invert
