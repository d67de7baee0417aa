#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/checkshot_files.hpp"
#include "anisovsp/io/imported_survey.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "io/readers.hpp"
#include "time_depth_rows.hpp"

namespace anisovsp::io {
namespace {

using survey::Point;

// A survey whose header names no unit would be read in metres.
survey::WellPath deviation_beside(const Source& source, const TimeDepthRows& table) {
  survey::WellPath well = read_well_path(source);
  const Column depth{
      "md", Quantity::length, true, {"measured_depth", "meas_depth", "depth", "dept"}};
  if (!table.is_in_metres && LogText(source).find({depth}).front().unit.empty()) {
    throw core::InputError("{}: md names no unit, and the table's depths are in {}; name it",
                           source.name(), table.length_unit);
  }
  return well;
}

std::optional<double> wellhead_z_of(const TimeDepthRows& table, DepthOrigin origin,
                                    const TimeDepthFormat& format,
                                    const std::optional<survey::WellPath>& well) {
  if (format.wellhead) {
    return format.wellhead->z();
  }
  if (origin == DepthOrigin::wellhead || origin == DepthOrigin::along_well) {
    return 0.0;
  }
  std::vector<double> heights;
  for (const TimeDepthRow& row : table.rows) {
    if (std::isfinite(row.below_wellhead)) {
      heights.push_back(row.depth - row.below_wellhead);
    } else if (well && std::isfinite(row.measured_depth)) {
      heights.push_back(row.depth - well->position(row.measured_depth).z());
    }
  }
  return heights.empty() ? std::nullopt : std::optional(signal::quantile(heights, 0.5));
}

// Puts a table's rows into the survey's frame.
class RowPlacer {
 public:
  RowPlacer(const TimeDepthRows& table, const TimeDepthColumns& columns,
            const TimeDepthFormat& format, const std::optional<Source>& deviation)
      : origin_(columns.origin), wellhead_(format.wellhead.value_or(Point::Zero())) {
    if (deviation) {
      well_ = deviation_beside(*deviation, table);
    }
    wellhead_z_ = wellhead_z_of(table, origin_, format, well_);
    if (well_ && !wellhead_z_) {
      throw core::InputError("{}: the deviation survey needs --wellhead, to tie it to these depths",
                             table.rows.front().place);
    }
    wellhead_.z() = wellhead_z_.value_or(0);
  }

  const std::optional<double>& wellhead_z() const { return wellhead_z_; }
  const Point& wellhead() const { return wellhead_; }

  double z_of(double depth) const {
    if (origin_ == DepthOrigin::datum || origin_ == DepthOrigin::sea_level) {
      return depth;
    }
    const bool follows_well = origin_ == DepthOrigin::along_well && well_;
    return wellhead_.z() + (follows_well ? well_->position(depth).z() : depth);
  }

  // NaN if it is not known.
  double measured_depth(const TimeDepthRow& row) const {
    if (origin_ == DepthOrigin::along_well) {
      return row.depth;
    }
    if (std::isfinite(row.measured_depth) || !well_) {
      return row.measured_depth;
    }
    return well_->measured_depth_at(z_of(row.depth) - wellhead_.z()).value_or(survey::unmeasured);
  }

  // Vertical times need no more than the z.
  Point position(const TimeDepthRow& row, bool is_picked) const {
    constexpr double longest_extension = 0.05;
    constexpr double largest_disagreement = 0.005;
    const double z = z_of(row.depth);
    const double along = measured_depth(row);
    if (!well_ || (std::isnan(along) && !is_picked)) {
      return {wellhead_.x(), wellhead_.y(), z};
    }
    if (!(along <= (1 + longest_extension) * well_->length())) {
      throw core::InputError(
          "{}: the deviation survey does not pass this depth, or passes it twice", row.place);
    }
    const Point on_well = wellhead_ + well_->position(along);
    if (std::abs(on_well.z() - z) > 1 + largest_disagreement * along) {
      throw core::InputError(
          "{}: the deviation survey puts this level at z = {:.1f} m, and the table at {:.1f} m; "
          "check --wellhead and the units",
          row.place, on_well.z(), z);
    }
    return {on_well.x(), on_well.y(), z};
  }

