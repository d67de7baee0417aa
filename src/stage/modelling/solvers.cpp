#include "solvers.hpp"

namespace anisovsp::stage {
namespace {

void add_job_size(const wave::JobSize& job, Outcome& outcome) {
  const auto megabytes = static_cast<core::Index>(100 * std::ceil(job.bytes_per_rank / 1e8));
  const double minutes = std::ceil(job.seconds / 60);
  outcome.summary += fmt::format("job       sbatch --ntasks={} --mem-per-cpu={}M --time={:.0f}\n",
                                 job.ranks, megabytes, minutes);
  outcome.json["job"] = {
      {"ranks", job.ranks}, {"megabytes_per_rank", megabytes}, {"minutes", minutes}};
}

}  // namespace

Outcome announced_plan(const PlannedModel& model, const Invocation& call) {
  for (const std::string& warning : model.warnings) {
    call.reporter.warn(warning);
  }
  Outcome outcome{model.description.summary + '\n', model.description.json};
  if (call.options.flag("dry_run")) {
    add_job_size(model.job, outcome);
  }
  return outcome;
}

io::Provenance provenance_with_plan(const PlannedModel& model, const Invocation& call) {
  return {call.provenance.command,
          fmt::format("{}\n# plan: {}\n", call.provenance.input, model.description.json.dump())};
}

std::string rough_time(double seconds) {
  if (seconds < 90) {
    return fmt::format("{:.2g} s", seconds);
  }
  return seconds < 5400 ? fmt::format("{:.0f} minutes", seconds / 60)
                        : fmt::format("{:.0f} hours", seconds / 3600);
}

}  // namespace anisovsp::stage
