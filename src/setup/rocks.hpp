#pragma once

#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The keys that describe one rock: by its constants, or by speeds and anisotropy parameters.
std::vector<Option> rock_options();
/// Throws an InputError unless the keys describe one rock, and it is positive definite.
elastic::Stiffness read_rock(const core::Settings& rock);

/// The keys of one set of fractures.
std::vector<Option> fracture_set_options();
/// The host with the set that those keys describe.
elastic::Stiffness read_fractured(const elastic::Stiffness& host, const core::Settings& table);

/// Refuses a table that has keys of both lists.
void require_apart(const core::Settings& rock, const std::vector<std::string>& some,
                   const std::vector<std::string>& others);

}  // namespace anisovsp::setup
