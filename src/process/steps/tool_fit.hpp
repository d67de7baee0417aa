#pragma once

#include <span>

#include "anisovsp/process/orientation.hpp"
#include "process/types.hpp"

/// A tool's orientation from the polarization of direct P (DiSiena, Gaiser and Corrigan, 1984). The
/// turn R about the tool's axis minimises
///
///     sum over shots of weight (n . R a)^2,
///
/// where a is the recorded motion, and n is the normal of the vertical plane through shot and tool.
namespace anisovsp::process {

/// Direct P of one shot at one tool.
struct Hodogram {
  Vector3 motion;  ///< in the tool's channels
  Vector3 ray;     ///< of unit length, in the survey's frame
  double error;
};

struct ToolFit {
  ToolOrientation tool;
  double misfit = 0;
};

/// For a tool that points along `axis`. The sign of all three channels at once is left open.
ToolFit fit_tool(std::span<const Hodogram> shots, const Vector3& axis);

}  // namespace anisovsp::process
