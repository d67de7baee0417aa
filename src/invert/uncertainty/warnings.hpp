#pragma once

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/invert/options.hpp"

/// What a reader must know before trusting an estimate.
namespace anisovsp::invert {

std::vector<std::string> fit_warnings(const FitRecord& fit);

std::vector<std::string> stiffness_warnings(const StiffnessEstimate& estimate,
                                            const StiffnessOptions& options);

}  // namespace anisovsp::invert
