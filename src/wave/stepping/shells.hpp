#pragma once

#include <vector>

#include "box.hpp"

namespace anisovsp::wave {

/// The box less a shell on each face that lies inside `bounds`. Along z a shell is one cache line.
Box without_shell(Box box, const Box& bounds, Index thickness);

/// The cells of `outer` that are not in `inner`. Some of the boxes may be empty.
std::vector<Box> boxes_between(Box outer, const Box& inner);

}  // namespace anisovsp::wave
