#include "layered/model.hpp"
#include "solvers.hpp"
#include "stage/shared.hpp"
#include "wave/study.hpp"

namespace anisovsp::stage {
namespace {

layered::Study layered_study(const wave::Study& study) {
  const auto* layers = std::get_if<survey::Layers>(&study.medium);
  if (layers == nullptr) {
    throw core::InputError(
        "medium: the layered solver needs flat layers, and this medium is a cube; use finite "
        "differences");
  }
  return {.layers = *layers,
          .has_free_surface = study.has_free_surface,
          .reference_frequency = wave::reference_frequency_of(study),
          .acquisition = wave::acquisition_of(study),
          .is_for_other_nodes = study.is_for_other_nodes};
}

Outcome layered_description(const layered::Plan& plan) {
  const std::string azimuths =
      plan.general_layers > 0 ? fmt::format(", at about {} azimuths", plan.azimuths) : "";
  return {fmt::format("layers    {} in reach of the record, of which {} are not VTI\n"
                      "spectrum  {} frequencies up to {:.3g} Hz, damped by {:.2g} a second\n"
                      "waves     up to {} wavenumbers{}\n"
                      "time      about {} on one core\n"
                      "memory    {:.3g} GB on each rank",
                      plan.layers, plan.general_layers, plan.frequencies, plan.highest_frequency,
                      plan.damping, plan.wavenumbers, azimuths, rough_time(plan.core_seconds),
                      plan.bytes_per_rank / 1e9),
          {{"solver", "layered"},
           {"layers", plan.layers},
           {"general_layers", plan.general_layers},
           {"frequencies", plan.frequencies},
           {"highest_frequency", plan.highest_frequency},
           {"damping", plan.damping},
           {"wavenumbers", plan.wavenumbers},
           {"azimuths", plan.azimuths},
           {"core_seconds", plan.core_seconds},
           {"memory_bytes_per_rank", plan.bytes_per_rank},
           {"warnings", plan.warnings}}};
}

// Enough ranks to finish in a quarter of an hour, each with several frequencies.
wave::JobSize layered_job(const layered::Plan& plan) {
  constexpr double longest_wait = 900;
  constexpr double to_spare = 3;
  constexpr double program_bytes = 3e8;
  const double most_ranks = std::ceil(static_cast<double>(plan.frequencies) / 4);
  const double ranks = std::clamp(std::ceil(plan.core_seconds / longest_wait), 1.0, most_ranks);
  return {std::llround(ranks), plan.bytes_per_rank + program_bytes,
          to_spare * plan.core_seconds / ranks};
}

}  // namespace

PlannedModel plan_layered(const wave::Study& study, const Invocation& call) {
  return naming_refusals(call.study.place(), [&] {
    const layered::Study own = layered_study(study);
    const layered::Plan plan = layered::make_plan(own, call.ranks);
    const auto simulate = [own, &call](const survey::TraceWriter& write,
                                       const parallel::Checkpoint& checkpoint, Json&) {
      layered::simulate(own, call.ranks, write, call.reporter, checkpoint);
      return std::string();
    };
    return PlannedModel{.description = layered_description(plan),
                        .warnings = plan.warnings,
                        .gathers = plan.gathers,
                        .traces = plan.traces,
                        .job = layered_job(plan),
                        .simulate = simulate};
  });
}

std::optional<double> layered_core_seconds(const wave::Study& study) {
  try {
    return layered::make_plan(layered_study(study), parallel::Communicator::self()).core_seconds;
  } catch (const core::InputError&) {
    return std::nullopt;
  }
}

}  // namespace anisovsp::stage
