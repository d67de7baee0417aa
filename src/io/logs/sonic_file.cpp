#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/io/checkshot_files.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "io/readers.hpp"
#include "io/tables/text_file.hpp"
#include "log_text.hpp"

namespace anisovsp::io {
namespace {

// s/km: the upper mantle's P, and the S of loose soil.
constexpr double least_logged_slowness = 0.1;
constexpr double most_logged_slowness = 20;

// The slowness is preferred to the speed. It is empty if the log has neither.
std::vector<double> slowness_curve(const Table& table, const std::string& file,
                                   const FoundColumn& slowness, const FoundColumn& speed) {
  if (!slowness.position && !speed.position) {
    return {};
  }
  const std::string& name = (slowness.position ? slowness : speed).wanted.name;
  if ((slowness.position ? slowness : speed).unit.empty()) {
    throw core::InputError("{}: {} names no unit; give it in the header, such as {}", file, name,
                           slowness.position ? "us/ft or us/m" : "m/s or ft/s");
  }
  std::vector<double> curve(table.rows(), survey::unmeasured);
  std::vector<double> positive;
  for (core::Index row = 0; row < table.rows(); ++row) {
    const double number = logged_number(table, row, name);
    if (number > 0) {
      const double value =
          positive.emplace_back(slowness.position ? number : core::metres_per_km / number);
      curve[row] =
          value > least_logged_slowness && value < most_logged_slowness ? value : curve[row];
    }
  }
  if (positive.empty()) {
    return {};
  }
  const double usual = signal::quantile(positive, 0.5);
  if (usual < least_logged_slowness || usual > most_logged_slowness) {
    throw core::InputError("{}: {} gives {:.3g} m/s, which no rock has; check its unit", file, name,
                           core::metres_per_km / usual);
  }
  return curve;
}

}  // namespace

survey::SonicLog read_sonic_log(const Source& source, const std::string& p_curve) {
  const LogText text(source);
  std::vector<Column> columns = {
      {"depth", Quantity::length, true, {"md", "dept", "measured_depth", "tvd", "tvdss"}},
      {"dtc", Quantity::slowness, false, {"dtco", "dt", "dtp", "dt4p", "ac", "sonic"}},
      {"vp", Quantity::speed, false, {"vp0"}},
      {"dts", Quantity::slowness, false, {"dtsm", "dtsh", "dt4s", "acs"}},
      {"vs", Quantity::speed, false, {"vs0"}}};
  if (!p_curve.empty()) {
    columns[1] = {p_curve, Quantity::slowness};
  }
  const Table table = text.table(columns);
  const std::vector<FoundColumn> found = text.find(columns);
  const std::vector<double> of_p = slowness_curve(table, text.name(), found[1], found[2]);
  const std::vector<double> of_s = slowness_curve(table, text.name(), found[3], found[4]);
  if (of_p.empty() && (of_s.empty() || !found[1].position)) {
    throw core::InputError(
        "{}: has no values of dt, dtc, dtco or vp; name the curve with --sonic-curve", text.name());
  }
  std::map<double, core::Index> rows;
  for (core::Index row = 0; row < table.rows(); ++row) {
    if (!rows.emplace(table.number(row, "depth"), row).second) {
      table.reject(row, "this depth is there twice");
    }
  }
  survey::SonicLog log;
  for (const auto& [depth, row] : rows) {
    log.depths.push_back(depth);
    if (!of_p.empty()) {
      log.p_slowness.push_back(of_p[row]);
    }
    if (!of_s.empty()) {
      log.s_slowness.push_back(of_s[row]);
    }
  }
  return log;
}

survey::SonicLog read_sonic_log(const std::filesystem::path& path, const std::string& p_curve) {
  return read_sonic_log(Source(path), p_curve);
}

}  // namespace anisovsp::io
