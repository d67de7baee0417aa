#pragma once

#include "process/arrivals/mixture.hpp"

namespace anisovsp::process {

/// When the pulse that peaks at `time` sets in, in the unfiltered traces of one shot and level:
/// where Akaike's criterion best parts them into a quiet and a loud stretch (Maeda, Zisin 38,
/// 1985).
double first_break_of(const Traces& traces, const GatherLayout& layout, Index shot, Index level,
                      const Pattern& pattern, double time, double period);

}  // namespace anisovsp::process
