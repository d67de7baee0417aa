#pragma once

#include "anisovsp/split/analysis.hpp"
#include "split_results.hpp"

namespace anisovsp::stage {

Option split_options();
split::Options read_split_options(const core::Settings& settings,
                                  const survey::GatherLayout& layout);

/// Each is empty unless its file was named.
std::vector<split::Pick> read_split_picks(const core::Settings& settings);
std::vector<DipoleSample> read_dipole_log(const core::Settings& settings);

}  // namespace anisovsp::stage
