#include "gathers_summary.hpp"

#include <fmt/ranges.h>

namespace anisovsp::stage {
namespace {

std::string extent_text(const std::vector<survey::Point>& points) {
  std::vector<std::string> spans;
  for (const char* name : {"north", "east", "z"}) {
    const auto axis = std::ssize(spans);
    const auto [low, high] =
        std::ranges::minmax(points, {}, [&](const survey::Point& point) { return point[axis]; });
    const std::string upper =
        high[axis] - low[axis] < 0.005 ? "" : fmt::format(" to {:.2f}", high[axis] + 0.0);
    spans.push_back(fmt::format("{} {:.2f}{}", name, low[axis] + 0.0, upper));
  }
  return fmt::format("{} m", fmt::join(spans, ", "));
}

std::string components_text(const survey::GatherLayout& layout) {
  if (layout.measurand == survey::Measurand::strain_rate) {
    return "strain rate along a fibre, " + gauge_text(layout.gauge);
  }
  return layout.in_tool_frame ? "H1, H2 and the tool's axis, not yet oriented"
                              : "taken as x, y and z";
}

}  // namespace

std::string gauge_text(double gauge) {
  return gauge > 0 ? fmt::format("gauge length {:g} m", gauge) : "gauge length not known";
}

Json gauge_json(double gauge) {
  return gauge > 0 ? Json(gauge) : Json();
}

Outcome gathers_summary(const survey::GatherLayout& layout) {
  std::vector<std::string> forces(layout.forces.size());
  std::ranges::transform(layout.forces, forces.begin(),
                         [](int axis) { return std::string(1, "xyz"[axis]); });
  Outcome outcome{
      fmt::format("Shots       {}: {}\nForces      {}\nReceivers   {}: {}\nComponents  {}\n"
                  "Samples     {}, every {:g} s from {:g} s\n",
                  layout.sources.size(), extent_text(layout.sources), fmt::join(forces, ", "),
                  layout.receivers.size(), extent_text(layout.receivers), components_text(layout),
                  layout.samples, layout.interval, layout.start),
      {{"shots", layout.sources.size()},
       {"forces", forces},
       {"receivers", layout.receivers.size()},
       {"frame", layout.in_tool_frame ? "tool" : "survey"},
       {"samples", layout.samples},
       {"interval", layout.interval},
       {"start", layout.start},
       {"record", survey::measurand_names()[static_cast<std::size_t>(layout.measurand)]}}};
  if (layout.measurand == survey::Measurand::strain_rate) {
    outcome.json["gauge"] = gauge_json(layout.gauge);
  }
  return outcome;
}

}  // namespace anisovsp::stage
