#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/process/picking.hpp"
#include "anisovsp/process/traveltimes.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"
#include "measure_slowness.hpp"
#include "setup/modelling.hpp"
#include "stage/processing/input_gathers.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

std::vector<Option> measure_options() {
  std::vector<Option> options = {
      Option(Kind::flag, "traveltimes",
             "Write the times of P, SV and SH as a CSV table for tomo, in place of observations"),
      Option(Kind::path, "picks", "A table of picks to use in place of the automatic ones"),
      Option(Kind::path, "write_picks", "Write the picks to this CSV file").written().incidental(),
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

bool is_table_of_picks(const io::Source& input) {
  if (!input.is_file()) {
    return !input.names_datasets();
  }
  const std::string extension = io::extension_of(input.path());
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
  if (options.has("delay") || !uses_tables || is_table_of_picks(call.input())) {
    return options.optional_number("delay").value_or(0);
  }
  if (call.study.table("source").has("positions")) {
    return setup::read_model_study(call.study).wavelet.delay;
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
        call.input().name());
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
        call.input().name());
  }
  require_surface_shots(call, gathers.layout.sources, gathers.layout.receivers);
  const process::PickingOptions picking{options.optional_number("frequency"),
                                        static_cast<int>(options.integer("plane_waves")),
                                        fewest_levels(options)};
  const core::Reporter reporter = core::between(call.reporter, 0, 0.8);
  const bool is_vertical = gathers.layout.forces == std::vector{2};
  if (options.has("picks")) {
    survey::Picks given =
        delayed(io::read_picks(io::source_of(options, "picks"), gathers.layout), delay);
    return {process::complete_picks(gathers, std::move(given), picking, call.ranks, reporter),
            is_vertical};
  }
  return {process::pick_arrivals(gathers, picking, call.ranks, reporter), is_vertical};
}

Outcome traveltimes_outcome(const Invocation& call, process::PickingResult picked, double delay) {
  picked.picks = delayed(std::move(picked.picks), -delay);
  const process::PickingResult by_plane = process::named_by_plane(std::move(picked));
  const std::vector<survey::Pick>& rows = by_plane.picks.rows;
  if (rows.empty()) {
    reject_as_unmeasurable(call, by_plane.dropped);
  }
  const std::string output = call.destination();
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
                   {"frequency", by_plane.frequency}},
                  io::table_of(by_plane.picks)};
  report_dropped(by_plane.dropped, outcome);
  return outcome;
}

Outcome run_measure(const Invocation& call) {
  const bool wants_times = call.options.flag("traveltimes");
  if (wants_times && call.output && io::names_hdf5_file(*call.output)) {
    call.options.reject("traveltimes", "they are written as CSV, so -o must end in .csv");
  }
  const double delay = source_delay(call);
  std::optional<InputGathers> input;
  if (!is_table_of_picks(call.input())) {
    input.emplace(call);
  }
  PickedSurvey picked = pick_survey(call, input, delay);
  // Clipping may be why no row is left, so it is named first.
  Outcome cleaning;
  if (input) {
    input->report(cleaning);
  }
  io::Arrays picks;
  if (call.options.has("write_picks")) {
    picks = io::table_of(delayed(picked.result.picks, -delay));
  }
  Outcome outcome = wants_times ? traveltimes_outcome(call, std::move(picked.result), delay)
                                : measure_observations(call, std::move(picked));
  if (call.options.has("write_picks")) {
    outcome.files[call.options.path("write_picks")] = std::move(picks);
  }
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
      .reads_tables = survey_and_medium_tables,
      .run = run_measure};
}

}  // namespace anisovsp::stage