 private:
  DepthOrigin origin_;
  Point wellhead_;
  std::optional<double> wellhead_z_;
  std::optional<survey::WellPath> well_;
};

void add_picks_of(const TimeDepthRow& row, TimeKind kind, const Point& source,
                  const Point& receiver, std::map<double, core::Index>& shots,
                  survey::Picks& picks) {
  const auto [shot, is_new] = shots.emplace(source.x(), std::ssize(picks.sources));
  if (is_new) {
    picks.sources.push_back(source);
  }
  const double share = kind == TimeKind::two_way ? 0.5 : 1;
  for (const auto& [wave, time] :
       {std::pair(survey::Wave::p, row.p_time), std::pair(survey::Wave::s, row.s_time)}) {
    if (std::isfinite(time) && time != 0) {
      picks.rows.push_back(
          {shot->second, std::ssize(picks.receivers), wave, share * time, share * row.error});
    }
  }
  picks.receivers.push_back(receiver);
}

std::string reading_in_words(const TimeDepthColumns& columns, const TimeDepthRows& table) {
  constexpr std::array depths = {"vertical depths", "vertical depths below sea level",
                                 "vertical depths below the wellhead", "measured depths"};
  constexpr std::array times = {"one-way vertical times", "two-way vertical times", "picked times"};
  const FoundColumn& time = columns.p_time.position ? columns.p_time : columns.s_time;
  return fmt::format("column {} as {} in {}; column {} as {} in {}",
                     columns.depth.position.value_or(0) + 1,
                     depths[static_cast<std::size_t>(columns.origin)], table.length_unit,
                     time.position.value_or(0) + 1, times[static_cast<std::size_t>(columns.kind)],
                     table.time_unit);
}

// The measured depths of a well that leans exceed the vertical ones.
void require_path_of_leaning_well(const std::string& name, const TimeDepthRows& table) {
  const auto [top, bottom] = std::ranges::minmax(table.rows, {}, &TimeDepthRow::depth);
  if (bottom.measured_depth - top.measured_depth > 1.001 * (bottom.depth - top.depth) + 0.2) {
    throw core::InputError("{}: the well leans, so picked times need --deviation", name);
  }
}

}  // namespace

bool is_picks_table(const Source& source) {
  const LogText text(source);
  try {
    return std::ranges::any_of(
        text.find({{"sx"}, {"sy"}, {"sz"}, {"rx"}, {"ry"}, {"rz"}}),
        [](const FoundColumn& column) { return column.position.has_value(); });
  } catch (const core::InputError&) {
    return false;  // no header names them
  }
}

bool is_picks_table(const std::filesystem::path& path) {
  return is_picks_table(Source(path));
}

TimeDepthTable read_time_depth(const std::filesystem::path& path, const TimeDepthFormat& format) {
  return read_time_depth(path, format, format.deviation);
}

TimeDepthTable read_time_depth(const Source& source, const TimeDepthFormat& format,
                               const std::optional<Source>& deviation) {
  const LogText text(source);
  const TimeDepthColumns columns = choose_columns(text, format);
  const TimeDepthRows rows = read_time_depth_rows(text, columns, format);
  const RowPlacer placer(rows, columns, format, deviation);
  const bool is_picked = columns.kind == TimeKind::picked;
  TimeDepthTable table{
      .picks = {}, .wellhead_z = placer.wellhead_z(), .reading = reading_in_words(columns, rows)};
  if (!is_picked) {
    table.datum = format.datum.value_or(rows.depth_at_zero ? placer.z_of(*rows.depth_at_zero) : 0);
  } else if (!deviation) {
    require_path_of_leaning_well(text.name(), rows);
  }
  if (columns.origin == DepthOrigin::along_well && !deviation &&
      format.depths != DepthKind::vertical) {
    table.warnings.push_back(
        text.name() +
        ": has measured depths and no --deviation, so the well is taken as vertical; "
        "if it is, say so with --depths vertical");
  }
  std::map<double, core::Index> shots;
  double offset = survey::unmeasured;
  for (const TimeDepthRow& row : rows.rows) {
    Point receiver = placer.position(row, is_picked);
    offset = std::isnan(row.offset) ? offset : row.offset;  // often written only once
    Point shot = format.source.value_or(placer.wellhead() + offset * Point::UnitX());
    if (table.datum) {
      shot = {0, 0, *table.datum};
      receiver.head<2>().setZero();
    } else if (shot.hasNaN()) {
      throw core::InputError("{}: the offset has no value", row.place);
    }
    add_picks_of(row, columns.kind, shot, receiver, shots, table.picks);
    table.measured_depths.push_back(placer.measured_depth(row));
  }
  if (std::ranges::all_of(table.measured_depths, [](double depth) { return std::isnan(depth); })) {
    table.measured_depths.clear();
  }
  return table;
}

}  // namespace anisovsp::io
