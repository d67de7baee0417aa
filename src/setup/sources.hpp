#pragma once

#include "anisovsp/wave/model.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The table [source].
Option source_section();
/// Sets the study's sources, their forces or mechanism, and the wavelet.
void read_sources(const core::Settings& source, wave::Study& study);

}  // namespace anisovsp::setup
