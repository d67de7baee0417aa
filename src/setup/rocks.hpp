#pragma once

#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The keys that describe one rock: by its constants, or by speeds and anisotropy parameters.
std::vector<Option> rock_options();
/// Throws an InputError unless the keys describe one rock, and it is positive definite.
elastic::Stiffness read_rock(const core::Settings& rock);

}  // namespace anisovsp::setup
