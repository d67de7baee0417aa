#pragma once

#include "anisovsp/survey/results.hpp"
#include "command.hpp"

/// The rock that a synthetic study was made from, held against its estimates.
namespace anisovsp::stage {

/// Results of the kind "truth": the constants and Thomsen's parameters at each receiver. `plan` is
/// the JSON of `model`, which a gridded medium needs.
survey::Results truth_at_receivers(const core::Settings& study, const Json& plan);

/// Adds the truth's columns, each named `true_` and its own name, to a profile of estimates.
void add_truth(const survey::Results& truth, survey::Results& profile);

/// One level of a stiffness profile that has them, as a table of true and estimated constants.
Outcome truth_table(const survey::Results& profile, core::Index level);

}  // namespace anisovsp::stage
