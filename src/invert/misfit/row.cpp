#include "row.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/core/units.hpp"

namespace anisovsp::invert {
namespace {

// Where the estimate of an error starts, in percent and in degrees.
constexpr double usual_slowness_error = 1.5;
constexpr double usual_polarization_error = 5;
constexpr double least_error = 1e-4;

double error_of(double own, std::optional<double> common, double usual) {
  return std::max(std::isnan(own) ? common.value_or(usual) : own, least_error);
}

Row row_of(const survey::Observation& observed, const DataErrors& errors, Across across) {
  Row row{.wave = observed.wave};
  for (int axis = 0; axis < 3; ++axis) {
    if (!std::isnan(observed.slowness[axis])) {
      row.slowness[axis] = observed.slowness[axis];
      row.is_measured[axis] = 1;
    }
  }
  if (!std::isnan(observed.along) && row.has_horizontal()) {
    const double azimuth = core::radians(observed.along);
    row.along = {std::cos(azimuth), std::sin(azimuth)};
    row.slowness.head<2>() = row.along.dot(row.slowness.head<2>()) * row.along;
    row.is_measured.head<2>() << 1, across == Across::zero ? 1 : 0;
  }
  if (observed.polarization.allFinite()) {
    row.polarization = observed.polarization.normalized();
  }
  row.slowness_error =
      error_of(observed.slowness_error, errors.slowness, usual_slowness_error) / 100;
  row.polarization_error = core::radians(
      error_of(observed.polarization_error, errors.polarization, usual_polarization_error));
  row.has_given_slowness_error =
      !errors.are_relative && (errors.slowness || !std::isnan(observed.slowness_error));
  row.has_given_polarization_error =
      !errors.are_relative && (errors.polarization || !std::isnan(observed.polarization_error));
  return row;
}

// A shot number that several P rows share, as when the table has none, names no partner.
void pair_with_p(Rows& rows, const survey::Observations& observations) {
  const auto shot_of = [&](const Row& row) {
    return std::pair(observations[row.source].depth, observations[row.source].shot);
  };
  std::map<std::pair<double, Index>, Index> p_rows;
  for (Index index = 0; index < std::ssize(rows); ++index) {
    if (rows[index].is_p()) {
      const auto [entry, is_first] = p_rows.emplace(shot_of(rows[index]), index);
      entry->second = is_first ? index : -1;
    }
  }
  for (Row& row : rows) {
    const auto found = p_rows.find(shot_of(row));
    row.p_row = row.is_p() || found == p_rows.end() ? -1 : found->second;
  }
}

int scenario_by(const Rows& rows, bool (Row::*is_complete)() const, double share) {
  const auto lacks = [&](bool is_p) {
    double all = 0;
    double lacking = 0;
    for (const Row& row : rows) {
      all += row.is_p() == is_p ? 1 : 0;
      lacking += row.is_p() == is_p && !(row.*is_complete)() ? 1 : 0;
    }
    return lacking > share * all;
  };
  if (lacks(true)) {
    return 3;
  }
  return lacks(false) ? 2 : 1;
}

}  // namespace

Rows rows_of(const survey::Observations& observations, const Level& level, const DataErrors& errors,
             int scenario, Across across) {
  Rows rows;
  rows.reserve(level.rows.size());
  for (const Index source : level.rows) {
    Row row = row_of(observations[source], errors, across);
    row.source = source;
    withhold(row, scenario);
    if (row.degrees_of_freedom() > 0) {
      rows.push_back(row);
    }
  }
  if (!std::ranges::all_of(rows, &Row::has_slowness)) {
    pair_with_p(rows, observations);
  }
  return rows;
}

void withhold(Row& row, int scenario) {
  if (scenario == 3 || (scenario == 2 && !row.is_p())) {
    row.slowness.head<2>().setZero();
    row.is_measured.head<2>().setZero();
  }
}

int scenario_of(const Rows& rows) {
  constexpr double stray_share = 0.2;  // of the rows, which may lack it
  return scenario_by(rows, &Row::has_slowness, stray_share);
}

int surveyed_scenario_of(const Rows& rows) {
  return scenario_by(rows, &Row::has_horizontal, 0.5);
}

}  // namespace anisovsp::invert
