#include "family.hpp"

#include <Eigen/Geometry>

namespace anisovsp::invert {
namespace {

using elastic::Symmetry;

// A turn about x3 changes nothing in a TI rock, and keeps a monoclinic one within its basis.
Index angles_of(Symmetry symmetry) {
  if (symmetry == Symmetry::isotropic || symmetry == Symmetry::triclinic) {
    return 0;
  }
  return symmetry == Symmetry::orthorhombic ? 3 : 2;
}

// The axes after turning about their own x1, then x2, then x3, as far as there are angles.
Matrix3 turned(Matrix3 axes, const Vector& angles) {
  for (Index axis = 0; axis < angles.size(); ++axis) {
    axes = axes * Eigen::AngleAxisd(angles[axis], Vector3::Unit(axis)).toRotationMatrix();
  }
  return axes;
}

Family class_family(Symmetry symmetry, const Matrix3& first_axes, Index angles, double scale) {
  const Matrix basis = scale * elastic::basis(symmetry);
  const auto axes = [=](const Vector& unknowns) {
    return turned(first_axes, unknowns.tail(angles));
  };
  if (angles == 0) {
    // The family is then linear, and its basis is turned once and for all.
    Matrix slopes = basis;
    for (auto column : slopes.colwise()) {
      column = Stiffness::from_constants(column).rotated(first_axes).constants();
    }
    return {[=](const Vector& unknowns) { return Stiffness::from_constants(slopes * unknowns); },
            [=](const Vector&) { return slopes; }, axes};
  }
  const auto stiffness = [=](const Vector& unknowns) {
    return Stiffness::from_constants(basis * unknowns.head(basis.cols())).rotated(axes(unknowns));
  };
  const auto jacobian = [=](const Vector& unknowns) {
    Matrix slopes(elastic::constant_count, unknowns.size());
    const Matrix3 own = axes(unknowns);
    for (Index column = 0; column < basis.cols(); ++column) {
      slopes.col(column) = Stiffness::from_constants(basis.col(column)).rotated(own).constants();
    }
    for (Index angle = 0; angle < angles; ++angle) {
      const Vector3 about = turned(first_axes, unknowns.segment(basis.cols(), angle)).col(angle);
      slopes.col(basis.cols() + angle) = elastic::turning_rate(stiffness(unknowns), about);
    }
    return slopes;
  };
  return {stiffness, jacobian, axes};
}

void add_pull(solver::Misfit& misfit, const Vector& weights, const Vector& offset) {
  misfit.value += weights.dot(offset.cwiseAbs2());
  misfit.gradient += weights.cwiseProduct(offset);
  misfit.curvature.diagonal() += weights;
}

}  // namespace

Matrix Member::reduced(const Matrix& information) const {
  const Matrix slopes = jacobian();
  Matrix product = slopes.transpose() * information * slopes;
  if (family.prior_weights.size() > 0) {
    product.diagonal() += family.prior_weights;
  }
  return product;
}

double typical_modulus(const Stiffness& stiffness) {
  return stiffness.voigt().diagonal().head<3>().mean();
}

Member member_of_class(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes,
                       bool turns_freely) {
  const double scale = typical_modulus(stiffness);
  const Index angles = turns_freely ? angles_of(symmetry) : 0;
  const Matrix basis = elastic::basis(symmetry);
  const Vector own =
      stiffness.rotated(axes.transpose()).constants().cwiseProduct(elastic::multiplicities());
  Vector unknowns = Vector::Zero(basis.cols() + angles);
  unknowns.head(basis.cols()) = basis.transpose() * own / scale;
  return {class_family(symmetry, axes, angles, scale), unknowns};
}

Matrix slopes_of(const std::function<Vector(const Vector&)>& function, const Vector& at) {
  constexpr double step = 1e-6;
  Matrix slopes;
  for (Index column = 0; column < at.size(); ++column) {
    const Vector shift = step * Vector::Unit(at.size(), column);
    const Vector slope = (function(at + shift) - function(at - shift)) / (2 * step);
    slopes.conservativeResize(slope.size(), at.size());
    slopes.col(column) = slope;
  }
  return slopes;
}

solver::Misfit by_unknowns(const solver::Misfit& by_constants, const Matrix& jacobian) {
  return {by_constants.value, jacobian.transpose() * by_constants.gradient,
          jacobian.transpose() * by_constants.curvature * jacobian};
}

solver::Solution minimise_over(Member& member, const TensorMisfit& misfit,
                               const solver::Options& options) {
  const Family& family = member.family;
  const Vector start = member.unknowns;
  const auto objective = [&](const Vector& unknowns) {
    const solver::Misfit by_constants = misfit(family.stiffness(unknowns));
    if (!std::isfinite(by_constants.value)) {
      return solver::Misfit{HUGE_VAL};
    }
    solver::Misfit whole = by_unknowns(by_constants, family.jacobian(unknowns));
    add_pull(whole, Vector::Constant(start.size(), family.pull), unknowns - start);
    if (family.prior_weights.size() > 0) {
      add_pull(whole, family.prior_weights, unknowns - family.prior_centre);
    }
    return whole;
  };
  solver::Solution solution = solver::minimise(objective, start, options);
  member.unknowns = solution.unknowns;
  return solution;
}

}  // namespace anisovsp::invert
