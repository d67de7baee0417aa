#pragma once

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

/// Media that come from measurements. Both take the table [medium].
namespace anisovsp::setup {

/// A layer around each depth of the log.
survey::Layers read_logged_medium(const core::Settings& medium);
/// The result of invert, vti or tomo. An image is laid on the case's [grid].
survey::Medium read_estimated_medium(const core::Settings& medium, const core::Settings& grid);

}  // namespace anisovsp::setup
