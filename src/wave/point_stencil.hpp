#pragma once

#include "anisovsp/wave/model.hpp"
#include "block.hpp"

namespace anisovsp::wave {

/// One component of velocity at a point between nodes, spread over the cells around it by a
/// windowed sinc (Hicks, 2002). It covers only the cells that this rank owns.
class PointStencil {
 public:
  PointStencil(const Grid& grid, const Storage& storage, const Point& position, int component);

  bool is_empty() const { return cell_count(cells_) == 0; }
  /// This rank's share of the velocity.
  float sample(const Block& block) const;
  /// Acts for one step with a force, in N, divided by the square of the spacing.
  void push(const Block& block, double traction) const;

 private:
  static constexpr Index width = 8;

  float weight(int axis, Index cell) const { return weights_[axis][cell - cells_[axis].begin]; }

  int component_;
  Box cells_{};
  std::array<std::array<float, width>, 3> weights_{};
};

}  // namespace anisovsp::wave
