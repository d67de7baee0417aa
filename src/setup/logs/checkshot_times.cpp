#include "checkshot_times.hpp"

#include <fmt/format.h>

#include "anisovsp/survey/observations.hpp"
#include "depth_tolerances.hpp"
#include "io/readers.hpp"

namespace anisovsp::setup {
namespace {

struct StoredCheckshot {
  CheckshotTimes times{};
  double datum = survey::unmeasured;

  void add(double depth, double p_time, double s_time) {
    if (!std::isnan(p_time)) {
      times.p.by_depth[depth] = p_time;
    }
    if (!std::isnan(s_time)) {
      times.s.by_depth[depth] = s_time;
    }
  }
};

StoredCheckshot checkshot_in_results(const io::Source& source, const core::Settings& medium) {
  const survey::Results results = io::read_results(source);
  if (results.kind != "checkshot") {
    medium.reject("checkshot", fmt::format("holds {}, not the result of checkshot", results.kind));
  }
  StoredCheckshot stored{.datum = results.at("datum").values.at(0)};
  const std::vector<double>& depths = results.at("depth").values;
  const std::vector<double>& p_times = results.at("vertical_time").values;
  const survey::Array* s_times = results.find("s_vertical_time");
  for (std::size_t level = 0; level < depths.size(); ++level) {
    stored.add(depths[level], p_times.at(level),
               s_times != nullptr ? s_times->values.at(level) : survey::unmeasured);
  }
  return stored;
}

// The table of levels does not state its datum, but the average speed counts from there.
StoredCheckshot checkshot_in_table(const io::Source& source, const core::Settings& medium) {
  using enum io::Quantity;
  // Under its own name, the column of S would make that of P look like a misspelling of it.
  const io::Table table =
      io::read_log(source, {{"depth", length, false},
                            {"vertical_time", io::Quantity::time, false},
                            {"s_time", io::Quantity::time, false, {"s_vertical_time"}},
                            {"average_vp", speed, false}});
  if (!table.has("depth") || !table.has("vertical_time") || !table.has("average_vp")) {
    medium.reject("checkshot",
                  "needs the columns depth, vertical_time and average_vp; pass a time-depth table "
                  "through the command checkshot first");
  }
  StoredCheckshot stored;
  for (core::Index row = 0; row < table.rows(); ++row) {
    const double depth = table.number(row, "depth");
    const double p_time = table.number_or_nan(row, "vertical_time");
    stored.add(depth, p_time, table.number_or_nan(row, "s_time"));
    if (std::isnan(stored.datum)) {
      stored.datum = depth - p_time * table.number_or_nan(row, "average_vp");
    }
  }
  return stored;
}

// Gives the times a first level, if it lies well above those that they have.
void begin_times_at(double depth, double time, VerticalTimes& times) {
  if (!times.by_depth.empty() && depth < times.depths().top - log_reach) {
    times.by_depth[depth] = time;
  }
}

// No S wave crosses the sea, and the time that P spends in it says nothing of the rock.
void begin_at_sea_bed(const core::Settings& water, StoredCheckshot& stored) {
  const double bed = water.number("depth");
  for (VerticalTimes* times : {&stored.times.p, &stored.times.s}) {
    times->by_depth.erase(times->by_depth.begin(), times->by_depth.lower_bound(bed));
  }
  begin_times_at(bed, (bed - stored.datum) / water.number("speed"), stored.times.p);
}

void require_speeds_of_rock(const VerticalTimes& times, const char* wave,
                            const core::Settings& medium) {
  double above = times.depths().top;
  for (const auto& [depth, time] : times.by_depth) {
    const double speed = (depth - above) / (time - times.by_depth.at(above));
    if (depth > above && (speed < 20 || speed > 20000)) {
      medium.reject("checkshot",
                    fmt::format("gives {} a speed of {:.0f} m/s from {:g} to {:g} m, which no rock "
                                "has",
                                wave, speed, above, depth));
    }
    above = depth;
  }
}

double vertical_time_at(const std::map<double, double>& by_depth, double depth) {
  const auto below = by_depth.upper_bound(depth);
  if (below == by_depth.begin() || below == by_depth.end()) {
    return below == by_depth.begin() ? below->second : by_depth.rbegin()->second;
  }
  const auto above = std::prev(below);
  return std::lerp(above->second, below->second,
                   (depth - above->first) / (below->first - above->first));
}

}  // namespace

DepthRange VerticalTimes::depths() const {
  return by_depth.empty() ? DepthRange{}
                          : DepthRange{by_depth.begin()->first, by_depth.rbegin()->first};
}

double VerticalTimes::across(const DepthRange& range) const {
  if (!depths().holds(range.top + same_depth) || !depths().holds(range.bottom - same_depth)) {
    return survey::unmeasured;
  }
  return vertical_time_at(by_depth, range.bottom) - vertical_time_at(by_depth, range.top);
}

CheckshotTimes read_checkshot_times(const core::Settings& study) {
  const core::Settings medium = study.table("medium");
  const io::Source source = io::source_of(medium, "checkshot");
  StoredCheckshot stored = source.names_datasets() || source.holds_datasets()
                               ? checkshot_in_results(source, medium)
                               : checkshot_in_table(source, medium);
  const core::Settings water = study.table("water");
  if (study.has("water") && water.number("depth") > stored.datum) {
    begin_at_sea_bed(water, stored);
  } else {
    begin_times_at(stored.datum, 0, stored.times.p);
    begin_times_at(stored.datum, 0, stored.times.s);
  }
  if (stored.times.p.by_depth.size() < 2) {
    medium.reject("checkshot", "has P times at fewer than two depths in the rock");
  }
  require_speeds_of_rock(stored.times.p, "P", medium);
  require_speeds_of_rock(stored.times.s, "S", medium);
  return stored.times;
}

}  // namespace anisovsp::setup
