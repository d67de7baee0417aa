#pragma once

#include "anisovsp/survey/results.hpp"
#include "stage/command.hpp"

namespace anisovsp::stage {

/// The arrays along `layer_top` or `log_depth`, as results of their own without that prefix.
survey::Results arrays_along(const survey::Results& results, const std::string& dimension);

Outcome checkshot_outcome(const survey::Results& results, bool has_tops);

}  // namespace anisovsp::stage
