#pragma once

#include <functional>

#include "anisovsp/elastic/symmetry.hpp"

/// A tensor c(m) as a function of a few unknowns m, with its Jacobian. For a symmetry class,
///
///     c(m) = R(angles) sum_k m_k B_k,
///
/// where the B_k are the class's orthonormal basis and R turns the tensor by up to three angles.
namespace anisovsp::elastic {

/// A parametrisation of the tensor, with unknowns of a size near 1.
struct Parametrisation {
  std::function<Stiffness(const Eigen::VectorXd&)> stiffness;
  /// Of the 21 constants by the unknowns.
  std::function<Eigen::MatrixXd(const Eigen::VectorXd&)> jacobian;
  /// The rock's own axes, where it has any.
  std::function<Matrix3(const Eigen::VectorXd&)> axes = [](const Eigen::VectorXd&) {
    return Matrix3::Identity();
  };
  /// What is known beforehand: an inverse variance for each unknown, or nothing.
  Eigen::VectorXd prior_weights{};
  Eigen::VectorXd prior_centre{};
  /// The weight of the damping towards where a minimisation starts.
  double damping = 1;
};

/// One tensor of a parametrisation.
struct Model {
  Parametrisation parametrisation;
  Eigen::VectorXd unknowns;

  Stiffness stiffness() const { return parametrisation.stiffness(unknowns); }
  Eigen::MatrixXd jacobian() const { return parametrisation.jacobian(unknowns); }
  /// From J'J by the constants to J'J by the unknowns, with the prior.
  Eigen::MatrixXd reduced(const Eigen::MatrixXd& information) const;
};

/// The mean of c11, c22 and c33.
double typical_modulus(const Stiffness& stiffness);

/// The tensor of the class that is nearest to `stiffness` in those axes.
Model model_of_class(const Stiffness& stiffness, Symmetry symmetry,
                     const Matrix3& axes = Matrix3::Identity(), bool turns_freely = true);

/// By central differences.
Eigen::MatrixXd numerical_jacobian(
    const std::function<Eigen::VectorXd(const Eigen::VectorXd&)>& function,
    const Eigen::VectorXd& at);

}  // namespace anisovsp::elastic
