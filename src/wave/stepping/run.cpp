#include "run.hpp"

#include <cmath>

#include "growth_watch.hpp"
#include "parallel/cancellation.hpp"
#include "wave/kernels/stencil.hpp"

namespace anisovsp::wave {
namespace {

constexpr Index steps_between_checks = 25;

double largest_size(const std::vector<float>& values) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  return std::max(-lowest, highest);
}

}  // namespace

Run::Run(const Plan& plan, const Timeline& timeline, Propagator& propagator, PointStencil source,
         const parallel::Communicator& ranks)
    : plan_(plan),
      propagator_(propagator),
      source_(std::move(source)),
      ranks_(ranks),
      wavelet_(timeline.forces()),
      largest_force_(source_.strength() * largest_size(wavelet_)) {
  propagator_.reset();
}

Box Run::reached() const {
  // Leapfrog hurries the highest frequencies by a few percent.
  const double travelled = 1.05 * plan_.fastest * plan_.step * static_cast<double>(steps_done_ + 1);
  const Box& grid = propagator_.block().storage.grid;
  Box rows =
      grown(source_.extent(), stencil_reach + static_cast<Index>(travelled / plan_.grid.spacing));
  rows[z_axis] = grid[z_axis];
  return overlap(rows, grid);
}

bool Run::is_at_check() const {
  return steps_done_ % steps_between_checks == 0;
}

void Run::step() {
  parallel::cancellation_point(ranks_);
  const Block& block = propagator_.block();
  if (steps_done_ < std::ssize(wavelet_)) {
    source_.push(block, wavelet_[steps_done_]);
  }
  const Box rows = reached();
  propagator_.step(rows);
  cell_updates_ += static_cast<double>(cell_count(rows));
  ++steps_done_;
  if (is_at_check() || is_over()) {
    require_bounded(block, rows, plan_, largest_force_, steps_done_, ranks_);
  }
}

}  // namespace anisovsp::wave
