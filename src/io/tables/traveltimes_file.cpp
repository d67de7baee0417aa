#include "anisovsp/io/traveltimes_file.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/table.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Traveltime;

std::vector<Column> traveltime_columns(const TraveltimeUnits& units) {
  std::vector<Column> columns{{"wave", Quantity::text, true, {"phase"}}};
  for (const std::string end : {"source", "receiver"}) {
    for (const std::string axis : {"x", "y", "z"}) {
      columns.push_back({end.front() + axis, Quantity::length, true, {end + axis}, units.length});
    }
  }
  columns.push_back({"time", Quantity::time, true, {"traveltime"}, units.time});
  columns.push_back({"error", Quantity::time, false, {"time_error", "sigma"}, units.time});
  return columns;
}

Traveltime traveltime_in(const Table& table, Index row) {
  const auto cell = [&](std::string_view column) { return table.number(row, column); };
  Traveltime pick{
      .wave = static_cast<survey::TiWave>(table.choice(row, "wave", survey::ti_wave_names)),
      .source = {cell("sx"), cell("sy"), cell("sz")},
      .receiver = {cell("rx"), cell("ry"), cell("rz")},
      .time = cell("time"),
      .error = table.number_or_nan(row, "error")};
  constexpr double farthest = 1e8;  // m
  if (std::max(pick.source.norm(), pick.receiver.norm()) > farthest) {
    table.reject(row, "a position is not on the Earth");
  }
  if ((pick.source - pick.receiver).norm() < 1e-6) {
    table.reject(row, "the source and the receiver are in the same place");
  }
  if (pick.time <= 0) {
    table.reject(row, "a time must be above 0; leave it empty if it was not picked");
  }
  if (pick.error <= 0) {
    table.reject(row, "an error must be above 0; leave it empty if it is not known");
  }
  if (pick.error > pick.time) {
    table.reject(row, "the error is larger than the time; are they in the same unit?");
  }
  return pick;
}

// The median speed shows a wrong unit of time, while single picks may be outliers.
void require_seismic_speeds(const Source& source, const survey::Traveltimes& times) {
  constexpr double slowest = 20;  // m/s
  constexpr double fastest = 9000;
  std::vector<double> speeds;
  for (const Traveltime& pick : times) {
    speeds.push_back((pick.receiver - pick.source).norm() / pick.time);
  }
  const double median = signal::median(std::move(speeds));
  if (median < slowest || median > fastest) {
    throw core::InputError(
        "{}: the times give a speed of {:.4g} m/s, which no rock has; name the units in the "
        "header, as in 'sx (ft)' and 'time (ms)', or give --length-unit and --time-unit",
        source.name(), median);
  }
}

}  // namespace

survey::Traveltimes read_traveltimes(const Source& source, const TraveltimeUnits& units) {
  const Table table(source, traveltime_columns(units));
  survey::Traveltimes times;
  for (Index row = 0; row < table.rows(); ++row) {
    if (!std::isnan(table.number_or_nan(row, "time"))) {
      times.push_back(traveltime_in(table, row));
    }
  }
  if (times.empty()) {
    throw core::InputError("{}: no row has a time", source.name());
  }
  require_seismic_speeds(source, times);
  return times;
}

survey::Traveltimes read_traveltimes(const std::filesystem::path& path,
                                     const TraveltimeUnits& units) {
  return read_traveltimes(Source(path), units);
}

Arrays table_of(const survey::Traveltimes& times) {
  const bool has_errors =
      std::ranges::any_of(times, [](const Traveltime& pick) { return !std::isnan(pick.error); });
  std::vector<std::string> header{"wave", "sx", "sy", "sz", "rx", "ry", "rz", "time"};
  if (has_errors) {
    header.emplace_back("error");
  }
  TableBuilder rows(header);
  for (const Traveltime& pick : times) {
    std::vector<CsvWriter::Cell> cells{survey::ti_wave_names[index_of(pick.wave)]};
    cells.insert(cells.end(), pick.source.begin(), pick.source.end());
    cells.insert(cells.end(), pick.receiver.begin(), pick.receiver.end());
    cells.emplace_back(pick.time);
    if (has_errors) {
      cells.emplace_back(pick.error);
    }
    rows.add_row(cells);
  }
  return std::move(rows).table();
}

void write_traveltimes(const std::filesystem::path& path, const survey::Traveltimes& times) {
  write_table(path, table_of(times));
}

}  // namespace anisovsp::io
