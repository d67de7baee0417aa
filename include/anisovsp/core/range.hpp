#pragma once

#include <cstdint>

namespace anisovsp::core {

/// Every count and position in an array: signed, and wide enough for any grid.
using Index = std::int64_t;

/// The indices from `begin` up to, but not including, `end`.
struct Range {
  Index begin = 0;
  Index end = 0;

  constexpr Index size() const { return end > begin ? end - begin : 0; }
  constexpr bool contains(Index index) const { return begin <= index && index < end; }
  constexpr bool operator==(const Range&) const = default;
};

constexpr Range only(Index index) {
  return {index, index + 1};
}

/// Part `part` of `count` indices cut into `parts` runs whose sizes differ by at most one.
constexpr Range even_share(Index count, Index parts, Index part) {
  return {count * part / parts, count * (part + 1) / parts};
}

}  // namespace anisovsp::core
