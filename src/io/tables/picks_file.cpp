#include "anisovsp/io/picks_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>
#include <tuple>

#include "anisovsp/io/table.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"
#include "wave_names.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Pick;
using survey::Point;

Table picks_table(const Source& source, bool needs_positions) {
  std::vector<Column> columns = {{"wave", Quantity::text},
                                 {"time", Quantity::time},
                                 {"error", Quantity::time, false},
                                 {"shot", Quantity::number, false},
                                 {"depth", Quantity::length, false},
                                 {"frequency", Quantity::number, false},
                                 {"polarization_error", Quantity::angle, false},
                                 {"first_break", Quantity::time, false}};

  for (const std::string axis : {"x", "y", "z"}) {
    columns.push_back({"s" + axis, Quantity::length, needs_positions});
    columns.push_back({"r" + axis, Quantity::length, needs_positions});
    columns.push_back({"a" + axis, Quantity::number, false});
  }
  return {source, columns};
}

// `end` is "s" for the source or "r" for the receiver.
Point position_in(const Table& table, Index row, const std::string& end) {
  return {table.number(row, end + "x"), table.number(row, end + "y"), table.number(row, end + "z")};
}

// All but the shot and the level.
Pick pick_in(const Table& table, Index row) {
  const auto cell = [&](std::string_view column) { return table.number_or_nan(row, column); };
  Pick pick{.wave = static_cast<survey::Wave>(table.choice(row, "wave", observed_waves)),
            .time = table.number(row, "time"),
            .time_error = cell("error"),
            .frequency = cell("frequency"),
            .polarization = {cell("ax"), cell("ay"), cell("az")},
            .polarization_error = cell("polarization_error"),
            .first_break = cell("first_break")};
  if (pick.time_error <= 0 || pick.polarization_error <= 0 || pick.frequency <= 0) {
    table.reject(row, "an error or a frequency must be above 0; leave it empty if it is not known");
  }
  if (pick.polarization.array().isNaN().all()) {
    pick.polarization_error = survey::unmeasured;
  } else if (!std::isnormal(pick.polarization.norm())) {
    table.reject(row, "a polarization needs all of ax, ay and az, not all 0, or else none of them");
  } else if (std::abs(pick.polarization.norm() - 1) > 1e-12) {
    pick.polarization.normalize();
  }
  return pick;
}

// The rows that have a time. Emptying that cell is the easy way to delete a pick.
template <typename Locate>
std::vector<Pick> picks_in(const Table& table, const Locate& locate) {
  std::vector<Pick> picks;
  std::map<std::tuple<Index, Index, survey::Wave>, Index> seen;
  for (Index row = 0; row < table.rows(); ++row) {
    if (std::isnan(table.number_or_nan(row, "time"))) {
      continue;
    }
    Pick& pick = picks.emplace_back(pick_in(table, row));
    std::tie(pick.shot, pick.level) = locate(row);
    if (const auto [first, is_new] =
            seen.emplace(std::tuple(pick.shot, pick.level, pick.wave), row);
        !is_new) {
      table.reject(
          row, "this wave, shot and level have a pick already, at " + table.place(first->second));
    }
  }
  if (picks.empty()) {
    table.reject(0, "no row has a time");
  }
  return picks;
}

// Gives each distinct position, under each shot number, a place in a list.
class PositionList {
 public:
  Index add(const Point& point, Index number = 0) {
    const auto [entry, is_new] =
        places_.emplace(std::tuple(number, point.x(), point.y(), point.z()), std::ssize(points));
    if (is_new) {
      points.push_back(point);
      numbers.push_back(number);
    }
    return entry->second;
  }

  std::vector<Point> points;
  std::vector<Index> numbers;

 private:
  std::map<std::tuple<Index, double, double, double>, Index> places_;
};

// Finds the position that a row means. Tables round theirs, so the nearest within half a metre is
// taken. That lies in one of the eight cubes of a metre's side around the row's.
class PositionFinder {
 public:
  static constexpr double tolerance = 0.5;

  PositionFinder(std::string what, std::vector<Point> points)
      : what_(std::move(what)), points_(std::move(points)) {
    for (Index index = 0; index < std::ssize(points_); ++index) {
      std::vector<Index>& cube = cubes_[cube_of(points_[index])];
      if (std::ranges::none_of(cube,
                               [&](Index other) { return points_[other] == points_[index]; })) {
        cube.push_back(index);
      }
    }
  }

  Index find(const Table& table, Index row, const Point& position) const {
    const auto distance = [&](const Point& other) { return (other - position).norm(); };
    std::pair<double, Index> nearest(HUGE_VAL, 0);
    for (const double x : {-tolerance, tolerance}) {
      for (const double y : {-tolerance, tolerance}) {
        for (const double z : {-tolerance, tolerance}) {
          for (const Index index : in_cube_of(position + Point(x, y, z))) {
            nearest = std::min(nearest, {distance(points_[index]), index});
          }
        }
      }
    }
    if (nearest.first > tolerance) {
      table.reject(row, fmt::format("the gathers have no {} there; the nearest is {:.4g} m away",
                                    what_, distance(std::ranges::min(points_, {}, distance))));
    }
    return nearest.second;
  }

