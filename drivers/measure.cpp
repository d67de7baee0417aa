#include <algorithm>
#include <cctype>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/process/picking.hpp"
#include "anisovsp/process/traveltimes.hpp"
#include "console.hpp"
#include "input_gathers.hpp"
#include "measure_slowness.hpp"
#include "model_options.hpp"

namespace anisovsp::drivers {
namespace {

std::vector<Option> measure_options() {
  std::vector<Option> options = {
      Option(Kind::flag, "traveltimes",
             "Write the times of P, SV and SH as a CSV table for tomo, in place of observations"),
      Option(Kind::path, "picks", "A table of picks to use in place of the automatic ones"),
      Option(Kind::path, "write_picks", "Write the picks to this CSV file").incidental(),
      Option(Kind::number, "delay",
             "When the source's pulse peaks, from which tables count their times; by default that "
             "of the case's [source], or else 0")
          .unit("s"),
      Option(Kind::number, "frequency", "The dominant frequency, if not that of the gathers")
          .unit("Hz")
          .above(0),
      Option(Kind::integer, "plane_waves",
             "Fit up to this many plane waves along the well, and remove all but the direct one")
          .at_least(1)
          .at_most(4)
          .by_default(1),
  };
  std::ranges::copy(cleaning_keys(), std::back_inserter(options));
  std::ranges::copy(slowness_keys(), std::back_inserter(options));
  return options;
}

bool names_picks_table(const std::filesystem::path& path) {
  const std::string extension = io::extension_of(path);
  return extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension == ".dat";
}

survey::Picks delayed(survey::Picks picks, double delay) {
  for (survey::Pick& pick : picks.rows) {
    pick.time += delay;
    pick.first_break += delay;
  }
  return picks;
}

double source_delay(const Invocation& call) {
  const core::Settings& options = call.options;
  const bool uses_tables =
      options.flag("traveltimes") || options.has("picks") || options.has("write_picks");
  if (options.has("delay") || !uses_tables || names_picks_table(call.input())) {
    return options.optional_number("delay").value_or(0);
  }
  if (call.study.table("source").has("positions")) {
    return read_model_study(call.study).wavelet.delay;
  }
  if (options.flag("traveltimes") && !options.has("picks")) {
    options.reject("traveltimes",
                   "needs --delay, the time in the gathers at which the source's pulse peaks (0 "
                   "for a correlated sweep), or --case with the [source] that was modelled");
  }
  return 0;
}

void require_surface_shots(const Invocation& call, const std::vector<survey::Point>& sources,
                           const std::vector<survey::Point>& receivers) {
  if (!call.options.flag("traveltimes") && !call.options.has("scenario") &&
      process::is_cross_well(sources, receivers)) {
    throw core::InputError(
        "{}: the shots lie down a well, so they give no horizontal slowness; use --traveltimes",
        call.input().string());
  }
}

PickedSurvey pick_survey(const Invocation& call, const std::optional<InputGathers>& input,
                         double delay) {
  const core::Settings& options = call.options;
  if (!input) {
    if (options.has("picks")) {
      options.reject("picks", "the input is a table of picks already");
    }
    survey::Picks picks = delayed(io::read_picks(call.input()), delay);
    require_surface_shots(call, picks.sources, picks.receivers);
    return {{.picks = std::move(picks)}};
  }
  const process::Gathers& gathers = input->gathers();
  if (gathers.layout.in_tool_frame) {
    throw core::InputError(
        "{}: the components are still the tools' own; run process --orient first",
        call.input().string());
  }
  require_surface_shots(call, gathers.layout.sources, gathers.layout.receivers);
  const process::PickingOptions picking{options.optional_number("frequency"),
                                        static_cast<int>(options.integer("plane_waves")),
                                        fewest_levels(options)};
  const core::Reporter reporter = core::between(call.reporter, 0, 0.8);
  const bool is_vertical = gathers.layout.forces == std::vector{2};
  if (options.has("picks")) {
    survey::Picks given = delayed(io::read_picks(options.path("picks"), gathers.layout), delay);
    return {process::complete_picks(gathers, std::move(given), picking, call.ranks, reporter),
            is_vertical};
  }
  return {process::pick_arrivals(gathers, picking, call.ranks, reporter), is_vertical};
}

// Picks that took hours to edit must not be lost to a slip in a path.
void require_picks_spared(const Invocation& call, const std::filesystem::path& output) {
  std::vector<std::filesystem::path> paths = {call.input(), output};
  for (const char* key : {"picks", "write_picks", "write_statics"}) {
    if (!call.options.has(key)) {
      continue;
    }
    for (const std::filesystem::path& other : paths) {
      if (std::filesystem::weakly_canonical(std::filesystem::absolute(other)) ==
          std::filesystem::weakly_canonical(std::filesystem::absolute(call.options.path(key)))) {
        call.options.reject(key, fmt::format("{} has another use in this call", other.string()));
      }
    }
    paths.push_back(call.options.path(key));
  }
}

Outcome deliver_traveltimes(const Invocation& call, process::PickingResult picked, double delay) {
  picked.picks = delayed(std::move(picked.picks), -delay);
  const process::PickingResult named = process::named_by_plane(std::move(picked));
  const std::vector<survey::Pick>& rows = named.picks.rows;
  if (rows.empty()) {
    reject_as_unmeasurable(call, named.dropped);
  }
  const std::string output = call.required_output().string();
  call.ranks.on_root([&] { io::write_picks(output, named.picks); });
  call.reporter.progress(1);
  const auto count = [&](survey::Wave wave) {
    return std::ranges::count(rows, wave, &survey::Pick::wave);
  };
  using enum survey::Wave;
  Outcome outcome{fmt::format("Wrote {} traveltimes to {}: {} of P, {} of SV and {} of SH\n",
                              rows.size(), printable(output), count(p), count(sv), count(sh)),
                  {{"output", output},
                   {"rows", rows.size()},
                   {"p_rows", count(p)},
                   {"sv_rows", count(sv)},
                   {"sh_rows", count(sh)},
                   {"frequency", named.frequency}}};
  report_dropped(named.dropped, outcome);
  return outcome;
}

Outcome run_measure(const Invocation& call) {
  const std::filesystem::path output = call.required_output();
  const bool wants_times = call.options.flag("traveltimes");
  if (wants_times && !names_picks_table(output)) {
    call.options.reject("traveltimes", "they are written as CSV, so -o must end in .csv");
  }
  require_picks_spared(call, output);
  call.ranks.on_root([&] {
    const io::PendingFile can_be_written(output);
    if (call.options.has("write_picks")) {
      const io::PendingFile can_be_written_too(call.options.path("write_picks"));
    }
  });

  const double delay = source_delay(call);
  std::optional<InputGathers> input;
  if (!names_picks_table(call.input())) {
    input.emplace(call);
  }
  PickedSurvey picked = pick_survey(call, input, delay);
  // Clipping may be why no row is left, so it is named first.
  Outcome cleaning;
  if (input) {
    input->report(cleaning);
  }
  if (call.options.has("write_picks")) {
    call.ranks.on_root([&] {
      io::write_picks(call.options.path("write_picks"), delayed(picked.result.picks, -delay));
    });
  }
  Outcome outcome = wants_times ? deliver_traveltimes(call, std::move(picked.result), delay)
                                : deliver_observations(call, std::move(picked));
  outcome.json["delay"] = delay;
  outcome.summary += cleaning.summary;
  outcome.json["cleaning"] = cleaning.json["cleaning"];
  return outcome;
}

}  // namespace

Command measure_command() {
  return {
      .options = Option::table(
          "measure", "Measure slowness and polarization of the direct waves, from gathers or picks",
          measure_options()),
      .input = "GATHERS",
      .input_help = "Gathers in HDF5, or a table of picks",
      .output_help = "The observations, .csv or .h5, or the traveltimes",
      .output_extensions = {".csv", ".h5", ".hdf5"},
      .default_output = "observations.csv",
      .example = "anisovsp measure gathers.h5 -o observations.csv --write-picks picks.csv",
      .run = run_measure};
}

}  // namespace anisovsp::drivers
