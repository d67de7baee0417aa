#include "time_depth_rows.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

// Average P speeds in m/s. In feet, even water's is above the second. The range is narrower than a
// factor of 1000, so it also tells seconds from milliseconds.
constexpr double slowest_average = 50;
constexpr double fastest_in_unnamed_metres = 4500;
constexpr double fastest_average = 9000;

double first_time(const TimeDepthRow& row) {
  return std::isnan(row.p_time) ? row.s_time : row.p_time;
}

const FoundColumn& leading_time(const TimeDepthColumns& columns) {
  return columns.p_time.position ? columns.p_time : columns.s_time;
}

std::vector<TimeDepthRow> rows_as_written(const LogText& text, const TimeDepthColumns& columns,
                                          const TimeDepthFormat& format) {
  std::vector<Column> wanted;
  for (const FoundColumn* column :
       {&columns.depth, &columns.p_time, &columns.s_time, &columns.error, &columns.measured_depth,
        &columns.below_wellhead, &columns.offset}) {
    if (column->position) {
      Column& own = wanted.emplace_back(column->wanted);
      if (column->unit.empty()) {
        own.usual_unit = own.quantity == Quantity::time ? format.time_unit : format.length_unit;
      }
    }
  }
  const Table table = text.table(wanted);
  std::vector<TimeDepthRow> rows;
  for (core::Index place = 0; place < table.rows(); ++place) {
    const auto cell = [&](const FoundColumn& column) {
      return column.position ? logged_number(table, place, column.wanted.name) : survey::unmeasured;
    };
    const TimeDepthRow row{table.place(place),           cell(columns.depth),
                           cell(columns.p_time),         cell(columns.s_time),
                           cell(columns.error),          cell(columns.measured_depth),
                           cell(columns.below_wellhead), cell(columns.offset)};
    if (std::isnan(first_time(row))) {
      continue;
    }
    if (std::isnan(row.depth)) {
      table.reject(place, "the row has a time but no depth");
    }
    if (row.error <= 0) {
      table.reject(place, "an error must be above 0; leave it empty if it is not known");
    }
    rows.push_back(row);
  }
  return rows;
}

template <typename Value>
double median_over(const std::vector<TimeDepthRow>& rows, const Value& value) {
  std::vector<double> values(rows.size());
  std::ranges::transform(rows, values.begin(), value);
  return signal::quantile(values, 0.5);
}

// Interpretation programs count both depth and time upward.
void count_downward(std::vector<TimeDepthRow>& rows, DepthOrigin origin) {
  const double time_sign = median_over(rows, first_time) < 0 ? -1 : 1;
  const auto time = [&](const TimeDepthRow& row) { return time_sign * first_time(row); };
  const double middle_time = median_over(rows, time);
  const double middle_depth = median_over(rows, &TimeDepthRow::depth);
  // Depths below sea level may have both signs, so only their trend tells.
  double trend = 0;
  for (const TimeDepthRow& row : rows) {
    trend += (time(row) >= middle_time ? 1 : -1) * (row.depth - middle_depth);
  }
  const double depth_sign = (origin == DepthOrigin::sea_level ? trend : middle_depth) < 0 ? -1 : 1;
  for (TimeDepthRow& row : rows) {
    row.depth *= depth_sign;
    row.p_time *= time_sign;
    row.s_time *= time_sign;
  }
}

// From the shallower half of the rows to the deeper, which needs no datum.
double overall_speed(std::vector<TimeDepthRow> rows, TimeKind kind, double offset) {
  std::ranges::sort(rows, {}, &TimeDepthRow::depth);
  const TimeDepthRow& upper = rows[rows.size() / 5];
  const TimeDepthRow& lower = rows[rows.size() - 1 - rows.size() / 5];
  const double legs = kind == TimeKind::two_way ? 2 : 1;
  const double between = (std::hypot(lower.depth, offset) - std::hypot(upper.depth, offset)) /
                         (first_time(lower) - first_time(upper));
  const double from_top = std::hypot(lower.depth, offset) / first_time(lower);
  return legs * (upper.depth > 0 || !(between > 0) ? from_top : between);
}

void settle_units(const std::string& name, const TimeDepthColumns& columns,
                  const TimeDepthFormat& format, TimeDepthRows& table) {
  const auto unit_of = [](const FoundColumn& column, const std::string& given) {
    return column.unit.empty() ? given : std::string(trimmed(column.unit));
  };
  table.length_unit = unit_of(columns.depth, format.length_unit);
  table.time_unit = unit_of(leading_time(columns), format.time_unit);
  double offset = std::fmax(table.rows.front().offset, 0);
  if (format.source) {
    offset = (*format.source - format.wellhead.value_or(survey::Point::Zero())).head<2>().norm();
  }
  double speed = std::abs(overall_speed(table.rows, columns.kind, offset));
  if (table.time_unit.empty()) {
    const double factor = speed < slowest_average / 2 ? 1e-3 : 1;
    for (const FoundColumn* other : {&columns.s_time, &columns.error}) {
      if (!other->unit.empty()) {
        throw core::InputError("{}: only some times name their unit; give --time-unit", name);
      }
    }
    for (TimeDepthRow& row : table.rows) {
      row.p_time *= factor;
      row.s_time *= factor;
      row.error *= factor;
    }
    speed /= factor;
    table.time_unit = fmt::format("{}, as the speeds show", factor < 1 ? "ms" : "s");
  }
  if (table.length_unit.empty()) {
    if (speed > fastest_in_unnamed_metres || !columns.p_time.position) {
      throw core::InputError(
          "{}: the depths name no unit, and a speed of {:.0f} may be in m/s or ft/s; give "
          "--length-unit",
          name, speed);
    }
    table.length_unit = "m, since in feet the rock would be slower than water";
  }
  if (std::isnan(speed) || speed < slowest_average / 2 || speed > fastest_average) {
    throw core::InputError(
        "{}: the table gives an average speed of {:.3g} m/s, which no rock has; check its units, "
        "and whether its times are one-way or two-way",
        name, speed);
  }
}

}  // namespace

TimeDepthRows read_time_depth_rows(const LogText& text, const TimeDepthColumns& columns,
                                   const TimeDepthFormat& format) {
  TimeDepthRows table{rows_as_written(text, columns, format)};
  const auto is_at_zero = [](const TimeDepthRow& row) { return first_time(row) == 0; };
  if (std::ssize(table.rows) - std::ranges::count_if(table.rows, is_at_zero) < 2) {
    throw core::InputError("{}: a check shot needs times at two or more depths", text.name());
  }
  count_downward(table.rows, columns.origin);
  // Further down, a time of 0 is a level that was not picked.
  const TimeDepthRow top = std::ranges::min(table.rows, {}, &TimeDepthRow::depth);
  if (is_at_zero(top)) {
    table.depth_at_zero = top.depth + 0.0;
  }
  std::erase_if(table.rows, is_at_zero);
  settle_units(text.name(), columns, format, table);
  table.is_in_metres = table.length_unit.starts_with('m') || table.length_unit.starts_with('M');
  return table;
}

}  // namespace anisovsp::io
