#pragma once

#include <array>

#include "anisovsp/wave/model.hpp"

namespace anisovsp::wave {

/// The weights by which a line of cells gives a field, or its derivative, at a place between them.
struct AxisTaps {
  static constexpr Index most = 16;

  core::Range cells{};
  std::array<float, most> weights{};  ///< zero after the last cell

  float at(Index cell) const { return weights[cell - cells.begin]; }
  AxisTaps within(const core::Range& kept) const;
};

/// What is wanted along one axis, of one component of velocity.
struct AxisSampling {
  int axis;
  bool is_halfway;     ///< whether the field lies half a cell past the nodes
  bool is_derivative;  ///< per metre
};

/// A windowed sinc (Hicks, 2002), of which what lies above a free surface is folded back.
AxisTaps taps_at(const Grid& grid, double coordinate, const AxisSampling& sampling);

}  // namespace anisovsp::wave
