#include "measure_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::stage {
namespace {

using process::Reason;

std::string_view cure_of(Reason reason) {
  static const std::map<Reason, std::string_view> cures = {
      {Reason::dead_traces, "check the components and the header map that import was given"},
      {Reason::not_found, "give the pulse's --frequency, or your own --picks"},
      {Reason::cut_off, "use longer records, or give your own --picks"},
      {Reason::interference, "--plane-waves 2 or 3 separates overlapping waves"},
      {Reason::few_levels,
       "a slope needs three levels of one shot, and a larger --levels reaches across gaps"},
      {Reason::few_shots, "a larger --neighbours takes in more shots"},
      {Reason::outlier, "check the times with --write-picks, and correct them with --picks"},
      {Reason::not_direct,
       "check the positions, and that process --orient has turned the tools; --traveltimes gives "
       "the times alone"},
      {Reason::uncertain,
       "a larger --levels or --neighbours lowers the error, and --max-error raises the limit"},
      {Reason::flat_well, "--traveltimes gives the times for tomo"},
      {Reason::leaning_well, "a larger --max-error keeps such rows, and checkshot needs no slopes"},
      {Reason::ruled_out, "check the times with --write-picks, and correct them with --picks"},
  };
  const auto cure = cures.find(reason);
  return cure == cures.end() ? "look at the picks with --write-picks" : cure->second;
}

core::Index total_of(const process::Dropped& counts) {
  core::Index total = 0;
  for (const auto& [reason, count] : counts) {
    total += count;
  }
  return total;
}

Reason commonest_of(const process::Dropped& counts) {
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
      ->first;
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

void report_components(const process::SlownessResult& measured, Outcome& outcome) {
  const auto on_lines = std::ranges::count_if(
      measured.observations, [](const survey::Observation& row) { return !std::isnan(row.along); });
  if (on_lines > 0) {
    outcome.summary += fmt::format(
        "{} rows have the horizontal slowness only along their line or ring of shots\n", on_lines);
  }
  const core::Index lacking = total_of(measured.without_horizontal);
  if (lacking > 0) {
    outcome.summary +=
        fmt::format("{} rows have no horizontal slowness, mostly because {}\n", lacking,
                    process::description(commonest_of(measured.without_horizontal)));
  }
  outcome.json["along_rows"] = on_lines;
  outcome.json["rows_without_horizontal"] = lacking;
}

void report_statics(const process::Statics& statics, const survey::Picks& geometry,
                    Outcome& outcome) {
  Json shots = Json::array();
  double squares = 0;
  double largest = 0;
  for (core::Index shot = 0; shot < std::ssize(statics.times); ++shot) {
    if (const double time = statics.times[shot]; !std::isnan(time)) {
      shots.push_back({{"shot", geometry.shot_number(shot)}, {"static", time}});
      squares += time * time;
      largest = std::max(largest, std::abs(time));
    }
  }
  const double rms = std::sqrt(squares / static_cast<double>(shots.size()));
  outcome.summary += fmt::format("Statics of {} shots: {:.2f} ms rms and at most {:.2f} ms, {}\n",
                                 shots.size(), 1000 * rms, 1000 * largest,
                                 statics.are_removed ? "removed" : "left in the times");
  if (statics.shear_ratio > 0) {
    outcome.summary += fmt::format("S waves have {:.2f} times those of P\n", statics.shear_ratio);
  }
  outcome.json["statics"] = {{"rms", rms},
                             {"removed", statics.are_removed},
                             {"shear_ratio", statics.shear_ratio},
                             {"shots", std::move(shots)}};
}

}  // namespace

Outcome rows_outcome(const process::SlownessResult& measured,
                     const process::SlownessOptions& options, double frequency,
                     const std::string& output) {
  const survey::Observations& rows = measured.observations;
  const bool has_horizontal = std::ranges::any_of(
      rows, [](const survey::Observation& row) { return row.slowness.allFinite(); });
  const int scenario = has_horizontal ? options.scenario : 3;
  const auto p_rows = std::ranges::count(rows, survey::Wave::p, &survey::Observation::wave);
  const double slowness_error = median_error(rows, &survey::Observation::slowness_error);
  const double polarization_error = median_error(rows, &survey::Observation::polarization_error);
  std::string summary = fmt::format(
      "Wrote {} rows to {}: {} of P and {} of S, scenario {}\nMedian errors: slowness {:.2f}%",
      rows.size(), printable(output), p_rows, std::ssize(rows) - p_rows, scenario, slowness_error);
  if (!std::isnan(polarization_error)) {
    summary += fmt::format(", polarization {:.2f} degrees", polarization_error);
  }
  if (measured.most_levels > options.levels) {
    summary += fmt::format("\nSlopes along the well span up to {} levels", measured.most_levels);
  }
  Outcome outcome{summary + '\n',
                  {{"output", output},
                   {"rows", rows.size()},
                   {"p_rows", p_rows},
                   {"s_rows", std::ssize(rows) - p_rows},
                   {"scenario", scenario},
                   {"frequency", frequency},
                   {"slowness_error", slowness_error},
                   {"polarization_error", polarization_error},
                   {"most_levels", measured.most_levels}}};
  report_components(measured, outcome);
  return outcome;
}

void report_corrections(const process::SlownessResult& measured, const survey::Picks& geometry,
                        const process::SlownessOptions& options, Outcome& outcome) {
  outcome.json["statics"] = nullptr;
  if (!measured.statics.times.empty()) {
    report_statics(measured.statics, geometry, outcome);
  } else if (options.wants_statics) {
    outcome.summary += "No statics: they need P times of 20 shots or more, well above one level\n";
  }
  const auto [p, s] = measured.surface_speeds;
  for (const auto& [wave, speed] : {std::pair("P", p), std::pair("S", s)}) {
    if (!std::isnan(speed)) {
      outcome.summary += fmt::format(
          "Elevations of the sources: {} is corrected with {:.0f} m/s, estimated from the times\n",
          wave, speed);
    }
  }
  outcome.json["surface_speeds"] = {p, s};
}

std::string cause_and_cure(const process::Dropped& dropped) {
  const Reason reason = dropped.empty() ? Reason::not_found : commonest_of(dropped);
  return fmt::format("{}; {}", process::description(reason), cure_of(reason));
}

void warn_of_losses(const process::SlownessResult& measured, const core::Reporter& reporter) {
  // Three waves are sought, and a sound survey may have just one. Nor is a trace lost that was
  // never recorded.
  constexpr core::Index sought_for_each_found = 6;
  const core::Index kept = std::ssize(measured.observations);
  process::Dropped lost = measured.dropped;
  lost.erase(Reason::dead_traces);
  if (total_of(lost) + kept <= sought_for_each_found * kept) {
    lost.erase(Reason::not_found);
  }
  if (total_of(lost) > kept) {
    reporter.warn(fmt::format("{} of {} rows were dropped, mostly because {}", total_of(lost),
                              total_of(lost) + kept, cause_and_cure(lost)));
  }
  // Shots that are too far apart for a slope were not meant to give one.
  process::Dropped lacking = measured.without_horizontal;
  lacking.erase(Reason::few_shots);
  if (2 * total_of(lacking) > kept) {
    reporter.warn(fmt::format("{} of {} rows have no horizontal slowness, mostly because {}",
                              total_of(lacking), kept, cause_and_cure(lacking)));
  }
}

}  // namespace anisovsp::stage
