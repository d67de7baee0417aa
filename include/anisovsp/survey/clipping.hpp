#pragma once

#include <compare>

#include "anisovsp/core/range.hpp"

namespace anisovsp::survey {

/// A time during which a channel of one level, for one shot, stood at the recorder's full scale.
struct ClippedSpan {
  core::Index shot = 0;
  core::Index level = 0;
  double from = 0;  ///< s
  double to = 0;    ///< s

  auto operator<=>(const ClippedSpan&) const = default;
};

}  // namespace anisovsp::survey
