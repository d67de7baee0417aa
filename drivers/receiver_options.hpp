#pragma once

#include "anisovsp/wave/model.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// The table [receivers].
Option receivers_section();
/// Sets the study's receivers, what they record, and a fibre's gauges.
void read_receivers(const core::Settings& receivers, wave::Study& study);

}  // namespace anisovsp::drivers