 private:
  using Cube = std::array<double, 3>;

  static Cube cube_of(const Point& point) {
    return {std::floor(point.x()), std::floor(point.y()), std::floor(point.z())};
  }

  std::span<const Index> in_cube_of(const Point& point) const {
    const auto cube = cubes_.find(cube_of(point));
    return cube == cubes_.end() ? std::span<const Index>() : cube->second;
  }

  std::string what_;
  std::vector<Point> points_;
  std::map<Cube, std::vector<Index>> cubes_;
};

Index shot_in(const Table& table, Index row, const survey::GatherLayout& layout,
              const PositionFinder& sources) {
  Index shot = -1;
  if (table.has("shot")) {
    const Index number = table.integer(row, "shot");
    shot = layout.shot_numbers.empty() ? number - 1
                                       : std::ranges::lower_bound(layout.shot_numbers, number) -
                                             layout.shot_numbers.begin();
    shot = layout.all().shots.contains(shot) && layout.shot_number(shot) == number ? shot : -1;
  }
  if (table.has("sx")) {
    const Point source = position_in(table, row, "s");
    return shot >= 0 && (layout.sources[shot] - source).norm() < PositionFinder::tolerance
               ? shot
               : sources.find(table, row, source);
  }
  if (shot < 0) {
    table.reject(row, table.has("shot") ? "the gathers have no shot of that number"
                                        : "a pick needs a shot number, or sx, sy and sz");
  }
  return shot;
}

// A table that gives only depths is matched as if the well were upright at the origin.
PositionFinder receiver_finder(const Table& table, std::vector<Point> receivers) {
  if (!table.has("rx")) {
    std::ranges::for_each(receivers, [](Point& receiver) { receiver.head<2>().setZero(); });
  }
  return {"receiver", std::move(receivers)};
}

Index level_in(const Table& table, Index row, const PositionFinder& receivers) {
  if (table.has("rx")) {
    return receivers.find(table, row, position_in(table, row, "r"));
  }
  if (!table.has("depth") && !table.has("rz")) {
    table.reject(row, "a pick needs a depth, or rx, ry and rz");
  }
  return receivers.find(table, row, {0, 0, table.number(row, table.has("depth") ? "depth" : "rz")});
}

}  // namespace

survey::Picks read_picks(const Source& source) {
  const Table table = picks_table(source, true);
  PositionList sources;
  PositionList receivers;
  std::vector<Pick> rows = picks_in(table, [&](Index row) {
    const Point shot = position_in(table, row, "s");
    const Point receiver = position_in(table, row, "r");
    if (shot == receiver) {
      table.reject(row, "the source and the receiver are at the same place");
    }
    return std::pair(sources.add(shot, table.has("shot") ? table.integer(row, "shot") : 0),
                     receivers.add(receiver));
  });
  return {sources.points, receivers.points, std::move(rows),
          table.has("shot") ? sources.numbers : std::vector<Index>()};
}

survey::Picks read_picks(const std::filesystem::path& path) {
  return read_picks(Source(path));
}

survey::Picks read_picks(const Source& source, const survey::GatherLayout& layout) {
  const Table table = picks_table(source, false);
  const PositionFinder sources("shot", layout.sources);
  const PositionFinder receivers = receiver_finder(table, layout.receivers);
  const auto locate = [&](Index row) {
    return std::pair(shot_in(table, row, layout, sources), level_in(table, row, receivers));
  };
  return {layout.sources, layout.receivers, picks_in(table, locate), layout.shot_numbers};
}

survey::Picks read_picks(const std::filesystem::path& path, const survey::GatherLayout& layout) {
  return read_picks(Source(path), layout);
}

Arrays table_of(const survey::Picks& picks) {
  TableBuilder rows({"shot", "wave", "sx", "sy", "sz", "rx", "ry", "rz", "time", "error",
                     "frequency", "ax", "ay", "az", "polarization_error", "first_break"});
  for (const Pick& pick : picks.rows) {
    const Point& source = picks.sources[pick.shot];
    const Point& receiver = picks.receivers[pick.level];
    rows.add_row({picks.shot_number(pick.shot), observed_waves[static_cast<std::size_t>(pick.wave)],
                  source.x(), source.y(), source.z(), receiver.x(), receiver.y(), receiver.z(),
                  pick.time, pick.time_error, pick.frequency, pick.polarization.x(),
                  pick.polarization.y(), pick.polarization.z(), pick.polarization_error,
                  pick.first_break});
  }
  return std::move(rows).table();
}

void write_picks(const std::filesystem::path& path, const survey::Picks& picks) {
  write_table(path, table_of(picks));
}

}  // namespace anisovsp::io
