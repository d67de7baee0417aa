#include "io/gathers_store.hpp"
#include "setup/modelling.hpp"
#include "solvers.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

bool wants_snapshots(const Invocation& call) {
  return call.output && call.output->extension() == ".xdmf";
}

std::vector<std::filesystem::path> values_of_snapshots(const Invocation& call) {
  if (!wants_snapshots(call)) {
    return {};
  }
  return {call.destination() + ".h5"};
}

std::string model_into(io::GathersStore& store, const PlannedModel& model, const Invocation& call,
                       const parallel::Checkpoint& checkpoint, Json& json) {
  call.note(model.description.summary);
  return model.simulate([&](const survey::Traces& traces) { store.write(traces); }, checkpoint,
                        json);
}

// The level of noise depends on a whole shot, whose traces may come from many runs. So the clean
// traces are stored first, in a scratch file if the noisy ones go to a file.
std::string model_noisy_into(io::GathersStore& store, const wave::Noise& noise,
                             const signal::Wavelet& wavelet, const PlannedModel& model,
                             const Invocation& call, const parallel::Checkpoint& checkpoint,
                             Json& json) {
  std::optional<io::PendingFile> scratch;
  std::optional<std::filesystem::path> scratch_path;
  if (call.output) {
    scratch_path = scratch.emplace(call.output->string() + ".clean", call.ranks).temporary();
  }
  io::GathersStore clean_store(scratch_path, model.gathers, {}, call.ranks);
  std::string speed = model_into(clean_store, model, call, checkpoint, json);
  const io::Source clean_gathers = clean_store.commit();
  call.ranks.together([&] {
    const io::GathersReader clean(clean_gathers);
    survey::TraceSelection selection = model.gathers.all();
    const core::Range shots =
        core::even_share(selection.shots.end, call.ranks.size(), call.ranks.rank());
    for (core::Index shot = shots.begin; shot < shots.end; ++shot) {
      selection.shots = core::only(shot);
      survey::Traces traces = clean.read(selection);
      wave::add_noise(noise, wavelet, model.gathers.interval, traces);
      store.write(traces);
    }
  });
  return speed;
}

Outcome run_model(const Invocation& call) {
  wave::Study study = setup::read_model_study(call.study, call.reporter);
  const std::optional<wave::Noise> noise = setup::read_model_noise(call.study);
  study.is_for_other_nodes = call.options.flag("dry_run");
  const bool is_layered = call.options.text("solver") == "layered";
  if (wants_snapshots(call)) {
    if (is_layered) {
      call.options.reject("solver", "snapshots need finite differences");
    }
    return model_snapshots(study, call);
  }
  const PlannedModel model =
      is_layered ? plan_layered(study, call) : plan_finite_differences(study, call);
  Outcome outcome = announced_plan(model, call);
  if (call.options.flag("dry_run")) {
    return outcome;
  }
  const parallel::Checkpoint checkpoint = call.checkpoint();
  io::GathersStore store(call.output, model.gathers, provenance_with_plan(model, call), call.ranks);
  const double began = MPI_Wtime();
  const std::string speed =
      noise ? model_noisy_into(store, *noise, study.wavelet, model, call, checkpoint, outcome.json)
            : model_into(store, model, call, checkpoint, outcome.json);
  outcome.result = store.commit();
  const double seconds = MPI_Wtime() - began;
  outcome.summary =
      fmt::format("Wrote {} traces of {} samples to {} in {:.1f} s{}.\n", model.traces,
                  model.gathers.samples, printable(call.destination()), seconds, speed);
  outcome.json["output"] = call.destination();
  outcome.json["seconds"] = seconds;
  return outcome;
}

Option model_options() {
  return Option::table(
      "model", "Model a survey's seismograms",
      with_checkpoint_options(
          {Option(Kind::flag, "dry_run", "Print the plan, suggest the size of a job, and stop"),
           Option(Kind::text, "solver",
                  "The layered one is exact and far quicker, but needs flat layers")
               .one_of({"finite-difference", "layered"})
               .by_default("finite-difference"),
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
