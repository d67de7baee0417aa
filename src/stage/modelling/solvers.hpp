#pragma once

#include "anisovsp/wave/model.hpp"
#include "stage/command.hpp"

/// The two forward solvers, as `model` runs them.
namespace anisovsp::stage {

/// A solver that has planned its work on a study, which must outlive it.
struct PlannedModel {
  /// The plan, for a person and for a program.
  Outcome description;
  std::vector<std::string> warnings;
  survey::GatherLayout gathers;
  core::Index traces = 0;
  wave::JobSize job;
  /// Collective. It may add to the JSON, and returns any words on its speed for the summary.
  std::function<std::string(const survey::TraceWriter&, const parallel::Checkpoint&, Json&)>
      simulate;
};

/// All three are collective.
PlannedModel plan_finite_differences(const wave::Study& study, const Invocation& call);
PlannedModel plan_layered(const wave::Study& study, const Invocation& call);
/// Writes snapshots of one shot to the call's output, or only plans them in a dry run.
Outcome model_snapshots(const wave::Study& study, const Invocation& call);

/// An estimate of the layered solver's time on one core; nothing if it cannot model the study.
std::optional<double> layered_core_seconds(const wave::Study& study);

/// Says the plan's warnings, and returns the plan, with the size of a job if this is a dry run.
Outcome announced_plan(const PlannedModel& model, const Invocation& call);
/// The stored input also says what the plan chose.
io::Provenance provenance_with_plan(const PlannedModel& model, const Invocation& call);
/// Such as "40 s" or "3 hours".
std::string rough_time(double seconds);

}  // namespace anisovsp::stage
