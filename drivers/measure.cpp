#include <algorithm>
#include <cctype>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/process/picking.hpp"
#include "anisovsp/process/slowness.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "command.hpp"

namespace anisovsp::drivers {
namespace {

std::vector<Option> measure_options() {
  const process::SlownessOptions usual;
  return {
      Option(Kind::path, "picks", "A table of picks to use in place of the automatic ones"),
      Option(Kind::path, "write_picks", "Write the picks to this CSV file"),
      Option(Kind::number, "delay",
             "When the source's pulse peaks; times in a table of picks count from then")
          .unit("s")
          .by_default(0),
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
  std::string extension = path.extension().string();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  return extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension == ".dat";
}

survey::Picks delayed(survey::Picks picks, double delay) {
  for (survey::Pick& pick : picks.rows) {
    pick.time += delay;
  }
  return picks;
}

struct PickedSurvey {
  process::PickingResult result;
  bool has_only_vertical_force = false;
};

PickedSurvey pick_survey(const Invocation& call) {
  const core::Settings& options = call.options;
  const double delay = options.number("delay");
  if (names_picks_table(call.input())) {
    if (options.has("picks")) {
      options.reject("picks", "the input is a table of picks already");
    }
    return {{.picks = delayed(io::read_picks(call.input()), delay)}};
  }
  const io::GathersReader file(call.input());
  if (file.layout().in_tool_frame) {
    throw core::InputError(
        "{}: the components are still the tools' own; run process --orient first",
        call.input().string());
  }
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

std::string dropped_lines(const process::Dropped& dropped) {
  std::string lines;
  for (const auto& [reason, count] : dropped) {
    lines += fmt::format("  {:>8}  {}\n", count, process::description(reason));
  }
  return lines;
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
      rows.size(), output.string(), p_rows, std::ssize(rows) - p_rows, scenario, slowness_error);
  if (!std::isnan(polarization_error)) {
    summary += fmt::format(", polarization {:.2f} degrees", polarization_error);
  }
  summary += measured.dropped.empty() ? "\n" : "\nDropped:\n" + dropped_lines(measured.dropped);
  Json dropped = Json::object();
  for (const auto& [reason, count] : measured.dropped) {
    dropped[std::string(process::name(reason))] = count;
  }
  return {summary,
          {{"output", output.string()},
           {"rows", rows.size()},
           {"p_rows", p_rows},
           {"s_rows", std::ssize(rows) - p_rows},
           {"scenario", scenario},
           {"frequency", frequency},
           {"slowness_error", slowness_error},
           {"polarization_error", polarization_error},
           {"dropped", dropped}}};
}

Outcome run_measure(const Invocation& call) {
  const std::filesystem::path output = call.required_output();
  require_picks_spared(call, output);
  call.ranks.on_root([&] { const io::PendingFile can_be_written(output); });

  PickedSurvey picked = pick_survey(call);
  if (call.options.has("write_picks")) {
    call.ranks.on_root([&] {
      io::write_picks(call.options.path("write_picks"),
                      delayed(picked.result.picks, -call.options.number("delay")));
    });
  }
  const process::SlownessOptions options = slowness_options(call.options, picked);
  process::SlownessResult measured = process::measure_slownesses(
      std::move(picked.result.picks), options, call.ranks, core::between(call.reporter, 0.8, 1));
  for (const auto& [reason, count] : picked.result.dropped) {
    measured.dropped[reason] += count;
  }
  if (measured.observations.empty()) {
    const auto commonest = std::ranges::max_element(measured.dropped, {},
                                                    [](const auto& entry) { return entry.second; });
    throw core::InputError("{}: no row could be measured, mostly because {}", call.input().string(),
                           process::description(commonest->first));
  }
  call.ranks.on_root(
      [&] { io::write_observations(output, measured.observations, call.provenance); });
  return measure_outcome(measured, picked.result.frequency, options.scenario, output);
}

}  // namespace

Command measure_command() {
  return {
      .options = Option::table(
          "measure", "Measure slowness and polarization of the direct waves, from gathers or picks",
          measure_options()),
      .input = "GATHERS",
      .output_help = "The observations, .csv or .h5",
      .output_extensions = {".csv", ".h5", ".hdf5"},
      .default_output = "observations.csv",
      .example = "anisovsp measure gathers.h5 -o observations.csv --write-picks picks.csv",
      .run = run_measure};
}

}  // namespace anisovsp::drivers
