#pragma once

#include "anisovsp/wave/model.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The table [receivers].
Option receivers_section();
/// Sets the study's receivers, what they record, and a fibre's gauges.
void read_receivers(const core::Settings& receivers, wave::Study& study);

}  // namespace anisovsp::setup
