#include "parametrisation.hpp"

#include <Eigen/Geometry>

namespace anisovsp::elastic {
namespace {

// A turn about x3 changes nothing in a TI rock, and keeps a monoclinic one within its basis.
Eigen::Index angles_of(Symmetry symmetry) {
  if (symmetry == Symmetry::isotropic || symmetry == Symmetry::triclinic) {
    return 0;
  }
  return symmetry == Symmetry::orthorhombic ? 3 : 2;
}

// The axes after turning about their own x1, then x2, then x3, as far as there are angles.
Matrix3 turned(Matrix3 axes, const Eigen::VectorXd& angles) {
  for (Eigen::Index axis = 0; axis < angles.size(); ++axis) {
    axes = axes * Eigen::AngleAxisd(angles[axis], Vector3::Unit(axis)).toRotationMatrix();
  }
  return axes;
}

Parametrisation class_parametrisation(Symmetry symmetry, const Matrix3& first_axes,
                                      Eigen::Index angles, double scale) {
  const Eigen::MatrixXd columns = scale * basis(symmetry);
  const auto axes = [=](const Eigen::VectorXd& unknowns) {
    return turned(first_axes, unknowns.tail(angles));
  };
  if (angles == 0) {
    // The parametrisation is then linear, and its basis is turned once and for all.
    Eigen::MatrixXd slopes = columns;
    for (auto column : slopes.colwise()) {
      column = Stiffness::from_constants(column).rotated(first_axes).constants();
    }
    return {[=](const Eigen::VectorXd& unknowns) {
              return Stiffness::from_constants(slopes * unknowns);
            },
            [=](const Eigen::VectorXd&) { return slopes; }, axes};
  }
  const auto stiffness = [=](const Eigen::VectorXd& unknowns) {
    return Stiffness::from_constants(columns * unknowns.head(columns.cols()))
        .rotated(axes(unknowns));
  };
  const auto jacobian = [=](const Eigen::VectorXd& unknowns) {
    Eigen::MatrixXd slopes(constant_count, unknowns.size());
    const Matrix3 own = axes(unknowns);
    for (Eigen::Index column = 0; column < columns.cols(); ++column) {
      slopes.col(column) = Stiffness::from_constants(columns.col(column)).rotated(own).constants();
    }
    for (Eigen::Index angle = 0; angle < angles; ++angle) {
      const Vector3 about = turned(first_axes, unknowns.segment(columns.cols(), angle)).col(angle);
      slopes.col(columns.cols() + angle) = turning_rate(stiffness(unknowns), about);
    }
    return slopes;
  };
  return {stiffness, jacobian, axes};
}

}  // namespace

Eigen::MatrixXd Model::reduced(const Eigen::MatrixXd& information) const {
  const Eigen::MatrixXd slopes = jacobian();
  Eigen::MatrixXd product = slopes.transpose() * information * slopes;
  if (parametrisation.prior_weights.size() > 0) {
    product.diagonal() += parametrisation.prior_weights;
  }
  return product;
}

double typical_modulus(const Stiffness& stiffness) {
  return stiffness.voigt().diagonal().head<3>().mean();
}

Model model_of_class(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes,
                     bool turns_freely) {
  const double scale = typical_modulus(stiffness);
  const Eigen::Index angles = turns_freely ? angles_of(symmetry) : 0;
  const Eigen::MatrixXd columns = basis(symmetry);
  const Eigen::VectorXd own =
      stiffness.rotated(axes.transpose()).constants().cwiseProduct(multiplicities());
  Eigen::VectorXd unknowns = Eigen::VectorXd::Zero(columns.cols() + angles);
  unknowns.head(columns.cols()) = columns.transpose() * own / scale;
  return {class_parametrisation(symmetry, axes, angles, scale), unknowns};
}

Eigen::MatrixXd numerical_jacobian(
    const std::function<Eigen::VectorXd(const Eigen::VectorXd&)>& function,
    const Eigen::VectorXd& at) {
  constexpr double step = 1e-6;
  Eigen::MatrixXd slopes;
  for (Eigen::Index column = 0; column < at.size(); ++column) {
    const Eigen::VectorXd shift = step * Eigen::VectorXd::Unit(at.size(), column);
    const Eigen::VectorXd slope = (function(at + shift) - function(at - shift)) / (2 * step);
    slopes.conservativeResize(slope.size(), at.size());
    slopes.col(column) = slope;
  }
  return slopes;
}

}  // namespace anisovsp::elastic
