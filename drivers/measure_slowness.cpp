#include "measure_slowness.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/process/slowness.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "console.hpp"

namespace anisovsp::drivers {
namespace {

process::SlownessOptions slowness_options(const core::Settings& options,
                                          const PickedSurvey& picked) {
  process::SlownessOptions chosen{.neighbours = options.integer("neighbours"),
                                  .levels = fewest_levels(options),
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

}  // namespace

std::vector<Option> slowness_keys() {
  const process::SlownessOptions usual;
  return {
      Option(Kind::integer, "levels",
             "How many levels each fit along the well spans; left out, it is 5, or more where "
             "close levels or noisy picks need them")
          .at_least(2)
          .at_most(101),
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

core::Index fewest_levels(const core::Settings& options) {
  return options.has("levels") ? options.integer("levels") : process::SlownessOptions{}.levels;
}

void report_dropped(const process::Dropped& dropped, Outcome& outcome) {
  outcome.summary += dropped.empty() ? "" : "Dropped:\n";
  outcome.json["dropped"] = Json::object();
  for (const auto& [reason, count] : dropped) {
    outcome.summary += fmt::format("  {:>8}  {}\n", count, process::description(reason));
    outcome.json["dropped"][std::string(process::name(reason))] = count;
  }
}

void reject_as_unmeasurable(const Invocation& call, const process::Dropped& dropped) {
  const auto commonest =
      std::ranges::max_element(dropped, {}, [](const auto& entry) { return entry.second; });
  throw core::InputError("{}: no row could be measured, mostly because {}", call.input().string(),
                         process::description(commonest->first));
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

}  // namespace anisovsp::drivers
