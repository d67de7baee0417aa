#pragma once

#include <vector>

#include "anisovsp/process/picking.hpp"
#include "stage/command.hpp"

/// The second half of `measure`: from picks to the table of observations.
namespace anisovsp::stage {

struct PickedSurvey {
  process::PickingResult result;
  bool has_only_vertical_force = false;
};

/// The options that govern the slopes.
std::vector<Option> slowness_keys();

/// `--levels`, or the span that fits along the well start from.
core::Index fewest_levels(const core::Settings& options);

Outcome measure_observations(const Invocation& call, PickedSurvey picked);

void report_dropped(const process::Dropped& dropped, Outcome& outcome);
[[noreturn]] void reject_as_unmeasurable(const Invocation& call, const process::Dropped& dropped);

}  // namespace anisovsp::stage
