#include "log_curves.hpp"

#include <map>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "io/readers.hpp"
#include "log_placement.hpp"

namespace anisovsp::setup {
namespace {

// The row of the log at each depth.
using LogRows = std::map<double, core::Index>;

std::vector<io::Column> medium_log_columns(bool is_along_well) {
  using enum io::Quantity;
  const io::Column measured{"md", length, true, {"measured_depth", "depth", "dept"}};
  const io::Column vertical{"depth", length, true, {"tvd", "dept"}};
  std::vector<io::Column> columns = {is_along_well ? measured : vertical,
                                     {"vp0", speed, false, {"vp"}},
                                     {"vs0", speed, false, {"vs"}},
                                     {"dtc", slowness, false, {"dt", "dtco", "dtp"}},
                                     {"dts", slowness, false, {"dtsm", "dtsh"}},
                                     {"density", density, false, {"rho", "rhob", "rhoz", "den"}},
                                     {"tilt", angle, false},
                                     {"azimuth", angle, false, {"tilt_azimuth"}}};
  for (const char* name : {"epsilon", "delta", "gamma", "qp", "qs"}) {
    columns.push_back({name, number, false});
  }
  return columns;
}

void require_log_curves(const io::Table& log, const core::Settings& medium,
                        const RockFiller& filler) {
  const std::string name = io::source_of(medium, "log").name();
  if (!log.has("vp0") && !log.has("dtc")) {
    throw core::InputError("{}: needs the curve vp or dtc", name);
  }
  if (!log.has("vs0") && !log.has("dts") && !filler.fills_vs()) {
    throw core::InputError("{}: needs the curve vs or dts, or else give medium.vs_relation", name);
  }
  if (!log.has("density") && !filler.fills_density()) {
    medium.reject("log",
                  "has no curve of density, so give medium.density or medium.density_relation");
  }
}

// In km/s.
double speed_in_log(const io::Table& log, core::Index row, const char* speed,
                    const char* slowness) {
  return log.has(speed) ? log.number_or_nan(row, speed) / core::metres_per_km
                        : 1 / log.number_or_nan(row, slowness);
}

LogSample sample_in_log(const io::Table& log, core::Index row, double depth) {
  const auto or_zero = [&](const char* name) {
    return log.has(name) ? log.number_or_nan(row, name) : 0;
  };
  return {.depth = depth,
          .thomsen = {speed_in_log(log, row, "vp0", "dtc"), speed_in_log(log, row, "vs0", "dts"),
                      or_zero("epsilon"), or_zero("delta"), or_zero("gamma")},
          .density = log.number_or_nan(row, "density"),
          .tilt = or_zero("tilt"),
          .azimuth = or_zero("azimuth")};
}

std::optional<survey::Rock> rock_in_log(const io::Table& log, core::Index row, double depth,
                                        RockFiller& filler) {
  const LogSample sample = sample_in_log(log, row, depth);
  for (const double speed : {sample.thomsen.vp0, sample.thomsen.vs0}) {
    if (speed < 0.02 || speed > 20) {
      log.reject(row, fmt::format("no rock has a speed of {:g} m/s; name the unit in the header",
                                  speed * core::metres_per_km));
    }
  }
  std::optional<survey::Rock> rock = filler.rock_of(sample);
  if (rock && rock->density < 25) {
    log.reject(
        row, fmt::format("the density is {:g} kg/m^3; name the unit in the header", rock->density));
  }
  if (rock && !rock->stiffness.is_positive_definite()) {
    log.reject(row, "the stiffness is not positive definite, so no rock has it");
  }
  return rock;
}

// The rows that give a whole rock, by their z.
LogRows complete_log_rows(const io::Table& log, const core::Settings& medium,
                          const RockFiller& filler, const core::Reporter& reporter) {
  const char* column = medium.has("deviation") ? "md" : "depth";
  LogRows logged;
  for (core::Index row = 0; row < log.rows(); ++row) {
    if (filler.can_complete(sample_in_log(log, row, 0)) &&
        !logged.emplace(log.number(row, column), row).second) {
      log.reject(row, "this depth is there twice");
    }
  }
  if (logged.empty()) {
    throw core::InputError("{}: no depth has a value in every curve",
                           io::source_of(medium, "log").name());
  }
  std::vector<double> depths(logged.size());
  std::ranges::transform(logged, depths.begin(), &LogRows::value_type::first);
  const std::vector<double> placed = placed_depths(medium, depths, reporter);
  LogRows rows;
  for (std::size_t sample = 0; sample < placed.size(); ++sample) {
    if (!std::isnan(placed[sample])) {
      rows[placed[sample]] = logged.at(depths[sample]);
    }
  }
  return rows;
}

// A curve of Q is often sparse. Its gaps take the nearest value, and so cost no sample of speed.
void take_log_quality(const io::Table& log, const LogRows& rows, const char* name,
                      double survey::Rock::* quality, std::map<double, survey::Rock>& rocks) {
  std::map<double, double> known;
  for (const auto& [depth, rock] : rocks) {
    const double value = log.number_or_nan(rows.at(depth), name);
    if (value <= 0) {
      log.reject(rows.at(depth), fmt::format("{} must be positive, not {:g}", name, value));
    }
    if (!std::isnan(value)) {
      known[depth] = value;
    }
  }
  if (known.empty()) {
    return;
  }
  for (auto& [depth, rock] : rocks) {
    auto nearest = known.lower_bound(depth);
    if (nearest == known.end() ||
        (nearest != known.begin() && depth - std::prev(nearest)->first < nearest->first - depth)) {
      --nearest;
    }
    rock.*quality = nearest->second;
  }
}

std::vector<DepthRange> gaps_in_log(const LogRows& rows,
                                    const std::map<double, survey::Rock>& rocks) {
  std::vector<DepthRange> gaps;
  double above = rocks.begin()->first;
  for (const auto& [depth, rock] : rocks) {
    if (std::abs(rows.at(depth) - rows.at(above)) > 1) {
      gaps.push_back({above, depth});
    }
    above = depth;
  }
  return gaps;
}

}  // namespace

LoggedLayers read_log_curves(const core::Settings& medium, RockFiller& filler,
                             const core::Reporter& reporter) {
  const io::Table log =
      io::read_log(io::source_of(medium, "log"), medium_log_columns(medium.has("deviation")));
  require_log_curves(log, medium, filler);
  const LogRows rows = complete_log_rows(log, medium, filler, reporter);
  const DepthRange logged{rows.begin()->first, rows.rbegin()->first};
  const DepthRange depths = logged.overlap({medium.optional_number("top").value_or(-HUGE_VAL),
                                            medium.optional_number("bottom").value_or(HUGE_VAL)});
  std::map<double, survey::Rock> rocks;
  for (const auto& [depth, row] : rows) {
    if (!depths.holds(depth)) {
      continue;
    }
    if (const auto rock = rock_in_log(log, row, depth, filler)) {
      rocks[depth] = *rock;
    }
  }
  if (rocks.empty()) {
    medium.reject("log", fmt::format("runs from z = {:g} to {:g} m, and gives no rock{}",
                                     logged.top, logged.bottom,
                                     depths.thickness() < logged.thickness()
                                         ? " between medium.top and medium.bottom"
                                         : "; check its delta"));
  }
  for (const auto& [name, quality] :
       {std::pair("qp", &survey::Rock::qp), std::pair("qs", &survey::Rock::qs)}) {
    if (const std::optional<double> given = medium.optional_number(name)) {
      for (auto& [depth, rock] : rocks) {
        rock.*quality = *given;
      }
    } else {
      take_log_quality(log, rows, name, quality, rocks);
    }
  }
  return {survey::layers_around(rocks), depths, gaps_in_log(rows, rocks)};
}

}  // namespace anisovsp::setup
