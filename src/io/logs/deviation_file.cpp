#include "anisovsp/core/error.hpp"
#include "anisovsp/io/imported_survey.hpp"
#include "anisovsp/io/table.hpp"
#include "io/readers.hpp"

namespace anisovsp::io {

survey::WellPath read_well_path(const Source& source) {
  const Table table(
      source, {{"md", Quantity::length, true, {"measured_depth", "meas_depth", "depth", "dept"}},
               {"inclination", Quantity::angle, true, {"inc", "incl", "deviation", "devi", "dev"}},
               {"azimuth",
                Quantity::angle,
                true,
                {"azimuth_grid", "grid_azimuth", "azi", "azim", "az", "hazi", "azimuth_true"}}});
  std::vector<survey::WellStation> stations;
  for (core::Index row = 0; row < table.rows(); ++row) {
    survey::WellStation station{table.number(row, "md"), table.number(row, "inclination")};
    station.azimuth = station.inclination == 0 ? 0 : table.number(row, "azimuth");
    if (station.inclination < 0 || station.inclination > 180 || std::abs(station.azimuth) > 360) {
      table.reject(row, "inclination runs from 0 to 180 degrees, and azimuth from -360 to 360");
    }
    if (!stations.empty() && station.measured_depth == stations.back().measured_depth &&
        station.direction() == stations.back().direction()) {
      continue;  // a tie-in row, repeated where two runs join
    }
    if (station.measured_depth < 0 ||
        (!stations.empty() && station.measured_depth <= stations.back().measured_depth)) {
      table.reject(row, "md must rise from row to row, starting at 0 or more");
    }
    stations.push_back(station);
  }
  try {
    return survey::WellPath(stations);
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", source.name(), error.what());
  }
}

survey::WellPath read_well_path(const std::filesystem::path& path) {
  return read_well_path(Source(path));
}

}  // namespace anisovsp::io
