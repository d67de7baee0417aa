#include "shells.hpp"

#include "float_array.hpp"

namespace anisovsp::wave {

Box without_shell(Box box, const Box& bounds, Index thickness) {
  for (int axis = 0; axis < 3; ++axis) {
    const Index shell = axis == z_axis ? line_floats : thickness;
    Range& cells = box[axis];
    if (cells.begin > bounds[axis].begin) {
      cells.begin = std::min(cells.begin + shell, cells.end);
    }
    if (cells.end < bounds[axis].end) {
      cells.end = std::max(cells.end - shell, cells.begin);
    }
  }
  return box;
}

std::vector<Box> boxes_between(Box outer, const Box& inner) {
  std::vector<Box> boxes;
  for (int axis = 0; axis < 3; ++axis) {
    const Range before{outer[axis].begin, inner[axis].begin};
    const Range after{inner[axis].end, outer[axis].end};
    for (const Range side : {before, after}) {
      outer[axis] = side;
      boxes.push_back(outer);
    }
    outer[axis] = inner[axis];
  }
  return boxes;
}

}  // namespace anisovsp::wave
