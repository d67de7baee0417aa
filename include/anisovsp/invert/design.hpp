#pragma once

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/invert/options.hpp"
#include "anisovsp/survey/results.hpp"

/// What a planned survey would tell, before it is shot.
namespace anisovsp::invert {

/// The least errors that an unbiased estimate can have: the Cramer-Rao bound.
struct Prediction {
  Index rows = 0;
  elastic::Constants sigma = elastic::Constants::Constant(unmeasured);  ///< NaN where unseen
  /// Of the Frechet matrix, with data in standard deviations and constants in km^2/s^2.
  elastic::Constants singular_values = elastic::Constants::Zero();
  /// The expected distance from the true tensor, in percent; NaN if any constant is unseen.
  double tensor_error = unmeasured;
};

/// The rows are whole, exact waves of the rock. It heeds the errors, the scenario, the symmetry and
/// the axes of the options.
Prediction predict(const elastic::Stiffness& rock, const survey::Observations& rows,
                   const StiffnessOptions& options);

/// One way of cutting the planned survey down, under one scenario.
struct Variant {
  enum class Cut : std::uint8_t { none, aperture, azimuths, shots, waves };

  Cut cut = Cut::none;
  /// The largest polar angle, the width of a sector clockwise from north, or a count of shots.
  double value = unmeasured;
  std::string waves{};  ///< such as "P+S1"
  int scenario = 1;
  Prediction prediction{};
};

/// In the order of `Variant::Cut`.
inline const std::vector<std::string> cut_names{"none", "aperture", "azimuths", "shots", "waves"};

struct DesignCuts {
  std::vector<double> apertures{};
  std::vector<double> sectors{};
  std::vector<Index> shot_counts{};  ///< by default the survey is halved again and again
};

/// The whole survey first, and then each cut alone, all under the three scenarios.
std::vector<Variant> study_design(const elastic::Stiffness& rock, const survey::Observations& rows,
                                  const StiffnessOptions& options, const DesignCuts& cuts);

survey::Results design_results(const std::vector<Variant>& variants,
                               const elastic::Stiffness& rock);

}  // namespace anisovsp::invert
