#pragma once

#include "anisovsp/report/splitting_pictures.hpp"
#include "anisovsp/split/analysis.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

Option split_options();
split::Options read_split_options(const core::Settings& settings,
                                  const survey::GatherLayout& layout);

/// Each is empty unless its file was named.
std::vector<split::Pick> read_split_picks(const core::Settings& settings);
std::vector<report::DipoleSample> read_dipole_log(const core::Settings& settings);

}  // namespace anisovsp::drivers
