#include "anisovsp/io/observations_file.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/table.hpp"
#include "io/hdf5/memory_file.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"
#include "text_file.hpp"
#include "wave_names.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Observation;
using survey::Observations;

const hdf5::Format observations_format{"observations", 1};

// A line that runs north or east needs only its own component.
bool lacks_part_of_along(const Observation& row) {
  const bool lacks_x = std::isnan(row.slowness.x());
  if (std::isnan(row.along) || lacks_x == std::isnan(row.slowness.y())) {
    return false;
  }
  const double azimuth = core::radians(row.along);
  return std::abs(lacks_x ? std::cos(azimuth) : std::sin(azimuth)) > 1e-6;
}

bool has_along(const Observations& rows) {
  return std::ranges::any_of(rows, [](const Observation& row) { return !std::isnan(row.along); });
}

// Why the row cannot be right, or nothing.
std::optional<std::string> flaw_of(const Observation& row) {
  constexpr double least_slowness = 0.01;  // s/km: far outside any rock, so the unit is wrong
  constexpr double most_slowness = 100;
  if (!std::isfinite(row.depth) || row.slowness.array().isInf().any() ||
      std::isinf(row.slowness_error) || std::isinf(row.polarization_error) ||
      std::isinf(row.along)) {
    return "a number is not finite";
  }
  const double slowness = row.slowness.norm();
  if (slowness < least_slowness || (row.slowness.array().abs() > most_slowness).any()) {
    return fmt::format(
        "no rock has the slowness ({:g}) s/km; name any other unit in the header, as in 'pz (s/m)'",
        fmt::join(row.slowness.begin(), row.slowness.end(), ", "));
  }
  const Index unknown = row.polarization.array().isNaN().count();
  if (unknown == 1 || unknown == 2) {
    return "a polarization needs all of ax, ay and az, or none";
  }
  if (unknown == 0 && !std::isnormal(row.polarization.norm())) {
    return "the polarization has no direction; leave it empty if it was not measured";
  }
  if (row.slowness_error < 0 || row.polarization_error < 0) {
    return "an error is a standard deviation and cannot be negative";
  }
  if (std::abs(row.along) > 360) {
    return "along is an azimuth, and must be between -360 and 360 degrees";
  }
  if (lacks_part_of_along(row)) {
    return "the slowness along that azimuth needs both px and py";
  }
  return std::nullopt;
}

// A vector that is already of unit length keeps its last bits.
void normalize_polarization(Observation& row) {
  if (std::abs(row.polarization.norm() - 1) > 1e-14) {
    row.polarization.normalize();
  }
}

Observation observation_in(const Table& table, Index row) {
  const auto cell = [&](std::string_view column) { return table.number_or_nan(row, column); };
  return {.depth = table.number(row, "depth"),
          .shot = std::isnan(cell("shot")) ? 0 : table.integer(row, "shot"),
          .wave = static_cast<survey::Wave>(table.choice(row, "wave", observed_waves)),
          .slowness = {cell("px"), cell("py"), cell("pz")},
          .polarization = {cell("ax"), cell("ay"), cell("az")},
          .slowness_error = cell("slowness_error"),
          .polarization_error = cell("polarization_error"),
          .along = cell("along")};
}

Observations read_observation_table(const Source& source) {
  const Table table(source, {{"depth", Quantity::length, true, {"tvd"}},
                             {"shot", Quantity::number, false},
                             {"wave", Quantity::text},
                             {"px", Quantity::slowness, false},
                             {"py", Quantity::slowness, false},
                             {"pz", Quantity::slowness},
                             {"ax", Quantity::number, false},
                             {"ay", Quantity::number, false},
                             {"az", Quantity::number, false},
                             {"slowness_error", Quantity::percent, false},
                             {"polarization_error", Quantity::angle, false, {"polarisation_error"}},
                             {"along", Quantity::angle, false}});
  Observations rows(table.rows());
  for (Index row = 0; row < table.rows(); ++row) {
    rows[row] = observation_in(table, row);
    if (const auto flaw = flaw_of(rows[row])) {
      table.reject(row, *flaw);
    }
  }
  return rows;
}

template <typename Number>
std::vector<Number> read_shaped(const hdf5::File& file, const std::string& name,
                                const hdf5::Shape& shape) {
  const hdf5::Dataset dataset = file.dataset(name);
  dataset.require_shape(shape);
  return dataset.read_all<Number>();
}

