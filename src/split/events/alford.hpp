#pragma once

#include "event.hpp"
#include "split/findings.hpp"

/// Alford's (1986) rotation. The 2 by 2 matrix U of horizontal components by forces is
///
///     U(t) = R diag(fast(t), slow(t)) R',
///
/// where R turns by the fast azimuth. Layers are stripped as by Winterstein and Meadows (1991).
namespace anisovsp::split {

/// Turns sources and receivers together until the cross terms are least, and then times the two
/// waves against each other. The events are those of the forces along x and y. The delays to try
/// rise evenly from 0.
void rotate_sources(const std::array<Event, 2>& events, const std::vector<double>& delays,
                    Finding& found);

/// What a whole layer does to a wave that crosses it.
struct Crossing {
  double azimuth;
  double delay;
};

/// From the windows in a layer, or nothing if none of them is split.
std::optional<Crossing> crossing_of(std::span<const Window> windows, double bottom, double reach);

/// Undoes a layer above the receiver, by firing the source that it delays that much earlier.
void strip(const Crossing& layer, std::vector<Record>& forces);

}  // namespace anisovsp::split
