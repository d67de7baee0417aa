#pragma once

#include "split/record.hpp"

namespace anisovsp::split {

/// Fits two perpendicular plane waves to one depth window, and says whether both are really there.
/// Fills in the verdict and what goes with it, but not the grade.
void fit_window(const std::vector<Record>& records, const Options& options, Window& window);

}  // namespace anisovsp::split
