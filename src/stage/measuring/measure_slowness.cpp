#include "measure_slowness.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/process/slowness.hpp"
#include "io/products.hpp"
#include "measure_summary.hpp"

namespace anisovsp::stage {
namespace {

process::SlownessOptions slowness_options(const core::Settings& options,
                                          const PickedSurvey& picked) {
  process::SlownessOptions chosen{.neighbours = options.integer("neighbours"),
                                  .levels = fewest_levels(options),
                                  .resample = options.number("resample"),
                                  .smoothing = options.number("smoothing"),
                                  .max_error = options.number("max_error"),
                                  .widens_span = !options.has("levels"),
                                  .removes_statics = !options.flag("keep_statics"),
                                  .wants_statics = options.has("write_statics"),
                                  .delay = options.optional_number("delay").value_or(0)};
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

io::Arrays statics_table(const survey::Picks& geometry, const process::Statics& statics) {
  io::TableBuilder rows({"shot", "sx", "sy", "sz", "static"});
  for (core::Index shot = 0; shot < std::ssize(geometry.sources); ++shot) {
    const survey::Point& source = geometry.sources[shot];
    rows.add_row({geometry.shot_number(shot), source.x(), source.y(), source.z(),
                  statics.times.empty() ? survey::unmeasured : statics.times[shot]});
  }
  return std::move(rows).table();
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
             "P and S speeds at the sources, to correct for their differing elevations; left out, "
             "they are estimated where the times show them")
          .unit("m/s")
          .above(0)
          .length(2),
      Option(Kind::flag, "keep_statics", "Leave each shot's static in its times"),
      Option(Kind::path, "write_statics", "Write each shot's static to this CSV file")
          .written()
          .incidental(),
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
  throw core::InputError("{}: no row could be measured, mostly because {}", call.input().name(),
                         cause_and_cure(dropped));
}

Outcome measure_observations(const Invocation& call, PickedSurvey picked) {
  const process::SlownessOptions options = slowness_options(call.options, picked);
  const survey::Picks& picks = picked.result.picks;
  const survey::Picks geometry{picks.sources, picks.receivers, {}, picks.shot_numbers};
  process::SlownessResult measured = process::measure_slownesses(
      std::move(picked.result.picks), options, call.ranks, core::between(call.reporter, 0.8, 1));
  for (const auto& [reason, count] : picked.result.dropped) {
    measured.dropped[reason] += count;
  }
  if (measured.observations.empty()) {
    reject_as_unmeasurable(call, measured.dropped);
  }
  warn_of_losses(measured, call.reporter);
  Outcome outcome = rows_outcome(measured, options, picked.result.frequency, call.destination());
  report_corrections(measured, geometry, options, outcome);
  report_dropped(measured.dropped, outcome);
  if (options.wants_statics) {
    outcome.files[call.options.path("write_statics")] = statics_table(geometry, measured.statics);
  }
  outcome.result = std::move(measured.observations);
  return outcome;
}

}  // namespace anisovsp::stage
