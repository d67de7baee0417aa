#pragma once

#include "anisovsp/report/pictures.hpp"
#include "anisovsp/survey/medium.hpp"
#include "command.hpp"

/// One level of an inversion, held against the rock that was modelled there.
namespace anisovsp::drivers {

/// `plan` is the JSON of `model`.
survey::Rock modelled_rock(const survey::Medium& medium, const Json& plan,
                           const survey::Point& position);

/// `level` is one of the levels in the JSON of `invert`.
report::ConstantsAtDepth constants_of_level(const Json& level,
                                            const std::optional<survey::Rock>& truth);

Outcome comparison_outcome(const report::ConstantsAtDepth& constants,
                           const std::optional<survey::Rock>& truth);

}  // namespace anisovsp::drivers
