#pragma once

#include "process/arrivals/mixture.hpp"

/// The onset by Akaike's information criterion (Maeda, 1985): the sample k, of n, that minimises
///
///     k ln(variance before k) + (n - k) ln(variance from k on).
namespace anisovsp::process {

/// When the pulse that peaks at `time` sets in, in the unfiltered traces of one shot and level.
double first_break_of(const Traces& traces, const GatherLayout& layout, Index shot, Index level,
                      const Pattern& pattern, double time, double period);

}  // namespace anisovsp::process
