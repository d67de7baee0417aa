#pragma once

#include <string>
#include <vector>

#include "anisovsp/elastic/symmetry.hpp"
#include "anisovsp/solver/least_squares.hpp"
#include "anisovsp/survey/observations.hpp"

/// What an inversion gives. NaN stands for a value that is not known.
namespace anisovsp::invert {

using core::Index;
using survey::unmeasured;

/// A number with one standard deviation. Speeds are in m/s, and angles in degrees.
struct Quantity {
  std::string name;
  double value = unmeasured;
  double sigma = unmeasured;
};
using Quantities = std::vector<Quantity>;

/// The one of that name, or else one that is not known.
Quantity quantity_named(const Quantities& quantities, const std::string& name);

/// The plane wave of the fitted rock that comes nearest to one row.
struct RowResidual {
  Index row = 0;  ///< its place among the observations that were given
  elastic::Vector3 slowness = elastic::Vector3::Constant(unmeasured);
  elastic::Vector3 polarization = elastic::Vector3::Constant(unmeasured);
  double chi_square = unmeasured;  ///< not known if the row says too little to be used
  bool is_wild = false;            ///< and so left out of the fit
};

/// How a fit went.
struct FitRecord {
  solver::Stop stop = solver::Stop::converged;
  std::vector<double> misfits{};  ///< at the start and after each iteration
  double reduced_chi_square = unmeasured;
  double slowness_error = unmeasured;      ///< percent: the median over the rows
  double polarization_error = unmeasured;  ///< degrees
  int scenario = 1;                        ///< the highest among the rows
  std::vector<RowResidual> rows{};

  Index used_rows() const;
  Index wild_rows() const;
};

struct SymmetryTest {
  elastic::Symmetry symmetry = elastic::Symmetry::triclinic;
  double statistic = 0;  ///< the rise in chi-square over the triclinic fit
  Index degrees_of_freedom = 0;
  double probability = 1;  ///< of so large a rise, if the rock has that symmetry
};

struct SymmetryEstimate {
  elastic::Symmetry symmetry = elastic::Symmetry::triclinic;  ///< the simplest that fits
  std::vector<SymmetryTest> tests{};
  /// The class that `axes` and `parameters` describe. A rock that is found triclinic, or monoclinic
  /// with a steep mirror plane, is described by the orthorhombic one that fits best.
  elastic::Symmetry described_as = elastic::Symmetry::triclinic;
  elastic::Matrix3 axes = elastic::Matrix3::Constant(unmeasured);
  elastic::Vector3 axis_errors = elastic::Vector3::Constant(unmeasured);  ///< degrees
  Quantities parameters{};
};

using ConstantMatrix = Eigen::Matrix<double, elastic::constant_count, elastic::constant_count>;

struct StiffnessEstimate {
  double depth = 0;
  std::string failure{};  ///< empty unless the level could not be fitted
  std::vector<std::string> warnings{};

  /// NaN where the data do not determine a constant.
  elastic::Constants stiffness = elastic::Constants::Constant(unmeasured);
  elastic::Constants sigma = elastic::Constants::Constant(unmeasured);
  ConstantMatrix covariance = ConstantMatrix::Constant(unmeasured);
  /// The factor that `sigma` includes for a pattern in the residuals.
  double error_widening = 1;
  /// A whole tensor that fits. What the data do not determine is arbitrary in it.
  elastic::Constants completed = elastic::Constants::Constant(unmeasured);
  bool is_positive_definite = false;
  /// Of the Frechet matrix, with data in standard deviations and constants in km^2/s^2.
  elastic::Constants singular_values = elastic::Constants::Constant(unmeasured);

  FitRecord fit{};
  SymmetryEstimate symmetry{};
  Quantities fractures{};
  /// Of so large a difference between scenarios 1 and 3, if the overburden is flat.
  double flat_overburden_probability = unmeasured;

  ConstantMatrix correlation() const;
  std::vector<std::string> unresolved() const;
};

}  // namespace anisovsp::invert
