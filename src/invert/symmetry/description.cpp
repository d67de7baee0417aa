#include "description.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/tensor.hpp"
#include "invert/misfit/sheets.hpp"

namespace anisovsp::invert {
namespace {

using elastic::Symmetry;

Vector3 axis_errors_of(const Estimated& estimated, Symmetry symmetry) {
  const Matrix3 axes = axes_of(estimated.model, symmetry);
  const auto components = [&](const Vector& unknowns) -> Vector {
    Matrix3 moved = axes_of({estimated.model.parametrisation, unknowns}, symmetry);
    for (int axis = 0; axis < 3; ++axis) {
      moved.col(axis) *= std::copysign(core::degrees(1), moved.col(axis).dot(axes.col(axis)));
    }
    return moved.reshaped();
  };
  const Vector variances = covariance_of(numerical_jacobian(components, estimated.model.unknowns),
                                         estimated.uncertainty, Vector::Ones(9))
                               .diagonal();
  Vector3 errors = variances.reshaped(3, 3).colwise().sum().cwiseAbs().cwiseSqrt();
  if (symmetry == Symmetry::ti) {
    errors.head<2>().setConstant(unmeasured);
  }
  return errors;
}

Quantities splitting_with_errors(const Estimated& estimated) {
  constexpr double least_sigmas = 2;  // without significant splitting there is no fast direction
  const Parametrisation& parametrisation = estimated.model.parametrisation;
  Quantities found = with_errors(
      [&](const Vector& unknowns) { return splitting_of(parametrisation.stiffness(unknowns)); },
      estimated);
  const Quantity splitting = quantity_named(found, "splitting");
  if (!(splitting.value > least_sigmas * splitting.sigma)) {
    found.front() = {"fast_azimuth"};
  }
  return found;
}

void describe(const Estimated& estimated, Symmetry symmetry, SymmetryEstimate& estimate) {
  estimate.described_as = symmetry;
  const auto parameters = [&](const Vector& unknowns) {
    return parameters_of({estimated.model.parametrisation, unknowns}, symmetry);
  };
  estimate.parameters = with_errors(parameters, estimated);
  if (symmetry != Symmetry::isotropic) {
    estimate.axes = axes_of(estimated.model, symmetry);
    estimate.axis_errors = axis_errors_of(estimated, symmetry);
  }
}

}  // namespace

Matrix3 axes_of(const Model& model, Symmetry symmetry) {
  return elastic::conventional_axes(model.stiffness(), symmetry,
                                    model.parametrisation.axes(model.unknowns));
}

Quantities parameters_of(const Model& model, Symmetry symmetry) {
  const Matrix3 axes = axes_of(model, symmetry);
  const elastic::Tsvankin own = elastic::to_tsvankin(model.stiffness().rotated(axes.transpose()));
  Quantities all = {{"vp0", core::metres_per_km * own.vp0}, {"vs0", core::metres_per_km * own.vs0}};
  if (symmetry == Symmetry::isotropic) {
    return all;
  }
  if (symmetry == Symmetry::ti) {
    all.insert(all.end(),
               {{"epsilon", own.epsilon2}, {"delta", own.delta2}, {"gamma", own.gamma2}});
  } else {
    all.insert(all.end(), {{"epsilon1", own.epsilon1},
                           {"epsilon2", own.epsilon2},
                           {"delta1", own.delta1},
                           {"delta2", own.delta2},
                           {"delta3", own.delta3},
                           {"gamma1", own.gamma1},
                           {"gamma2", own.gamma2},
                           {"x1_azimuth", elastic::azimuth_of_line(axes.col(0))}});
  }
  all.push_back({"tilt", elastic::polar_angle(axes.col(2))});
  all.push_back({"tilt_azimuth", elastic::azimuth_angle(axes.col(2))});
  return all;
}

Quantities splitting_of(const Stiffness& stiffness) {
  const Sheets vertical = sheets_of(stiffness.christoffel(Vector3::UnitZ()));
  const double splitting = (vertical.squared_speeds[1] / vertical.squared_speeds[2] - 1) / 2;
  const double azimuth = elastic::azimuth_of_line(vertical.polarizations.col(1));
  return {{"fast_azimuth", splitting > 1e-9 ? azimuth : unmeasured}, {"splitting", splitting}};
}

SymmetryTest test_against(const Target& target, const Model& model, double misfit_excess) {
  SymmetryTest test;
  test.statistic = target.misfit(model.stiffness()).value / misfit_excess;
  test.degrees_of_freedom =
      std::max<Index>(target.rank - target.estimated(model).uncertainty.rank(), 0);
  test.probability = solver::chi_square_tail(test.statistic, test.degrees_of_freedom);
  return test;
}

SymmetryChoice choose_symmetry(const Target& target, double misfit_excess,
                               const std::optional<Matrix3>& axes) {
  SymmetryChoice choice;
  for (const Symmetry symmetry : {Symmetry::isotropic, Symmetry::ti, Symmetry::orthorhombic,
                                  Symmetry::monoclinic, Symmetry::triclinic}) {
    choice.models.push_back(nearest_of_class(target, symmetry, axes));
    SymmetryTest test = test_against(target, choice.models.back(), misfit_excess);
    test.symmetry = symmetry;
    choice.tests.push_back(test);
    if (test.probability >= significance) {
      choice.simplest = std::min(choice.simplest, symmetry);
    }
  }
  return choice;
}

SymmetryEstimate described(const SymmetryChoice& choice, const Target& target, Symmetry symmetry,
                           const Estimated& fitted, bool is_imposed) {
  SymmetryEstimate estimate{symmetry, choice.tests};
  // Parameters about a nearly horizontal x3 would make a shale's epsilon and gamma negative.
  const bool has_upright_mirror = symmetry == Symmetry::monoclinic &&
                                  elastic::polar_angle(axes_of(fitted.model, symmetry).col(2)) > 45;
  if (symmetry == Symmetry::triclinic || (has_upright_mirror && !is_imposed)) {
    describe(target.estimated(choice.model(Symmetry::orthorhombic)), Symmetry::orthorhombic,
             estimate);
  } else {
    describe(fitted, symmetry, estimate);
  }
  const Quantities splitting = splitting_with_errors(fitted);
  estimate.parameters.insert(estimate.parameters.end(), splitting.begin(), splitting.end());
  return estimate;
}

}  // namespace anisovsp::invert
