#pragma once

#include <functional>

#include "anisovsp/solver/uncertainty.hpp"
#include "elastic/parametrisation.hpp"
#include "invert/misfit/row.hpp"

/// Damped Gauss-Newton minimisation over the unknowns m of a parametrisation, of
///
///     misfit(c(m)) + damping |m - m_start|^2 + (m - m_prior)' W (m - m_prior).
///
/// With B = dc/dm, a gradient g and a Hessian H by the constants become B' g and B' H B.
namespace anisovsp::invert {

using elastic::Model;
using elastic::model_of_class;
using elastic::numerical_jacobian;
using elastic::Parametrisation;
using elastic::typical_modulus;
using solver::Matrix;
using solver::Vector;

/// A misfit with its derivatives by the 21 constants.
using TensorMisfit = std::function<solver::Misfit(const Stiffness&)>;

/// From derivatives by the constants to those by unknowns with that Jacobian.
solver::Misfit by_unknowns(const solver::Misfit& by_constants, const Matrix& jacobian);

/// Moves the model to the least misfit. Weak damping towards where it started holds the null
/// space. A second call removes what is left of the damping's effect on the rest.
solver::Solution minimise_over(Model& model, const TensorMisfit& misfit,
                               const solver::Options& options = {});

}  // namespace anisovsp::invert
