#include "rays.hpp"

namespace anisovsp::checkshot {

// With q the tangent of the ray in the fastest cell, and r a cell's speed over that one's, the
// ray's tangent in that cell is r q / sqrt(1 + q^2 (1 - r^2)). The offset is then concave in q, so
// Newton's method converges from q = 0.
Vector lengths_in_cells(const Cells& cells, const Vector& slowness, const Arrival& arrival) {
  constexpr int most_steps = 50;
  constexpr double tolerance = 1e-6;
  const Eigen::ArrayXd heights = cells.thicknesses(arrival.source_depth, arrival.depth);
  const double least = (heights > 0).select(slowness.array(), HUGE_VAL).minCoeff();
  const Eigen::ArrayXd ratios = (heights > 0).select(least / slowness.array(), 0);
  double tangent = 0;
  Eigen::ArrayXd stretch = Eigen::ArrayXd::Ones(cells.size());
  for (int step = 0; step < most_steps; ++step) {
    const Eigen::ArrayXd reach = heights * ratios * stretch.rsqrt();
    const double miss = arrival.offset - tangent * reach.sum();
    if (miss < tolerance) {
      break;
    }
    tangent += miss / (reach / stretch).sum();
    stretch = 1 + tangent * tangent * (1 - ratios.square());
  }
  return heights * ((1 + tangent * tangent) / stretch).sqrt();
}

}  // namespace anisovsp::checkshot
