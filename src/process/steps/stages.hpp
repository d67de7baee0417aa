#pragma once

#include "anisovsp/process/steps.hpp"
#include "process/types.hpp"

/// Each step wraps gathers in a reader that applies it to whatever is asked for, so that a chain of
/// steps holds only one tile at a time. A request has all forces and components. Masked traces are
/// zero, on the way in and out.
namespace anisovsp::process {

Gathers after(const BandPass& step, const Gathers& input);
Gathers after(const Resample& step, const Gathers& input);
Gathers after(const Gain& step, const Gathers& input);
Gathers after(const Mute& step, const Gathers& input);
Gathers after(const RemoveP& step, const Gathers& input);
Gathers after(const Separate& step, const Gathers& input);
Gathers after(const Alford& step, const Gathers& input);
Gathers after(const std::vector<ToolOrientation>& tools, const Gathers& input);

}  // namespace anisovsp::process
