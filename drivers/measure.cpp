#include <algorithm>
#include <cctype>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/process/picking.hpp"
#include "anisovsp/process/slowness.hpp"
#include "anisovsp/process/traveltimes.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "console.hpp"
#include "model_options.hpp"

namespace anisovsp::drivers {
namespace {

std::vector<Option> measure_options() {
  const process::SlownessOptions usual;
  return {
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
      Option(Kind::integer, "levels", "How many levels each fit along the well spans")
          .at_least(2)
          .at_most(101)
          .by_default(static_cast<double>(usual.levels)),
      Option(Kind::text, "horizontal", "How horizontal slowness is found from the times")
          .one_of({"local", "quartic", "smooth"})
          .by_default("local"),
      Option(Kind::integer, "neighbours", "How many shots around each one enter its fit")
          .at_least(2)
          .at_most(500)
          .by_default(static_cast<double>(usual.neighbours)),
      Option(Kind::number, "resample", "The spacing of the grid of the smooth method")
          .unit("m")
          .at_least(0.01)
          .by_default(usual.resample),
      Option(Kind::number, "smoothing", "The side of the moving square of the smooth method")
          .unit("m")
          .at_least(0)
          .by_default(usual.smoothing),
      Option(Kind::integer, "scenario",
             "Give the horizontal slowness of all waves (1), of P (2) or of none (3); left out, "
             "it is 2 for a lone vertical force and 3 for fewer than three shots")
          .at_least(1)
          .at_most(3),
      Option(Kind::numbers, "surface_speeds",
             "P and S speeds at the sources, to correct for their differing elevations")
          .unit("m/s")
          .above(0)
          .length(2),
      Option(Kind::number, "max_error", "Drop rows with a larger slowness error")
          .unit("%")
          .above(0)
          .by_default(usual.max_error),
  };
}

bool names_picks_table(const std::filesystem::path& path) {
  const std::string extension = io::extension_of(path);
  return extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension == ".dat";
}

survey::Picks delayed(survey::Picks picks, double delay) {
  for (survey::Pick& pick : picks.rows) {
    pick.time += delay;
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

void require_surface_shots(const Invocation& call, const std::vector<survey::Point>& sources) {
  if (!call.options.flag("traveltimes") && !call.options.has("scenario") &&
      process::is_cross_well(sources)) {
    throw core::InputError(
        "{}: the shots lie down a well, so they give no horizontal slowness; use --traveltimes",
        call.input().string());
  }
}

struct PickedSurvey {
  process::PickingResult result;
  bool has_only_vertical_force = false;
};

PickedSurvey pick_survey(const Invocation& call, double delay) {
  const core::Settings& options = call.options;
  if (names_picks_table(call.input())) {
    if (options.has("picks")) {
      options.reject("picks", "the input is a table of picks already");
    }
    survey::Picks picks = delayed(io::read_picks(call.input()), delay);
    require_surface_shots(call, picks.sources);
    return {{.picks = std::move(picks)}};
  }
  const io::GathersReader file(call.input());
  if (file.layout().in_tool_frame) {
    throw core::InputError(
        "{}: the components are still the tools' own; run process --orient first",
        call.input().string());
  }
  require_surface_shots(call, file.layout().sources);
  const process::Gathers gathers{file.layout(), [&](const auto& box) { return file.read(box); },
                                 call.input().string()};
  const process::PickingOptions picking{options.optional_number("frequency"),
                                        static_cast<int>(options.integer("plane_waves")),
                                        options.integer("levels")};
  const core::Reporter reporter = core::between(call.reporter, 0, 0.8);
  const bool is_vertical = file.layout().forces == std::vector{2};
  if (options.has("picks")) {
    survey::Picks given = delayed(io::read_picks(options.path("picks"), file.layout()), delay);
    return {process::complete_picks(gathers, std::move(given), picking, call.ranks, reporter),
            is_vertical};
  }
  return {process::pick_arrivals(gathers, picking, call.ranks, reporter), is_vertical};
}

process::SlownessOptions slowness_options(const core::Settings& options,
                                          const PickedSurvey& picked) {
  process::SlownessOptions chosen{.neighbours = options.integer("neighbours"),
                                  .levels = options.integer("levels"),
                                  .resample = options.number("resample"),
                                  .smoothing = options.number("smoothing"),
                                  .max_error = options.number("max_error")};
  if (const std::string method = options.text("horizontal"); method != "local") {
    chosen.horizontal = method == "quartic" ? process::HorizontalMethod::quartic
                                            : process::HorizontalMethod::smooth;
  }
  if (options.has("scenario")) {
    chosen.scenario = static_cast<int>(options.integer("scenario"));
  } else if (picked.result.picks.sources.size() < 3) {
    chosen.scenario = 3;
  } else if (picked.has_only_vertical_force) {
    chosen.scenario = 2;
  }
  if (options.has("surface_speeds")) {
    const std::vector<double> speeds = options.numbers("surface_speeds");
    chosen.surface_speeds = {speeds[0], speeds[1]};
  }
  return chosen;
}

// Picks that took hours to edit must not be lost to a slip in a path.
void require_picks_spared(const Invocation& call, const std::filesystem::path& output) {
  std::vector<std::filesystem::path> paths = {call.input(), output};
  for (const char* key : {"picks", "write_picks"}) {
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

void report_dropped(const process::Dropped& dropped, Outcome& outcome) {
  outcome.summary += dropped.empty() ? "" : "Dropped:\n";
  outcome.json["dropped"] = Json::object();
  for (const auto& [reason, count] : dropped) {
    outcome.summary += fmt::format("  {:>8}  {}\n", count, process::description(reason));
    outcome.json["dropped"][std::string(process::name(reason))] = count;
  }
}

[[noreturn]] void reject_as_unmeasurable(const Invocation& call, const process::Dropped& dropped) {
  const auto commonest =
      std::ranges::max_element(dropped, {}, [](const auto& entry) { return entry.second; });
  throw core::InputError("{}: no row could be measured, mostly because {}", call.input().string(),
                         process::description(commonest->first));
}

double median_error(const survey::Observations& rows, double survey::Observation::* error) {
  std::vector<double> known;
  for (const survey::Observation& row : rows) {
    if (!std::isnan(row.*error)) {
      known.push_back(row.*error);
    }
  }
  return known.empty() ? survey::unmeasured : signal::quantile(known, 0.5);
}

Outcome measure_outcome(const process::SlownessResult& measured, double frequency, int scenario,
                        const std::filesystem::path& output) {
  const survey::Observations& rows = measured.observations;
  const auto p_rows = std::ranges::count(rows, survey::Wave::p, &survey::Observation::wave);
  const double slowness_error = median_error(rows, &survey::Observation::slowness_error);
  const double polarization_error = median_error(rows, &survey::Observation::polarization_error);
  std::string summary = fmt::format(
      "Wrote {} rows to {}: {} of P and {} of S, scenario {}\nMedian errors: slowness {:.2f}%",
      rows.size(), printable(output.string()), p_rows, std::ssize(rows) - p_rows, scenario,
      slowness_error);
  if (!std::isnan(polarization_error)) {
    summary += fmt::format(", polarization {:.2f} degrees", polarization_error);
  }
  Outcome outcome{summary + '\n',
                  {{"output", output.string()},
                   {"rows", rows.size()},
                   {"p_rows", p_rows},
                   {"s_rows", std::ssize(rows) - p_rows},
                   {"scenario", scenario},
                   {"frequency", frequency},
                   {"slowness_error", slowness_error},
                   {"polarization_error", polarization_error}}};
  report_dropped(measured.dropped, outcome);
  return outcome;
}

Outcome deliver_observations(const Invocation& call, PickedSurvey picked) {
  const process::SlownessOptions options = slowness_options(call.options, picked);
  process::SlownessResult measured = process::measure_slownesses(
      std::move(picked.result.picks), options, call.ranks, core::between(call.reporter, 0.8, 1));
  for (const auto& [reason, count] : picked.result.dropped) {
    measured.dropped[reason] += count;
  }
  if (measured.observations.empty()) {
    reject_as_unmeasurable(call, measured.dropped);
  }
  const std::filesystem::path output = call.required_output();
  call.ranks.on_root(
      [&] { io::write_observations(output, measured.observations, call.provenance); });
  return measure_outcome(measured, picked.result.frequency, options.scenario, output);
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
  PickedSurvey picked = pick_survey(call, delay);
  if (call.options.has("write_picks")) {
    call.ranks.on_root([&] {
      io::write_picks(call.options.path("write_picks"), delayed(picked.result.picks, -delay));
    });
  }
  Outcome outcome = wants_times ? deliver_traveltimes(call, std::move(picked.result), delay)
                                : deliver_observations(call, std::move(picked));
  outcome.json["delay"] = delay;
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
