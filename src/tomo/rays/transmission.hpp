#pragma once

#include <span>
#include <vector>

#include "sheet.hpp"

/// Two-point rays through flat layers (Cerveny, 2001). A ray keeps its horizontal slowness p. With
/// q(p) the vertical slowness in a slab of thickness h, its offset and its time are
///
///     x = -sum h dq/dp,    t = p x + sum h q.
namespace anisovsp::tomo {

/// The part of a layer that a ray passes through.
struct Slab {
  const Sheet* sheet;
  double thickness;
};

struct Transmission {
  double p;  ///< horizontal slowness
  double time;
};

/// Every ray that goes down through the slabs and `offset` sideways: one, unless there are cusps.
std::vector<Transmission> transmissions(std::span<const Slab> slabs, double offset);

}  // namespace anisovsp::tomo
