#pragma once

#include "anisovsp/invert/design.hpp"
#include "anisovsp/invert/levels.hpp"
#include "anisovsp/parallel/checkpoint.hpp"

/// How estimates scatter over realizations of the noise.
namespace anisovsp::invert {

/// One set of conditions, tried at every level.
struct SweepCase {
  /// The noise that is added, in percent and degrees. NaN takes what the level's own rows show.
  double slowness_error = unmeasured;
  double polarization_error = unmeasured;
  double aperture = 90;  ///< degrees from the vertical
  int scenario = 1;
  Estimator estimator = Estimator::maximum_likelihood;
};

struct SweepOptions {
  std::vector<SweepCase> cases{SweepCase{}};
  Index realizations = 100;
  std::uint64_t seed = 0;
  /// Draws the shots anew, with replacement, and adds no noise. The cases' errors then only weigh
  /// the rows.
  bool is_bootstrap = false;
  elastic::Symmetry symmetry = elastic::Symmetry::triclinic;
  std::optional<elastic::Matrix3> axes{};
  /// The rock of each level; by default the fit to its rows.
  std::vector<elastic::Stiffness> truths{};
};

/// One case at one level. A constant that the case cannot see is NaN throughout.
struct Scatter {
  double depth = 0;
  SweepCase conditions{};
  std::string failure{};  ///< empty unless the level's own rows could not be fitted
  Index failed = 0;       ///< realizations, which are left out
  elastic::Constants truth = elastic::Constants::Constant(unmeasured);
  elastic::Constants mean = truth;
  elastic::Constants deviation = truth;
  elastic::Constants predicted = truth;  ///< the Cramer-Rao bound
  /// The percent of realizations whose own 95% interval holds the truth.
  elastic::Constants coverage = truth;
};

/// Collective. Case by case, and within a case from the top down. The numbers do not depend on the
/// count of ranks, and all cases share their random draws.
std::vector<Scatter> sweep(const survey::Observations& observations,
                           const std::vector<Level>& levels, const SweepOptions& options,
                           const parallel::Communicator& ranks, const core::Reporter& reporter = {},
                           const parallel::Checkpoint& checkpoint = {});

/// Over the constants that are seen, in km^2/s^2 and percent.
struct ScatterSummary {
  double bias = 0;  ///< root mean square, as are the next two
  double deviation = 0;
  double predicted = 0;
  double coverage = 0;  ///< mean
};
ScatterSummary summary_of(const Scatter& scatter);

survey::Results sweep_results(const std::vector<Scatter>& scatters);

}  // namespace anisovsp::invert
