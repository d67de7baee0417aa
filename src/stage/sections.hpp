#pragma once

#include <optional>

#include "anisovsp/report/section.hpp"
#include "io/source.hpp"

namespace anisovsp::stage {

/// A table of picks to draw on gathers, and the time in the gathers that its times count from.
struct PicksToDraw {
  io::Source table;
  double delay = 0;
};

/// What is drawn over the data, where it applies.
struct Overlays {
  std::optional<PicksToDraw> picks{};
  std::optional<survey::Results> truth{};
};

/// What a report shows of results, gathers or observations.
report::Section section_of(const io::Source& source, const Overlays& overlays = {});

}  // namespace anisovsp::stage
