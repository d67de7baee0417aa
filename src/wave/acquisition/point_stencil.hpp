#pragma once

#include <vector>

#include "axis_taps.hpp"
#include "coupling.hpp"
#include "wave/stepping/block.hpp"

namespace anisovsp::wave {

/// A coupling at a point between nodes, spread over the velocities around it. It covers only the
/// cells that this rank owns.
class PointStencil {
 public:
  PointStencil(const Grid& grid, const Storage& storage, const Point& position,
               const Coupling& coupling);

  bool is_empty() const { return terms_.empty(); }
  /// Around the cells that it covers on any rank.
  const Box& extent() const { return extent_; }
  /// As a source, the sum of the sizes of its forces, in N. A moment counts as a pair a cell apart.
  double strength() const { return strength_; }

  /// This rank's share of what a receiver reads.
  float sample(const Block& block) const;
  /// Acts as a source for one step, with this value of the wavelet.
  void push(const Block& block, double wavelet) const;

 private:
  /// One component of velocity, or its derivative along one axis.
  struct Term {
    int component;
    float size;
    std::array<AxisTaps, 3> taps;

    Box cells() const { return {taps[0].cells, taps[1].cells, taps[2].cells}; }
  };

  static constexpr int no_derivative = -1;

  void add_term(const Grid& grid, const Storage& storage, const Point& position, int component,
                int derivative_axis, double size);

  double spacing_;
  double strength_ = 0;
  Box extent_{};
  std::vector<Term> terms_;
};

}  // namespace anisovsp::wave
