#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "invert/search/estimators.hpp"
#include "invert/search/start.hpp"
#include "invert/symmetry/description.hpp"
#include "invert/uncertainty/coverage.hpp"
#include "vti_methods.hpp"

// A TI rock fitted by the exact likelihood. With x and z the squares of the horizontal and the
// vertical slowness, P and SV obey
//
//     (c11 x + c44 z - 1) (c44 x + c33 z - 1) = (c13 + c44)^2 x z.
//
// The rows give either both slownesses (Gaiser, 1990; Miller and Spencer, 1994), or the vertical
// one with the polarization (Grechka and Mateeva, 2007). P hardly resolves c44, which has a prior.
namespace anisovsp::invert {
namespace {

using elastic::Symmetry;

// Given c44, the dispersion relation of P is linear in c11, c33 and one product (Miller and
// Spencer, 1994). Noise and outliers mislead that solution, so only a likely rock is taken.
std::optional<elastic::Thomsen> linear_vti(const Rows& rows, const elastic::Thomsen& plain) {
  const double c44 = plain.vs0 * plain.vs0;
  Matrix3 products = Matrix3::Zero();
  Vector3 projections = Vector3::Zero();
  for (const Row& row : rows) {
    if (row.is_p() && row.has_slowness()) {
      const double x = row.slowness.head<2>().squaredNorm();
      const double z = row.slowness.z() * row.slowness.z();
      const Vector3 terms(c44 * x * x - x, c44 * z * z - z, x * z);
      products += terms * terms.transpose();
      projections += terms * (c44 * (x + z) - 1);
    }
  }
  const Vector3 found = products.inverse() * projections;
  const double c11 = found[0];
  const double c33 = found[1];
  const double coupling = c11 * c33 + c44 * c44 - found[2];  // (c13 + c44)^2
  Matrix6 voigt = elastic::from_thomsen(plain).voigt();
  voigt(0, 0) = c11;
  voigt(2, 2) = c33;
  voigt(0, 2) = voigt(2, 0) = std::sqrt(coupling) - c44;
  const elastic::Thomsen rock = elastic::to_thomsen(Stiffness::from_voigt(voigt));
  const bool is_likely = coupling > 0 && std::abs(rock.vp0 / plain.vp0 - 1) < 0.15 &&
                         std::abs(rock.epsilon - 0.15) < 0.2 && std::abs(rock.delta) < 0.25;
  return is_likely && elastic::from_thomsen(rock).is_positive_definite() ? std::optional(rock)
                                                                         : std::nullopt;
}

// One unknown of the TI class is c44 alone, so the prior holds that one.
Model first_vti(const Rows& rows, double vp, const ShearPrior& prior, bool fits_tilt) {
  const double vs = std::min(prior.speed, largest_vs_over_vp * vp);
  // Some gamma keeps SH apart from SV from the first step on.
  const elastic::Thomsen plain{vp, vs, 0.01, 0.01, 0.01};
  Model model = model_of_class(elastic::from_thomsen(linear_vti(rows, plain).value_or(plain)),
                               Symmetry::ti, Matrix3::Identity(), fits_tilt);
  const Vector slopes = model.jacobian().row(elastic::constant_index(3, 3));
  Index shear = 0;
  const double per_unknown = slopes.maxCoeff(&shear);
  model.parametrisation.prior_centre = model.unknowns;
  model.parametrisation.prior_centre[shear] = prior.speed * prior.speed / per_unknown;
  model.parametrisation.prior_weights = Vector::Zero(model.unknowns.size());
  model.parametrisation.prior_weights[shear] =
      std::pow(per_unknown / (2 * prior.speed * prior.sigma), 2);
  model.parametrisation.damping = 0.02;  // polarizations to 45 degrees hold epsilon only loosely
  return model;
}

Quantities exact_quantities(const Model& model, bool has_sh, bool fits_tilt) {
  const Matrix3 axes = model.parametrisation.axes(model.unknowns);
  const elastic::Thomsen thomsen = elastic::to_thomsen(model.stiffness().rotated(axes.transpose()));
  Quantities all = vti_quantities(thomsen);
  if (has_sh) {
    all.push_back({"gamma", thomsen.gamma});
  }
  if (fits_tilt) {
    const Vector3 axis = axes.col(2) * std::copysign(1.0, axes(2, 2));
    all.insert(all.end(), {{"tilt", elastic::polar_angle(axis)},
                           {"tilt_azimuth", elastic::azimuth_angle(axis)}});
  }
  return all;
}

double sides_probability(const Fit& fit, double misfit_excess) {
  const std::vector<bool> sides = sides_of(fit.rows);
  const Matrix slopes = fit.model.jacobian();
  const auto misfit_of_side = [&](bool side) {
    Fit half = fit;
    for (std::size_t index = 0; index < sides.size(); ++index) {
      half.rows[index].is_outlier = half.rows[index].is_outlier || sides[index] != side;
    }
    return by_unknowns(half.misfit(fit.model.stiffness()), slopes);
  };
  return same_sides_probability(misfit_of_side(false), misfit_of_side(true),
                                fit.model.parametrisation.prior_weights, misfit_excess);
}

}  // namespace

void fit_exact_vti(Rows rows, const Level& level, double typical_vp, const ShearPrior& prior,
                   bool fits_tilt, VtiEstimate& estimate) {
  const Model first = first_vti(rows, typical_vp, prior, fits_tilt);
  Fit fit{std::move(rows), first, Form::exact};
  fit.measure_rows();
  fit.settle();
  const Estimated estimated{fit.model, uncertainty_of(fit, fit.model.stiffness())};
  const bool has_sh = std::ranges::count(fit.rows, Wave::sh, &Row::wave) > 0;
  const auto quantities = [&](const Vector& unknowns) {
    return exact_quantities({fit.model.parametrisation, unknowns}, has_sh, fits_tilt);
  };
  const auto [parameters, correlation] = with_correlations(quantities, estimated);
  estimate.parameters = parameters;
  estimate.correlation = correlation.topLeftCorner<4, 4>();
  estimate.fit = record_of(fit, level, estimated.uncertainty.rank() - 1);
  estimate.same_sides_probability =
      sides_probability(fit, std::fmax(estimate.fit.reduced_chi_square, 1));
}

}  // namespace anisovsp::invert
