#pragma once

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/invert/levels.hpp"
#include "anisovsp/invert/options.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/survey/results.hpp"

namespace anisovsp::invert {

/// The stiffness at one level. A level that cannot be fitted comes back with its `failure`.
StiffnessEstimate estimate_stiffness(const survey::Observations& observations, const Level& level,
                                     const StiffnessOptions& options);

/// Collective: the levels are shared among the ranks, and every rank gets them all. Axes and
/// azimuths keep their sense from one level to the next.
std::vector<StiffnessEstimate> estimate_profile(const survey::Observations& observations,
                                                const std::vector<Level>& levels,
                                                const StiffnessOptions& options,
                                                const parallel::Communicator& ranks,
                                                const core::Reporter& reporter = {},
                                                const parallel::Checkpoint& checkpoint = {});

/// Everything in the profile, as arrays.
survey::Results stiffness_results(const std::vector<StiffnessEstimate>& profile,
                                  const survey::Observations& observations);

}  // namespace anisovsp::invert
