#pragma once

#include <span>

#include "process/arrivals/arrivals.hpp"

namespace anisovsp::process {

/// One shot's records at neighbouring levels.
struct Array {
  std::span<const Record> records;
  std::span<const Point> receivers;
  Point source;
  Index centre = 0;  ///< the level being measured
};

/// Parametric separation. Around each arrival, the array's records are fitted by up
/// to `count` plane waves, each with its own slope, polarization and waveform. The result is the
/// centre's record without all but the direct ones.
Record without_interference(const Array& array, std::span<const Arrival> arrivals, int count);

}  // namespace anisovsp::process
