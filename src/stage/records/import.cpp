#include <array>

#include "anisovsp/core/error.hpp"
#include "import_options.hpp"
#include "io/gathers_store.hpp"
#include "stage/gathers_summary.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

std::vector<std::filesystem::path> files_to_import(const Invocation& call) {
  if (call.input_is_case) {
    return call.options.paths("files");
  }
  std::vector<std::filesystem::path> files(call.inputs.size());
  std::ranges::transform(call.inputs, files.begin(), &io::Source::path);
  return files;
}

// Said before anything is written, since a full disk would show only at the end.
void require_room_for_gathers(const std::filesystem::path& path,
                              const survey::GatherLayout& layout) {
  const double bytes =
      4 * static_cast<double>(layout.all().count()) * static_cast<double>(layout.samples);
  std::error_code unknown;
  const auto space = std::filesystem::space(std::filesystem::absolute(path).parent_path(), unknown);
  if (!unknown && space.capacity > 0 && bytes > static_cast<double>(space.available)) {
    throw core::InputError("{}: needs {:.3g} GB, and its disk has {:.3g} GB free", path.string(),
                           bytes / 1e9, static_cast<double>(space.available) / 1e9);
  }
}

// This rank's part, in boxes that fit the processor's cache and lie whole in the file if they can.
void copy_share_of_survey(io::ImportedSurvey& survey, io::GathersStore& store,
                          const Invocation& call) {
  constexpr core::Index most_values = core::Index{1} << 20;
  const survey::TraceSelection all = survey.layout().all();
  const core::Index station = all.forces.size() * all.components.size() * survey.layout().samples;
  const core::Index receivers =
      std::clamp<core::Index>(most_values / station, 1, all.receivers.end);
  const core::Index shots = std::max<core::Index>(most_values / (station * receivers), 1);
  const core::Index across = (all.receivers.end + receivers - 1) / receivers;
  const core::Index boxes = across * ((all.shots.end + shots - 1) / shots);
  const core::Range share = core::even_share(boxes, call.ranks.size(), call.ranks.rank());
  const core::Reporter reporter = core::between(call.reporter, 0.1, 1);
  for (core::Index box = share.begin; box < share.end; ++box) {
    const core::Index shot = box / across * shots;
    const core::Index receiver = box % across * receivers;
    store.write(survey.read({shot, std::min(shot + shots, all.shots.end)},
                            {receiver, std::min(receiver + receivers, all.receivers.end)}));
    reporter.progress(static_cast<double>(box - share.begin) / static_cast<double>(share.size()));
  }
}

io::SampleCounts sample_counts_of_all_ranks(const io::SampleCounts& own,
                                            const parallel::Communicator& ranks) {
  std::array sums{static_cast<double>(own.all_zero), static_cast<double>(own.not_finite),
                  static_cast<double>(own.masked)};
  ranks.sum(sums);
  return {std::llround(sums[0]), std::llround(sums[1]), std::llround(sums[2])};
}

void review_samples(const io::SampleCounts& samples, const survey::GatherLayout& layout,
                    const std::string& name, const core::Reporter& reporter) {
  if (samples.masked == layout.all().count()) {
    throw core::InputError(
        "{}: no trace is usable: {} are all zeros, and {} have samples that are not finite", name,
        samples.all_zero, samples.not_finite);
  }
  if (samples.not_finite > 0) {
    reporter.warn(
        fmt::format("traces masked because a sample is not finite: {}", samples.not_finite));
  }
  if (samples.all_zero > 0) {
    reporter.warn(fmt::format("traces masked because they are all zeros: {} (see --keep-zeros)",
                              samples.all_zero));
  }
}

std::string fibre_notes_text(const io::ImportedSurvey& survey) {
  std::string text;
  for (const std::string& note : survey.notes()) {
    text += printable(note) + '\n';
  }
  if (const core::Index count = survey.counts().outside_well; count > 0) {
    text += fmt::format(
        "Left out {} traces above the wellhead, or beyond the ties or the deviation survey.\n",
        count);
  }
  return text;
}

Outcome import_outcome(const io::ImportedSurvey& survey, const io::SampleCounts& samples,
                       const std::string& output) {
  const io::ImportCounts& counts = survey.counts();
  Outcome outcome = gathers_summary(survey.layout());
  outcome.summary = fmt::format(
      "Read {} traces: {} repeats stacked, {} auxiliary, {} dead, {} all zeros, {} not finite.\n{}"
      "Wrote {}, with {} of its {} traces masked.\n",
      counts.traces, counts.repeats, counts.auxiliary, counts.dead, samples.all_zero,
      samples.not_finite, fibre_notes_text(survey) + outcome.summary, printable(output),
      samples.masked, survey.layout().all().count());
  outcome.json.update({{"traces", counts.traces},
                       {"repeats", counts.repeats},
                       {"auxiliary", counts.auxiliary},
                       {"dead", counts.dead},
                       {"outside_well", counts.outside_well},
                       {"all_zero", samples.all_zero},
                       {"not_finite", samples.not_finite},
                       {"masked", samples.masked},
                       {"output", output}});
  return outcome;
}

Outcome run_import(const Invocation& call) {
  const std::vector<std::filesystem::path> files = files_to_import(call);
  std::unique_ptr<io::ImportedSurvey> survey;
  call.ranks.together([&] {
    survey = std::make_unique<io::ImportedSurvey>(files, read_import_options(call.options),
                                                  core::between(call.reporter, 0, 0.1));
    if (call.output) {
      require_room_for_gathers(*call.output, survey->layout());
    }
  });
  io::GathersStore store(call.output, survey->layout(), call.provenance, call.ranks);
  call.ranks.together([&] { copy_share_of_survey(*survey, store, call); });
  const io::SampleCounts samples = sample_counts_of_all_ranks(survey->sample_counts(), call.ranks);
  review_samples(samples, survey->layout(), files.front().string(), call.reporter);
  Outcome outcome = import_outcome(*survey, samples, call.destination());
  outcome.result = store.commit();
  call.reporter.progress(1);
  return outcome;
}

}  // namespace

Command import_command() {
  return {.options = import_schema(),
          .input = "FILES",
          .input_help = "SEG-Y, SU, SAC, SEG-2 or PRODML files, or a case file that lists them",
          .case_input = CaseInput::if_toml,
          .takes_many_inputs = true,
          .output_help = "The gathers",
          .output_extensions = hdf5_extensions,
          .default_output = "gathers.h5",
          .example = "anisovsp import h1.sgy h2.sgy v.sgy --case survey.toml -o raw.h5",
          .run = run_import};
}

}  // namespace anisovsp::stage
