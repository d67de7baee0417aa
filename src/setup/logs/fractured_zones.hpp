#pragma once

#include "anisovsp/survey/medium.hpp"
#include "setup/keys.hpp"

namespace anisovsp::setup {

/// Cuts each set of [[medium.fractures]] into the flat layers between its top and its bottom.
void cut_fractured_zones(const std::vector<core::Settings>& zones, survey::Layers& layers);

}  // namespace anisovsp::setup