Observations read_observation_datasets(const Source& source) {
  const auto file = hdf5::open(source, observations_format);
  const auto depths = read_shaped<double>(file, "depth", {-1});
  const Index count = std::ssize(depths);
  if (count == 0) {
    throw core::InputError("{}: has no rows", file.place());
  }
  const auto shots = read_shaped<Index>(file, "shot", {count});
  const auto waves = read_shaped<Index>(file, "wave", {count});
  const auto slowness = read_shaped<double>(file, "slowness", {count, 3});
  const auto polarization = read_shaped<double>(file, "polarization", {count, 3});
  const auto slowness_errors = read_shaped<double>(file, "slowness_error", {count});
  const auto polarization_errors = read_shaped<double>(file, "polarization_error", {count});
  const auto alongs = file.has("along") ? read_shaped<double>(file, "along", {count})
                                        : std::vector(depths.size(), survey::unmeasured);
  Observations rows(count);
  for (Index row = 0; row < count; ++row) {
    if (waves[row] < 0 || waves[row] >= std::ssize(observed_waves)) {
      throw core::InputError("{}: row {}: {} stands for no wave", file.place(), row + 1,
                             waves[row]);
    }
    rows[row] = {.depth = depths[row],
                 .shot = shots[row],
                 .wave = static_cast<survey::Wave>(waves[row]),
                 .slowness = Eigen::Vector3d(&slowness[3 * row]),
                 .polarization = Eigen::Vector3d(&polarization[3 * row]),
                 .slowness_error = slowness_errors[row],
                 .polarization_error = polarization_errors[row],
                 .along = alongs[row]};
    if (const auto flaw = flaw_of(rows[row])) {
      throw core::InputError("{}: row {}: {}", file.place(), row + 1, *flaw);
    }
  }
  return rows;
}

void write_observation_table(const std::filesystem::path& path, const Observations& rows) {
  const bool has_errors = std::ranges::any_of(rows, [](const Observation& row) {
    return !std::isnan(row.slowness_error) || !std::isnan(row.polarization_error);
  });
  std::vector<std::string> header{"depth", "shot", "wave", "px", "py", "pz", "ax", "ay", "az"};
  if (has_errors) {
    header.insert(header.end(), {"slowness_error", "polarization_error"});
  }
  const bool has_lines = has_along(rows);
  if (has_lines) {
    header.emplace_back("along");
  }
  CsvWriter csv(header);
  for (const Observation& row : rows) {
    std::vector<CsvWriter::Cell> cells{row.depth, row.shot,
                                       observed_waves[static_cast<std::size_t>(row.wave)]};
    cells.insert(cells.end(), row.slowness.begin(), row.slowness.end());
    cells.insert(cells.end(), row.polarization.begin(), row.polarization.end());
    if (has_errors) {
      cells.insert(cells.end(), {row.slowness_error, row.polarization_error});
    }
    if (has_lines) {
      cells.emplace_back(row.along);
    }
    csv.add_row(cells);
  }
  csv.write(path);
}

template <typename Number, typename Member>
void write_member(const hdf5::File& file, const std::string& name, const std::string& units,
                  const Observations& rows, Member Observation::* member) {
  std::vector<Number> values;
  hdf5::Shape shape{std::ssize(rows)};
  if constexpr (std::is_same_v<Member, Eigen::Vector3d>) {
    shape.push_back(3);
    for (const Observation& row : rows) {
      values.insert(values.end(), (row.*member).begin(), (row.*member).end());
    }
  } else {
    values.reserve(rows.size());
    for (const Observation& row : rows) {
      values.push_back(static_cast<Number>(row.*member));
    }
  }
  file.write_dataset<Number>(name, shape, units, values);
}

void write_observation_datasets(const hdf5::File& file, const Observations& rows) {
  write_member<double>(file, "depth", "m", rows, &Observation::depth);
  write_member<Index>(file, "shot", "1", rows, &Observation::shot);
  write_member<Index>(file, "wave", "0 P, 1 S1, 2 S2, 3 SV, 4 SH, 5 S", rows, &Observation::wave);
  write_member<double>(file, "slowness", "s/km", rows, &Observation::slowness);
  write_member<double>(file, "polarization", "1", rows, &Observation::polarization);
  write_member<double>(file, "slowness_error", "%", rows, &Observation::slowness_error);
  write_member<double>(file, "polarization_error", "deg", rows, &Observation::polarization_error);
  if (has_along(rows)) {
    write_member<double>(file, "along", "deg", rows, &Observation::along);
  }
}

}  // namespace

Observations read_observations(const Source& source) {
  Observations rows =
      source.names_datasets() ? read_observation_datasets(source) : read_observation_table(source);
  std::ranges::for_each(rows, normalize_polarization);
  return rows;
}

Observations read_observations(const std::filesystem::path& path) {
  return read_observations(Source(path));
}

Arrays datasets_of(const Observations& observations, const Provenance& provenance) {
  const auto file = hdf5::File::in_memory(observations_format.kind);
  file.mark(observations_format, provenance);
  write_observation_datasets(file, observations);
  return hdf5::arrays_in(file);
}

void write_observations(const std::filesystem::path& path, const Observations& observations,
                        const Provenance& provenance) {
  if (names_hdf5_file(path)) {
    const auto file = hdf5::File::in_memory(path.string());
    file.mark(observations_format, provenance);
    write_observation_datasets(file, observations);
    file.save_as(path);
  } else if (extension_of(path) == ".csv") {
    write_observation_table(path, observations);
  } else {
    throw core::InputError("{}: observations are written as .csv or .h5", path.string());
  }
}

}  // namespace anisovsp::io
