#pragma once

#include "checkshot_input.hpp"

namespace anisovsp::stage {

/// Adds the levels' measured depths if there is a deviation survey, and the sonic log against z.
/// `wellhead_z` is nothing if the levels' depths are not tied to the wellhead.
void add_well_data(const Invocation& call, std::optional<double> wellhead_z, CheckshotInput& input);

}  // namespace anisovsp::stage
