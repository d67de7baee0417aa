#include "gathers_summary.hpp"

namespace anisovsp::drivers {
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

}  // namespace

Outcome gathers_summary(const survey::GatherLayout& layout) {
  std::vector<std::string> forces(layout.forces.size());
  std::ranges::transform(layout.forces, forces.begin(),
                         [](int axis) { return std::string(1, "xyz"[axis]); });
  return {fmt::format("Shots       {}: {}\nForces      {}\nReceivers   {}: {}\nComponents  {}\n"
                      "Samples     {}, every {:g} s from {:g} s\n",
                      layout.sources.size(), extent_text(layout.sources), fmt::join(forces, ", "),
                      layout.receivers.size(), extent_text(layout.receivers),
                      layout.in_tool_frame ? "H1, H2 and the tool's axis, not yet oriented"
                                           : "taken as x, y and z",
                      layout.samples, layout.interval, layout.start),
          {{"shots", layout.sources.size()},
           {"forces", forces},
           {"receivers", layout.receivers.size()},
           {"frame", layout.in_tool_frame ? "tool" : "survey"},
           {"samples", layout.samples},
           {"interval", layout.interval},
           {"start", layout.start}}};
}

}  // namespace anisovsp::drivers
