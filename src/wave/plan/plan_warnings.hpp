#pragma once

#include "grid_choice.hpp"

namespace anisovsp::wave {

/// What will run, but will not give what its user is likely to want.
std::vector<std::string> plan_warnings(const Study& study, const Plan& plan,
                                       const MediumRange& range);

}  // namespace anisovsp::wave
