#pragma once

#include <algorithm>

#include "anisovsp/core/range.hpp"

/// The neighbours of one place in a list of `total` items, with the place itself.
namespace anisovsp::core {

/// `count` of them, or all if there are fewer. At the ends of the list the window moves inwards.
constexpr Range window_around(Index place, Index count, Index total) {
  const Index size = std::min(count, total);
  const Index first = std::clamp<Index>(place - size / 2, 0, total - size);
  return {first, first + size};
}

/// Those at most `reach` places away. At the ends of the list there are fewer.
constexpr Range within_reach(Index place, Index reach, Index total) {
  return {std::max<Index>(place - reach, 0), std::min(place + reach + 1, total)};
}

}  // namespace anisovsp::core
