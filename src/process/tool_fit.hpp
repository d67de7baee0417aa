#pragma once

#include <span>

#include "anisovsp/process/orientation.hpp"
#include "types.hpp"

namespace anisovsp::process {

/// Direct P of one shot at one tool.
struct Hodogram {
  Vector3 motion;  ///< in the tool's channels
  Vector3 ray;     ///< of unit length, in the survey's frame
  double error;
  Complex polarity;  ///< the pulse's phase along `motion`, for a force along the ray
};

struct ToolFit {
  ToolOrientation tool;
  Complex polarity;  ///< the mean over the shots, along the ray
  double misfit = 0;
};

/// For a tool that points along `axis`. The sign of all three channels at once is left open.
ToolFit fit_tool(std::span<const Hodogram> shots, const Vector3& axis);

}  // namespace anisovsp::process
