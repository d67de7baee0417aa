#include <fmt/ranges.h>

#include "anisovsp/wave/model.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/snapshots_file.hpp"
#include "anisovsp/wave/snapshots.hpp"
#include "io/gathers_store.hpp"
#include "setup/modelling.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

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
          {"shooting", name_of(setup::shooting_names, plan.shooting)},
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

// The stored input also says what the plan chose.
io::Provenance provenance_with_plan(io::Provenance provenance, const wave::Plan& plan) {
  provenance.input += fmt::format("\n# plan: {}\n", plan_json(plan).dump());
  return provenance;
}

// Returns the count of cell updates.
double model_into(io::GathersStore& store, const wave::Study& study, const wave::Plan& plan,
                  const Invocation& call, const parallel::Checkpoint& checkpoint) {
  call.note(plan_text(plan));
  const auto write = [&](const survey::Traces& traces) { store.write(traces); };
  return wave::simulate(study, plan, call.ranks, write, call.reporter, checkpoint);
}

// The level of noise depends on a whole shot, whose traces may come from many runs. So the clean
// traces are stored first, in a scratch file if the noisy ones go to a file.
double model_noisy_into(io::GathersStore& store, const wave::Noise& noise, const wave::Study& study,
                        const wave::Plan& plan, const Invocation& call,
                        const parallel::Checkpoint& checkpoint) {
  std::optional<io::PendingFile> scratch;
  std::optional<std::filesystem::path> scratch_path;
  if (call.output) {
    scratch_path = scratch.emplace(call.output->string() + ".clean", call.ranks).temporary();
  }
  io::GathersStore clean_store(scratch_path, plan.gathers, {}, call.ranks);
  const double updates = model_into(clean_store, study, plan, call, checkpoint);
  const io::Source clean_gathers = clean_store.commit();
  call.ranks.together([&] {
    const io::GathersReader clean(clean_gathers);
    survey::TraceSelection selection = plan.gathers.all();
    const core::Range shots =
        core::even_share(selection.shots.end, call.ranks.size(), call.ranks.rank());
    for (core::Index shot = shots.begin; shot < shots.end; ++shot) {
      selection.shots = core::only(shot);
      survey::Traces traces = clean.read(selection);
      wave::add_noise(noise, study.wavelet, plan.gathers.interval, traces);
      store.write(traces);
    }
  });
  return updates;
}

void model_gathers(const wave::Study& study, const std::optional<wave::Noise>& noise,
                   const wave::Plan& plan, const Invocation& call, Outcome& outcome) {
  const parallel::Checkpoint checkpoint = call.checkpoint();
  io::GathersStore store(call.output, plan.gathers, provenance_with_plan(call.provenance, plan),
                         call.ranks);
  const double began = MPI_Wtime();
  const double updates = noise ? model_noisy_into(store, *noise, study, plan, call, checkpoint)
                               : model_into(store, study, plan, call, checkpoint);
  outcome.result = store.commit();
  outcome.json["cell_updates_done"] = updates;
  const double seconds = MPI_Wtime() - began;
  outcome.summary = fmt::format(
      "Wrote {} traces of {} samples to {} in {:.1f} s ({:.0f} million cell updates a second).\n",
      plan.traces, plan.gathers.samples, printable(call.destination()), seconds,
      updates / seconds / 1e6);
}

bool wants_snapshots(const Invocation& call) {
  return call.output && call.output->extension() == ".xdmf";
}

std::vector<std::filesystem::path> values_of_snapshots(const Invocation& call) {
  if (!wants_snapshots(call)) {
    return {};
  }
  return {call.destination() + ".h5"};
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
  io::SnapshotsWriter writer(call.destination(), layout,
                             provenance_with_plan(call.provenance, plan), call.ranks);
  call.note(plan_text(plan));
  wave::take_snapshots(
      study, plan, layout, call.ranks,
      [&](const survey::SnapshotPart& part) { writer.write(part); }, call.reporter);
  writer.commit();
  return fmt::format("Wrote {0} snapshots of {1} nodes to {2} and {2}.h5.\n", layout.times.size(),
                     fmt::join(layout.size, " x "), printable(call.destination()));
}

Outcome run_model(const Invocation& call) {
  wave::Study study = setup::read_model_study(call.study, call.reporter);
  const std::optional<wave::Noise> noise = setup::read_model_noise(call.study);
  if (wants_snapshots(call)) {
    study = study_for_snapshots(study, call.options);
  }
  study.is_for_other_nodes = call.options.flag("dry_run");
  const wave::Plan plan =
      naming_refusals(call.study.place(), [&] { return wave::make_plan(study, call.ranks); });
  for (const std::string& warning : plan.warnings) {
    call.reporter.warn(warning);
  }
  Outcome outcome{plan_text(plan) + '\n', plan_json(plan)};
  if (call.options.flag("dry_run")) {
    add_job_size(wave::suggest_job(study, plan), outcome);
    return outcome;
  }
  const double began = MPI_Wtime();
  if (wants_snapshots(call)) {
    outcome.summary = write_modelled_snapshots(study, plan, call);
  } else {
    model_gathers(study, noise, plan, call, outcome);
  }
  outcome.json["output"] = call.destination();
  outcome.json["seconds"] = MPI_Wtime() - began;
  return outcome;
}

Option model_options() {
  return Option::table(
      "model", "Model a survey's seismograms by finite differences",
      with_checkpoint_options(
          {Option(Kind::flag, "dry_run", "Print the plan, suggest the size of a job, and stop"),
           Option(Kind::text, "shooting", "How to shoot the survey; by default the cheapest way")
               .one_of(setup::shooting_names),
           Option(Kind::integer, "groups",
                  "Of ranks, each with its own runs; by default the quickest")
               .at_least(1)
               .at_most(1e6)
               .incidental(),
           Option(Kind::integers, "blocks",
                  "A group's ranks along x, y and z; by default the quickest cut")
               .length(3)
               .at_least(1)
               .at_most(1e6)
               .incidental(),
           Option(Kind::number, "snapshot_interval",
                  "Between snapshots; by default a twentieth of the record")
               .unit("s")
               .above(0),
           Option(Kind::integer, "snapshot_shot", "The shot that snapshots show, counted from 1")
               .at_least(1)
               .by_default(1),
           Option(Kind::text, "snapshot_force",
                  "The force that they show; by default the shot's last")
               .one_of({"x", "y", "z"}),
           Option(Kind::integer, "snapshot_stride", "They keep every so many nodes along each axis")
               .at_least(1)
               .at_most(1e6)
               .by_default(1)},
          1800));
}

}  // namespace

Command model_command() {
  return {.options = model_options(),
          .input = "CASE",
          .input_help = "The case file",
          .case_input = CaseInput::always,
          .output_help = "The gathers, in HDF5; or with .xdmf, snapshots of one shot",
          .output_extensions = {".h5", ".hdf5", ".xdmf"},
          .default_output = "gathers.h5",
          .example = "mpirun -n 2 anisovsp model inputs/quickstart/case.toml -o gathers.h5",
          .sections = setup::model_sections(),
          .reads_tables = survey_and_medium_tables,
          .also_writes = values_of_snapshots,
          .run = run_model};
}

}  // namespace anisovsp::stage
