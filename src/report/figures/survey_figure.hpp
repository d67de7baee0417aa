#pragma once

#include "anisovsp/report/figure.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::report {

/// The shots and the well, from above and from the side.
Figure survey_figure(const survey::GatherLayout& layout);

}  // namespace anisovsp::report
