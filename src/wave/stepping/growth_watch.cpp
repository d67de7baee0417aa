#include "growth_watch.hpp"

#include <fmt/ranges.h>

#include <bit>
#include <cmath>

#include "anisovsp/core/error.hpp"

namespace anisovsp::wave {
namespace {

struct Peak {
  /// The bits of a float without its sign. They rise with its size, and those of NaN are highest.
  std::int32_t size = 0;
  Counts cell{};
};

std::int32_t size_bits(float value) {
  return std::bit_cast<std::int32_t>(value) & INT32_MAX;
}

Peak largest_velocity(const Block& block, const Box& cells) {
  const Range z = cells[z_axis];
  Peak peak;
  for (const FloatArray& field : block.velocity) {
    for_each_row(cells, [&](Index x, Index y) {
      const std::span row(field.data() + block.storage.offset(x, y, z.begin), z.size());
      std::int32_t largest = 0;
      for (const float value : row) {
        largest = std::max(largest, size_bits(value));
      }
      if (largest > peak.size) {
        peak = {largest,
                {x, y, z.begin + (std::ranges::find(row, largest, size_bits) - row.begin())}};
      }
    });
  }
  return peak;
}

}  // namespace

void require_bounded(const Block& block, const Box& cells, const Plan& plan, double force,
                     Index step, const parallel::Communicator& ranks) {
  // What the force would give a cell of air, if it pushed on it alone for a thousand steps.
  const double bound = 1e3 * force * plan.step / std::pow(plan.grid.spacing, 3);
  const Peak peak = largest_velocity(block, overlap(cells, block.storage.owned));
  const double largest = ranks.max(peak.size);
  if (largest <= size_bits(static_cast<float>(bound))) {
    return;
  }
  ranks.together([&] {
    if (peak.size < largest) {
      return;
    }
    const Grid& grid = plan.grid;
    std::array<double, 3> place{};
    for (int axis = 0; axis < 3; ++axis) {
      place[axis] = grid.origin[axis] +
                    grid.spacing * static_cast<double>(peak.cell[axis] - grid.zone_before[axis]);
    }
    throw core::Error(
        "the wavefield grows without bound: by step {} it reached {:.2g} m/s at [{:.6g}] m. The "
        "likely cause is a sharp contrast in density or stiffness there, which needs a shorter "
        "time.step than {:.3g} s, or a smoother medium",
        step, std::bit_cast<float>(peak.size), fmt::join(place, ", "), plan.step);
  });
}

}  // namespace anisovsp::wave
