#pragma once

#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "setup/keys.hpp"

namespace anisovsp::setup {

/// The z of each of a log's rising depths, by the `wellhead` and the `deviation` of [medium]. It is
/// NaN where the well runs level or climbs, and so adds no depth.
std::vector<double> placed_depths(const core::Settings& medium, std::vector<double> depths,
                                  const core::Reporter& reporter);

}  // namespace anisovsp::setup
