#pragma once

#include <vector>

#include "anisovsp/tomo/forward.hpp"
#include "sheet.hpp"

namespace anisovsp::tomo {

/// A place in the plane of an image.
struct Spot {
  double x;
  double z;
};

/// The straight part of a ray in one cell.
struct Leg {
  Index cell;
  double length;
  double time;
  double p;  ///< horizontal slowness
  double q;  ///< vertical slowness
};

struct Ray {
  double time = 0;
  std::vector<Leg> legs{};
  /// Whether a cusp gives the transmitted wave several arrivals.
  bool is_multiple = false;
};

}  // namespace anisovsp::tomo
