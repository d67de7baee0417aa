#include "surrounding_layers.hpp"

#include <fmt/format.h>

#include "depth_tolerances.hpp"
#include "layer_stack.hpp"
#include "setup/layers.hpp"

namespace anisovsp::setup {

DepthRange SurroundingLayers::left_to(const DepthRange& log) const {
  return {above.empty() ? -HUGE_VAL : log.top, below.empty() ? HUGE_VAL : log.bottom};
}

survey::Layers SurroundingLayers::around(survey::Layers log, const DepthRange& depths) const {
  if (!above.empty()) {
    log = joined_at(above, depths.top, log);
  }
  if (!below.empty()) {
    log = joined_at(std::move(log), below.front().top, below);
  }
  return log;
}

SurroundingLayers read_surrounding_layers(const std::vector<core::Settings>& tables,
                                          const DepthRange& log) {
  std::vector<core::Settings> above;
  std::vector<core::Settings> below;
  for (const core::Settings& table : tables) {
    if (table.optional_number("dip").value_or(0) > 0) {
      table.reject("dip", "cannot be given together with a log, whose layers are flat");
    }
    const bool is_first = &table == tables.data();
    const double top = is_first && !table.has("top") ? -HUGE_VAL : table.number("top");
    if (top >= log.top && top < log.bottom - same_depth) {
      table.reject("top", fmt::format("lies within the log, which runs from {:g} to {:g} m; move "
                                      "it, or cut the log with medium.top or medium.bottom",
                                      log.top, log.bottom));
    }
    (top < log.top && below.empty() ? above : below).push_back(table);
  }
  return {read_layers(above, log.top), read_layers(below)};
}

}  // namespace anisovsp::setup
