#include "anisovsp/wave/model.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "console.hpp"
#include "model_options.hpp"

namespace anisovsp::drivers {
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
      fmt::format("runs      {} ({} shooting), {:.3g} billion cell updates in all", plan.runs,
                  shooting_name(plan.shooting), cell_updates(plan) / 1e9),
      fmt::format("memory    {:.3g} GB", plan.bytes / 1e9),
      fmt::format("kernel    {}, {}; ranks {}, threads in each {}", kernel_name(plan),
                  plan.instruction_set, fmt::join(plan.blocks, " x "), plan.threads)};
  return fmt::format("{}", fmt::join(lines, "\n"));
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
          {"shooting", shooting_name(plan.shooting)},
          {"runs", plan.runs},
          {"memory_bytes", plan.bytes},
          {"kernel", kernel_name(plan)},
          {"instruction_set", plan.instruction_set},
          {"blocks", plan.blocks},
          {"threads", plan.threads},
          {"warnings", plan.warnings}};
}

wave::Plan plan_naming_case(const wave::Study& study, const Invocation& call) {
  try {
    return wave::make_plan(study, call.ranks);
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", call.study.place(), error.what());
  }
}

// The stored input also says what the plan chose.
io::Provenance provenance_with_plan(io::Provenance provenance, const wave::Plan& plan) {
  provenance.input += fmt::format("\n# plan: {}\n", plan_json(plan).dump());
  return provenance;
}

Outcome run_model(const Invocation& call) {
  const wave::Study study = read_model_study(call.study);
  const wave::Plan plan = plan_naming_case(study, call);
  for (const std::string& warning : plan.warnings) {
    call.reporter.warn(warning);
  }
  Outcome outcome{plan_text(plan) + '\n', plan_json(plan)};
  if (call.options.flag("dry_run")) {
    return outcome;
  }

  const std::filesystem::path output = call.required_output();
  io::GathersWriter writer(output, plan.gathers, provenance_with_plan(call.provenance, plan),
                           call.ranks);
  if (call.ranks.is_root()) {
    print_note(plan_text(plan));
  }
  const double began = MPI_Wtime();
  wave::simulate(
      study, plan, call.ranks, [&](const survey::Traces& traces) { writer.write(traces); },
      call.reporter);
  writer.commit();
  const double seconds = MPI_Wtime() - began;

  outcome.summary = fmt::format(
      "Wrote {} traces of {} samples to {} in {:.1f} s ({:.0f} million cell updates a second).\n",
      plan.gathers.all().count(), plan.gathers.samples, printable(output.string()), seconds,
      cell_updates(plan) / seconds / 1e6);
  outcome.json["output"] = output.string();
  outcome.json["seconds"] = seconds;
  return outcome;
}

}  // namespace

Command model_command() {
  return {.options = model_options(),
          .input = "CASE",
          .output_help = "The gathers, in HDF5",
          .output_extensions = {".h5", ".hdf5"},
          .default_output = "gathers.h5",
          .example = "mpirun -n 2 anisovsp model inputs/quickstart/case.toml -o gathers.h5",
          .sections = model_sections(),
          .run = run_model};
}

}  // namespace anisovsp::drivers
