#pragma once

#include <algorithm>
#include <array>

#include "anisovsp/core/range.hpp"

namespace anisovsp::wave {

using core::Index;
using core::Range;
using Counts = std::array<Index, 3>;

inline constexpr int x_axis = 0;
inline constexpr int y_axis = 1;
inline constexpr int z_axis = 2;

/// Cells, by a range along each axis.
using Box = std::array<Range, 3>;

constexpr Box box_of(const Counts& size) {
  return {{{0, size[0]}, {0, size[1]}, {0, size[2]}}};
}

constexpr Index cell_count(const Box& box) {
  return box[0].size() * box[1].size() * box[2].size();
}

constexpr Range overlap(const Range& first, const Range& second) {
  return {std::max(first.begin, second.begin), std::min(first.end, second.end)};
}

/// The least range that holds both.
constexpr Range hull(const Range& first, const Range& second) {
  if (first.size() == 0) {
    return second;
  }
  return {std::min(first.begin, second.begin), std::max(first.end, second.end)};
}

constexpr Box overlap(const Box& first, const Box& second) {
  return {overlap(first[0], second[0]), overlap(first[1], second[1]), overlap(first[2], second[2])};
}

constexpr Box grown_along(Box box, int axis, Index before, Index after) {
  box[axis] = {box[axis].begin - before, box[axis].end + after};
  return box;
}

constexpr Box grown(Box box, Index width) {
  for (int axis = 0; axis < 3; ++axis) {
    box = grown_along(box, axis, width, width);
  }
  return box;
}

constexpr Index round_up(Index count, Index unit) {
  return (count + unit - 1) / unit * unit;
}

/// Calls `visit(x, y)` for each row along z of the box.
template <typename Visit>
void for_each_row(const Box& box, const Visit& visit) {
  for (Index x = box[x_axis].begin; x < box[x_axis].end; ++x) {
    for (Index y = box[y_axis].begin; y < box[y_axis].end; ++y) {
      visit(x, y);
    }
  }
}

}  // namespace anisovsp::wave
