#pragma once

#include "class_fit.hpp"

/// A tensor in the terms that people use: axes, anisotropy parameters and splitting.
namespace anisovsp::invert {

/// Of a model of that class, in their conventional order.
Matrix3 axes_of(const Model& model, elastic::Symmetry symmetry);

/// Thomsen's parameters for TI, Tsvankin's for lower symmetries, and the angles of the axes.
Quantities parameters_of(const Model& model, elastic::Symmetry symmetry);

struct SymmetryChoice {
  std::vector<Model> models;  ///< the best of each class
  std::vector<SymmetryTest> tests;
  elastic::Symmetry simplest = elastic::Symmetry::triclinic;

  const Model& model(elastic::Symmetry symmetry) const {
    return models.at(static_cast<std::size_t>(symmetry));
  }
};

/// Tests each class against the triclinic target. `misfit_excess` is how many times worse the rows
/// fit than their errors say.
SymmetryChoice choose_symmetry(const Target& target, double misfit_excess,
                               const std::optional<Matrix3>& axes);

/// `fitted` is of the class `symmetry`.
SymmetryEstimate described(const SymmetryChoice& choice, const Target& target,
                           elastic::Symmetry symmetry, const Estimated& fitted, bool is_imposed);

/// The chance of a rise in misfit so large, going from the target to the model.
SymmetryTest test_against(const Target& target, const Model& model, double misfit_excess);

/// A simpler rock is kept unless so large a misfit is rarer than this.
inline constexpr double significance = 1e-3;

}  // namespace anisovsp::invert
