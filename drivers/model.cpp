#include "anisovsp/wave/model.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/snapshots_file.hpp"
#include "anisovsp/wave/snapshots.hpp"
#include "console.hpp"
#include "model_options.hpp"
#include "saved_work.hpp"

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
      fmt::format("runs      {} ({} shooting), up to {:.3g} billion cell updates", plan.runs,
                  shooting_name(plan.shooting), cell_updates(plan) / 1e9),
      fmt::format("memory    {:.3g} GB", plan.bytes / 1e9),
      fmt::format("kernel    {}, {}; groups {}, ranks in each {}, threads in each {}",
                  kernel_name(plan), plan.instruction_set, plan.groups,
                  fmt::join(plan.blocks, " x "), plan.threads)};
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
          {"cell_updates", cell_updates(plan)},
          {"memory_bytes", plan.bytes},
          {"kernel", kernel_name(plan)},
          {"instruction_set", plan.instruction_set},
          {"groups", plan.groups},
          {"blocks", plan.blocks},
          {"threads", plan.threads},
          {"warnings", plan.warnings}};
}

void add_job_size(const wave::JobSize& job, Outcome& outcome) {
  const auto megabytes = static_cast<core::Index>(100 * std::ceil(job.bytes_per_rank / 1e8));
  const double minutes = std::ceil(job.seconds / 60);
  outcome.summary += fmt::format("job       sbatch --ntasks={} --mem-per-cpu={}M --time={:.0f}\n",
                                 job.ranks, megabytes, minutes);
  outcome.json["job"] = {
      {"ranks", job.ranks}, {"megabytes_per_rank", megabytes}, {"minutes", minutes}};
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

void announce_plan(const wave::Plan& plan, const Invocation& call) {
  if (call.ranks.is_root()) {
    print_note(plan_text(plan));
  }
}

// Returns the count of cell updates.
double model_into(io::GathersWriter& writer, const wave::Study& study, const wave::Plan& plan,
                  const Invocation& call, const SavedWork& saved) {
  announce_plan(plan, call);
  const double updates = wave::simulate(
      study, plan, call.ranks, [&](const survey::Traces& traces) { writer.write(traces); },
      call.reporter, saved.checkpoint());
  writer.commit();
  return updates;
}

// The level of noise depends on a whole shot, whose traces may come from many runs. So the clean
// traces go to a scratch file first.
double model_noisy_into(io::GathersWriter& writer, const wave::Noise& noise,
                        const wave::Study& study, const wave::Plan& plan, const Invocation& call,
                        const SavedWork& saved) {
  const io::PendingFile scratch(call.required_output().string() + ".clean", call.ranks);
  io::GathersWriter clean_writer(scratch.temporary(), plan.gathers, {}, call.ranks);
  const double updates = model_into(clean_writer, study, plan, call, saved);
  call.ranks.together([&] {
    const io::GathersReader clean(scratch.temporary());
    survey::TraceSelection selection = plan.gathers.all();
    const core::Range shots =
        core::even_share(selection.shots.end, call.ranks.size(), call.ranks.rank());
    for (core::Index shot = shots.begin; shot < shots.end; ++shot) {
      selection.shots = core::only(shot);
      survey::Traces traces = clean.read(selection);
      wave::add_noise(noise, study.wavelet, plan.gathers.interval, traces);
      writer.write(traces);
    }
  });
  writer.commit();
  return updates;
}

std::string write_modelled_gathers(const wave::Study& study,
                                   const std::optional<wave::Noise>& noise, const wave::Plan& plan,
                                   const Invocation& call, Json& json) {
  const SavedWork saved(call, "model");
  io::GathersWriter writer(call.required_output(), plan.gathers,
                           provenance_with_plan(call.provenance, plan), call.ranks);
  const double began = MPI_Wtime();
  const double updates = noise ? model_noisy_into(writer, *noise, study, plan, call, saved)
                               : model_into(writer, study, plan, call, saved);
  saved.finish();
  json["cell_updates_done"] = updates;
  const double seconds = MPI_Wtime() - began;
  return fmt::format(
      "Wrote {} traces of {} samples to {} in {:.1f} s ({:.0f} million cell updates a second).\n",
      plan.traces, plan.gathers.samples, printable(call.required_output().string()), seconds,
      updates / seconds / 1e6);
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

std::string write_modelled_snapshots(const wave::Study& study, const wave::Plan& plan,
                                     const Invocation& call) {
  const survey::SnapshotLayout layout = wave::snapshot_layout(
      study, plan, call.options.optional_number("snapshot_interval").value_or(study.duration / 20),
      call.options.integer("snapshot_stride"));
  io::SnapshotsWriter writer(call.required_output(), layout,
                             provenance_with_plan(call.provenance, plan), call.ranks);
  announce_plan(plan, call);
  wave::take_snapshots(
      study, plan, layout, call.ranks,
      [&](const survey::SnapshotPart& part) { writer.write(part); }, call.reporter);
  writer.commit();
  return fmt::format("Wrote {0} snapshots of {1} nodes to {2} and {2}.h5.\n", layout.times.size(),
                     fmt::join(layout.size, " x "), printable(call.required_output().string()));
}

Outcome run_model(const Invocation& call) {
  const bool wants_snapshots = call.required_output().extension() == ".xdmf";
  wave::Study study = read_model_study(call.study);
  const std::optional<wave::Noise> noise = read_model_noise(call.study);
  if (wants_snapshots) {
    study = study_for_snapshots(study, call.options);
  }
  study.is_for_other_nodes = call.options.flag("dry_run");
  const wave::Plan plan = plan_naming_case(study, call);
  for (const std::string& warning : plan.warnings) {
    call.reporter.warn(warning);
  }
  Outcome outcome{plan_text(plan) + '\n', plan_json(plan)};
  if (call.options.flag("dry_run")) {
    add_job_size(wave::suggest_job(study, plan), outcome);
    return outcome;
  }
  const double began = MPI_Wtime();
  outcome.summary = wants_snapshots
                        ? write_modelled_snapshots(study, plan, call)
                        : write_modelled_gathers(study, noise, plan, call, outcome.json);
  outcome.json["output"] = call.required_output().string();
  outcome.json["seconds"] = MPI_Wtime() - began;
  return outcome;
}

}  // namespace

Command model_command() {
  return {.options = model_options(),
          .input = "CASE",
          .input_help = "The case file",
          .output_help = "The gathers, in HDF5; or with .xdmf, snapshots of one shot",
          .output_extensions = {".h5", ".hdf5", ".xdmf"},
          .default_output = "gathers.h5",
          .example = "mpirun -n 2 anisovsp model inputs/quickstart/case.toml -o gathers.h5",
          .sections = model_sections(),
          .run = run_model};
}

}  // namespace anisovsp::drivers
