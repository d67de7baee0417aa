#include "positions.hpp"

#include "io/readers.hpp"

namespace anisovsp::setup {
namespace {

using survey::Point;

constexpr double most_positions = 1e6;

Option point_option(const std::string& name, const std::string& help) {
  return Option(Kind::numbers, name, help).unit("m").length(3);
}

void require_absent(const core::Settings& pattern, const std::vector<std::string>& keys,
                    const std::string& cause) {
  for (const std::string& key : keys) {
    if (pattern.has(key)) {
      pattern.reject(key, cause);
    }
  }
}

std::vector<Point> points_on_line(const core::Settings& pattern) {
  require_absent(pattern, {"center", "spacing", "radius", "size"},
                 "is a key of a grid, not a line");
  const Point from(pattern.numbers("from").data());
  const Point to(pattern.numbers("to").data());
  std::vector<Point> points(pattern.integer("count"));
  for (std::size_t index = 0; index < points.size(); ++index) {
    points[index] =
        from + (to - from) * static_cast<double>(index) / static_cast<double>(points.size() - 1);
  }
  return points;
}

std::vector<Point> points_on_grid(const core::Settings& pattern) {
  const Point center(pattern.numbers("center").data());
  const double spacing = pattern.number("spacing");
  double radius = HUGE_VAL;
  std::vector<double> size;
  if (pattern.has("size")) {
    radius = pattern.optional_number("radius").value_or(radius);
    size = pattern.numbers("size");
  } else {
    radius = pattern.number("radius");
    size.assign(2, 2 * std::floor(radius / spacing + 1e-9) + 1);
  }
  if (size[0] * size[1] > most_positions) {
    pattern.reject("spacing", fmt::format("gives over {:.0f} positions", most_positions));
  }
  std::vector<Point> points;
  for (int north = 0; north < size[0]; ++north) {
    for (int east = 0; east < size[1]; ++east) {
      const Point offset = spacing * Point(north - (size[0] - 1) / 2, east - (size[1] - 1) / 2, 0);
      if (offset.norm() <= radius * (1 + 1e-9)) {
        points.emplace_back(center + offset);
      }
    }
  }
  if (points.empty()) {
    pattern.reject("radius", "leaves none of the grid's positions");
  }
  return points;
}

}  // namespace

Option positions_option() {
  return Option(Kind::points, "positions", "North, east and down; a file has the columns x, y, z")
      .unit("m")
      .with({
          point_option("from", "A line's first point"),
          point_option("to", "A line's last point"),
          Option(Kind::integer, "count", "Points on a line").at_least(2).at_most(most_positions),
          point_option("center", "The middle of a horizontal grid"),
          Option(Kind::number, "spacing", "Between a grid's points").unit("m").above(0),
          Option(Kind::number, "radius", "A grid keeps the points this near its middle")
              .unit("m")
              .above(0),
          Option(Kind::integers, "size", "A grid's points along x and y").length(2).at_least(1),
      });
}

std::vector<Point> read_positions(const core::Settings& table) {
  const core::Value::Data& given = table.value("positions").data;
  if (std::holds_alternative<std::string>(given)) {
    return io::read_points(io::source_of(table, "positions"));
  }
  if (const auto* list = std::get_if<core::Value::List>(&given)) {
    std::vector<Point> points;
    for (const core::Value& item : *list) {
      const auto& xyz = std::get<core::Value::List>(item.data);
      points.emplace_back(std::get<double>(xyz[0].data), std::get<double>(xyz[1].data),
                          std::get<double>(xyz[2].data));
    }
    return points;
  }
  const core::Settings pattern = table.table("positions");
  const bool is_line = pattern.has("from") || pattern.has("to") || pattern.has("count");
  return is_line ? points_on_line(pattern) : points_on_grid(pattern);
}

}  // namespace anisovsp::setup
