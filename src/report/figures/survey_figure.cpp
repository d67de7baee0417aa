#include "survey_figure.hpp"

#include <fmt/format.h>

#include "report/drawing/curves.hpp"

namespace anisovsp::report {
namespace {

using survey::Point;

// North, east or down, from the top receiver but with true depths.
std::vector<double> coordinates(const survey::GatherLayout& layout,
                                const std::vector<Point>& points, int axis) {
  std::vector<double> values;
  values.reserve(points.size());
  for (const Point& point : points) {
    values.push_back(point[axis] - (axis == 2 ? 0 : layout.receivers.front()[axis]));
  }
  return values;
}

Span survey_extent(const survey::GatherLayout& layout, int axis) {
  std::vector<double> values = coordinates(layout, layout.sources, axis);
  std::ranges::copy(coordinates(layout, layout.receivers, axis), std::back_inserter(values));
  return span_of(values);
}

// On equal scales, so that angles are true.
void draw_survey_view(Canvas& canvas, const Area& area, const survey::GatherLayout& layout,
                      int across, int up) {
  const auto length = [&](int axis) {
    return survey_extent(layout, axis).to - survey_extent(layout, axis).from;
  };
  const double half = 0.55 * std::max({length(across), length(up), 10.0});
  const auto around = [&](int axis) {
    const double middle = survey_extent(layout, axis).from + length(axis) / 2;
    return axis == 2 ? Span{middle + half, middle - half} : Span{middle - half, middle + half};
  };
  Axes axes(canvas, area, around(across), around(up));
  const auto spots_of = [&](const std::vector<Point>& points) {
    std::vector<Spot> spots(points.size());
    std::ranges::transform(coordinates(layout, points, across), coordinates(layout, points, up),
                           spots.begin(), [&](double x, double y) { return axes.at(x, y); });
    return spots;
  };
  canvas.dots(spots_of(layout.sources), layout.sources.size() > 100 ? 1.2 : 2.5, blue);
  canvas.line(spots_of(layout.receivers), vermilion);
  canvas.dots(spots_of(layout.receivers), 2.2, vermilion);
  const std::array<std::string, 3> names = {"North (m)", "East (m)", "Depth (m)"};
  axes.mark(names[across], names[up]);
}

}  // namespace

Figure survey_figure(const survey::GatherLayout& layout) {
  Canvas canvas(880, 290);
  draw_survey_view(canvas, {72, 30, 212, 212}, layout, 1, 0);
  draw_survey_view(canvas, {364, 30, 212, 212}, layout, 0, 2);
  draw_survey_view(canvas, {656, 30, 212, 212}, layout, 1, 2);
  draw_legend(canvas, {72, 12}, {{"shots", blue}, {"receivers", vermilion}});
  const Point& top = layout.receivers.front();
  return canvas.figure("survey",
                       fmt::format("The survey map and the well. Distances are from the first "
                                   "receiver, at {:.10g} m north and {:.10g} m east.",
                                   top.x(), top.y()));
}

}  // namespace anisovsp::report
