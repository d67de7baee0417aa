#include <fmt/ranges.h>

#include "anisovsp/io/snapshots_file.hpp"
#include "anisovsp/wave/snapshots.hpp"
#include "setup/modelling.hpp"
#include "solvers.hpp"
#include "stage/shared.hpp"

namespace anisovsp::stage {
namespace {

double cell_updates(const wave::Plan& plan) {
  double updates = static_cast<double>(plan.runs) * static_cast<double>(plan.steps);
  for (const core::Index nodes : plan.grid.whole_size()) {
    updates *= static_cast<double>(nodes);
  }
  return updates;
}

std::string kernel_name(const wave::Plan& plan) {
  return plan.is_triclinic ? "triclinic" : "orthorhombic";
}

std::string plan_text(const wave::Plan& plan) {
  const wave::Grid& grid = plan.grid;
  const std::array<std::string, 6> lines = {
      fmt::format("grid      {} nodes {:g} m apart; {} with the absorbing zones",
                  fmt::join(grid.size, " x "), grid.spacing, fmt::join(grid.whole_size(), " x ")),
      fmt::format("accuracy  {:.1f} nodes per shortest wavelength", plan.nodes_per_wavelength),
      fmt::format("time      {} steps of {:.4g} ms, {:.0f}% of the stability limit", plan.steps,
                  1e3 * plan.step, 100 * plan.step / plan.stable_step),
      fmt::format("runs      {} ({} shooting), up to {:.3g} billion cell updates", plan.runs,
                  name_of(setup::shooting_names, plan.shooting), cell_updates(plan) / 1e9),
      fmt::format("memory    {:.3g} GB", plan.bytes / 1e9),
      fmt::format("kernel    {}, {}; groups {}, ranks in each {}, threads in each {}",
                  kernel_name(plan), plan.instruction_set, plan.groups,
                  fmt::join(plan.blocks, " x "), plan.threads)};
  const std::string loss =
      plan.relaxation_mechanisms > 0
          ? fmt::format("\nloss      by {} relaxation mechanisms", plan.relaxation_mechanisms)
          : "";
  return fmt::format("{}{}", fmt::join(lines, "\n"), loss);
}

Json plan_json(const wave::Plan& plan) {
  const wave::Grid& grid = plan.grid;
  return {{"spacing", grid.spacing},
          {"origin", {grid.origin.x(), grid.origin.y(), grid.origin.z()}},
          {"size", grid.size},
          {"size_with_zones", grid.whole_size()},
          {"nodes_per_wavelength", plan.nodes_per_wavelength},
          {"step", plan.step},
          {"stable_step", plan.stable_step},
          {"steps", plan.steps},
          {"shooting", name_of(setup::shooting_names, plan.shooting)},
          {"runs", plan.runs},
          {"cell_updates", cell_updates(plan)},
          {"memory_bytes", plan.bytes},
          {"kernel", kernel_name(plan)},
          {"relaxation_mechanisms", plan.relaxation_mechanisms},
          {"instruction_set", plan.instruction_set},
          {"groups", plan.groups},
          {"blocks", plan.blocks},
          {"threads", plan.threads},
          {"warnings", plan.warnings}};
}

wave::Study study_for_snapshots(const wave::Study& study, const core::Settings& options) {
  const core::Index shot = options.integer("snapshot_shot");
  if (shot > std::ssize(study.sources)) {
    options.reject("snapshot_shot", fmt::format("the last shot is {}", study.sources.size()));
  }
  auto force = study.forces.end() - 1;
  if (options.has("snapshot_force")) {
    force = std::ranges::find(study.forces, options.text("snapshot_force").front() - 'x');
    if (force == study.forces.end() || study.mechanism) {
      options.reject("snapshot_force", "is not one of source.forces");
    }
  }
  wave::Study single = wave::single_shot(study, shot - 1, force - study.forces.begin());
  single.groups = 1;
  return single;
}

wave::Plan grid_plan(const wave::Study& study, const Invocation& call) {
  return naming_refusals(call.study.place(), [&] { return wave::make_plan(study, call.ranks); });
}

PlannedModel planned_on_grid(const wave::Study& study, const wave::Plan& plan,
                             const Invocation& call) {
  const auto simulate = [&study, plan, &call](const survey::TraceWriter& write,
                                              const parallel::Checkpoint& checkpoint, Json& json) {
    const double began = MPI_Wtime();
    const double updates =
        wave::simulate(study, plan, call.ranks, write, call.reporter, checkpoint);
    json["cell_updates_done"] = updates;
    return fmt::format(" ({:.0f} million cell updates a second)",
                       updates / (MPI_Wtime() - began) / 1e6);
  };
  return {.description = {plan_text(plan), plan_json(plan)},
          .warnings = plan.warnings,
          .gathers = plan.gathers,
          .traces = plan.traces,
          .job = wave::suggest_job(study, plan),
          .simulate = simulate};
}

// Both times are rough, so only a large gain is worth a word.
void advise_layered_solver(const wave::Study& study, const wave::Plan& plan, Outcome& description) {
  constexpr double least_gain = 5;
  constexpr double least_seconds = 5;
  const double cells_per_second = plan.is_triclinic ? 55e6 : 130e6;  // docs/performance.md
  const double seconds = cell_updates(plan) / cells_per_second;
  const std::optional<double> layered =
      seconds > least_seconds ? layered_core_seconds(study) : std::nullopt;
  if (layered && least_gain * *layered < seconds) {
    description.summary += fmt::format(
        "\nadvice    the layers are flat, so --solver layered would take about {} on one core, and "
        "this about {}",
        rough_time(*layered), rough_time(seconds));
    description.json["layered_core_seconds"] = *layered;
  }
}

}  // namespace

PlannedModel plan_finite_differences(const wave::Study& study, const Invocation& call) {
  const wave::Plan plan = grid_plan(study, call);
  PlannedModel model = planned_on_grid(study, plan, call);
  advise_layered_solver(study, plan, model.description);
  return model;
}

Outcome model_snapshots(const wave::Study& study, const Invocation& call) {
  const wave::Study single = study_for_snapshots(study, call.options);
  const wave::Plan plan = grid_plan(single, call);
  const PlannedModel model = planned_on_grid(single, plan, call);
  Outcome outcome = announced_plan(model, call);
  if (call.options.flag("dry_run")) {
    return outcome;
  }
  const double began = MPI_Wtime();
  const survey::SnapshotLayout layout = wave::snapshot_layout(
      single, plan, call.options.optional_number("snapshot_interval").value_or(study.duration / 20),
      call.options.integer("snapshot_stride"));
  io::SnapshotsWriter writer(call.destination(), layout, provenance_with_plan(model, call),
                             call.ranks);
  call.note(model.description.summary);
  wave::take_snapshots(
      single, plan, layout, call.ranks,
      [&](const survey::SnapshotPart& part) { writer.write(part); }, call.reporter);
  writer.commit();
  outcome.summary =
      fmt::format("Wrote {0} snapshots of {1} nodes to {2} and {2}.h5.\n", layout.times.size(),
                  fmt::join(layout.size, " x "), printable(call.destination()));
  outcome.json["output"] = call.destination();
  outcome.json["seconds"] = MPI_Wtime() - began;
  return outcome;
}

}  // namespace anisovsp::stage
