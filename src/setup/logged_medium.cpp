#include <map>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "io/readers.hpp"
#include "measured_media.hpp"

namespace anisovsp::setup {
namespace {

std::vector<io::Column> medium_log_columns() {
  using enum io::Quantity;
  std::vector<io::Column> columns = {{"depth", length, true, {"tvd", "dept"}},
                                     {"vp0", speed, false, {"vp"}},
                                     {"vs0", speed, false, {"vs"}},
                                     {"dtc", slowness, false, {"dt", "dtco", "dtp"}},
                                     {"dts", slowness, false, {"dtsm", "dtsh"}},
                                     {"density", density, false, {"rho", "rhob", "rhoz", "den"}},
                                     {"tilt", angle, false},
                                     {"azimuth", angle, false, {"tilt_azimuth"}}};
  for (const char* name : {"epsilon", "delta", "gamma"}) {
    columns.push_back({name, number, false});
  }
  return columns;
}

// In km/s.
double speed_in_log(const io::Table& log, core::Index row, const char* speed,
                    const char* slowness) {
  const double value = log.has(speed) ? log.number_or_nan(row, speed) / core::metres_per_km
                                      : 1 / log.number_or_nan(row, slowness);
  if (value < 0.02 || value > 20) {
    log.reject(row, fmt::format("no rock has a speed of {:g} m/s; name the unit in the header",
                                value * core::metres_per_km));
  }
  return value;
}

// Nothing, where a curve has a gap.
std::optional<survey::Rock> rock_in_log(const io::Table& log, core::Index row,
                                        std::optional<double> given_density) {
  const auto or_zero = [&](const char* name) {
    return log.has(name) ? log.number_or_nan(row, name) : 0;
  };
  const elastic::Stiffness stiffness =
      elastic::from_thomsen({speed_in_log(log, row, "vp0", "dtc"),
                             speed_in_log(log, row, "vs0", "dts"), or_zero("epsilon"),
                             or_zero("delta"), or_zero("gamma")})
          .rotated(elastic::rotation(or_zero("azimuth"), or_zero("tilt")));
  const double density = given_density.value_or(log.number_or_nan(row, "density"));
  if (!stiffness.voigt().allFinite() || std::isnan(density)) {
    return std::nullopt;
  }
  if (density < 25) {
    log.reject(row,
               fmt::format("the density is {:g} kg/m^3; name the unit in the header", density));
  }
  if (!stiffness.is_positive_definite()) {
    log.reject(row, "the stiffness is not positive definite, so no rock has it");
  }
  return survey::Rock{density, stiffness};
}

}  // namespace

survey::Layers read_logged_medium(const core::Settings& medium) {
  const io::Source source = io::source_of(medium, "log");
  const std::string name = source.name();
  const io::Table log = io::read_log(source, medium_log_columns());
  if (!(log.has("vp0") || log.has("dtc")) || !(log.has("vs0") || log.has("dts"))) {
    throw core::InputError("{}: needs the curves vp or dtc, and vs or dts", name);
  }
  if (!log.has("density") && !medium.has("density")) {
    medium.reject("log", "has no curve of density, so give medium.density");
  }
  std::map<double, survey::Rock> rocks;
  for (core::Index row = 0; row < log.rows(); ++row) {
    const auto rock = rock_in_log(log, row, medium.optional_number("density"));
    if (rock && !rocks.emplace(log.number(row, "depth"), *rock).second) {
      log.reject(row, "this depth is there twice");
    }
  }
  if (rocks.empty()) {
    throw core::InputError("{}: no depth has a value in every curve", name);
  }
  return survey::layers_around(rocks);
}

}  // namespace anisovsp::setup
