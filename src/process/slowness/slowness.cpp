#include "anisovsp/process/slowness.hpp"

#include <algorithm>

#include "parallel/packing.hpp"
#include "pick_errors.hpp"
#include "process/statics/surface_speed.hpp"
#include "ruled_out.hpp"

namespace anisovsp::process {
namespace {

survey::Observation observation_of(const survey::Picks& geometry, const Pick& pick,
                                   const SlownessRow& row) {
  Vector3 slowness = core::metres_per_km * Vector3(row.slowness.data());
  if (!row.has_horizontal) {
    slowness.head<2>().setConstant(survey::unmeasured);
  }
  return {.depth = geometry.receivers[pick.level].z(),
          .shot = geometry.shot_number(pick.shot),
          .wave = pick.wave,
          .slowness = slowness,
          .polarization = pick.polarization,
          .slowness_error = 100 * row.error,
          .polarization_error = pick.polarization_error,
          .along = row.along};
}

// There is one row for each pick, in the table's order.
SlownessResult collect_rows(const TimeField& field, const std::vector<SlownessRow>& rows) {
  SlownessResult result;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const SlownessRow& row = rows[index];
    if (row.reason) {
      ++(row.is_kept ? result.without_horizontal : result.dropped)[*row.reason];
    }
    if (row.is_kept) {
      result.observations.push_back(
          observation_of(field.geometry(), field.table().all()[index], row));
      result.most_levels = std::max(result.most_levels, row.levels);
    }
  }
  return result;
}

}  // namespace

SlownessResult measure_slownesses(survey::Picks picks, const SlownessOptions& options,
                                  const parallel::Communicator& ranks,
                                  const core::Reporter& reporter) {
  if (picks.rows.empty()) {
    return {};
  }
  TimeField field(std::move(picks), options);
  estimate_usual_errors(field);
  estimate_surface_speeds(field, reporter);
  const StaticCorrection correction = correct_statics(field, ranks);
  estimate_usual_errors(field);

  const auto work = [&](Index level) { return rows_of_level(field, correction, level); };
  std::vector<SlownessRow> rows = parallel::share_rows<SlownessRow>(
      ranks, std::ssize(field.geometry().receivers), work, reporter);
  drop_ruled_out(field, rows);

  SlownessResult result = collect_rows(field, rows);
  result.statics = correction.statics;
  if (!options.surface_speeds) {
    result.surface_speeds = {field.surface_speeds.p.value_or(survey::unmeasured),
                             field.surface_speeds.s.value_or(survey::unmeasured)};
  }
  return result;
}

}  // namespace anisovsp::process
