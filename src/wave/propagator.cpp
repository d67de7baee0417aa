#include "propagator.hpp"

#include "discretise.hpp"
#include "free_surface.hpp"

namespace anisovsp::wave {
namespace {

Block make_block(const Study& study, const Plan& plan, const parallel::Communicator& ranks) {
  const Grid& grid = plan.grid;
  const Decomposition cut{grid.whole_size(), plan.blocks};
  const Storage storage(cut.grid_size, cut.block_of(ranks.rank()), plan.is_triclinic);
  const bool is_supergrid = study.absorber == Absorber::supergrid;
  Counts absorbing_before = grid.zone_before;
  if (grid.has_free_surface) {
    absorbing_before[z_axis] = 0;
  }
  Block block{storage, plan.is_triclinic, grid.has_free_surface,
              Zones(storage, absorbing_before, grid.zone_after, is_supergrid)};
  ranks.together([&] {
    block.coefficients = discretise(study.medium, plan, storage, chosen_kernels().lanes);
    block.allocate_fields();
  });
  return block;
}

Box interior_of(const Storage& storage) {
  Box interior = storage.owned;
  for (int axis = 0; axis < 3; ++axis) {
    const Index shell = axis == z_axis ? line_floats : storage.velocity_halo;
    Range& cells = interior[axis];
    if (cells.begin > 0) {
      cells.begin = std::min(cells.begin + shell, cells.end);
    }
    if (cells.end < storage.grid[axis].end) {
      cells.end = std::max(cells.end - shell, cells.begin);
    }
  }
  return interior;
}

std::vector<Box> boxes_between(Box outer, const Box& inner) {
  std::vector<Box> boxes;
  for (int axis = 0; axis < 3; ++axis) {
    const Range before{outer[axis].begin, inner[axis].begin};
    const Range after{inner[axis].end, outer[axis].end};
    for (const Range side : {before, after}) {
      outer[axis] = side;
      boxes.push_back(outer);
    }
    outer[axis] = inner[axis];
  }
  return boxes;
}

}  // namespace

Propagator::Propagator(const Study& study, const Plan& plan, const parallel::Communicator& ranks)
    : block_(make_block(study, plan, ranks)),
      threads_(plan.threads),
      stepper_(block_, chosen_kernels(), plan.threads),
      velocity_halos_(
          HaloExchange::of_velocities(block_, {plan.grid.whole_size(), plan.blocks}, ranks)),
      stress_halos_(
          HaloExchange::of_stresses(block_, {plan.grid.whole_size(), plan.blocks}, ranks)),
      interior_(interior_of(block_.storage)),
      shell_(boxes_between(block_.storage.owned, interior_)) {}

Propagator::~Propagator() {
  stress_halos_.finish();
}

void Propagator::reset() {
  stress_halos_.finish();
  block_.allocate_fields();
}

// Only the velocity update is cut up to hide the messages, half of its interior behind each
// exchange. Cutting up the triclinic stress update would repeat its interpolations at every cut.
void Propagator::step(const Box& rows) {
  Box first_half = overlap(interior_, rows);
  Box second_half = first_half;
  const Index middle = first_half[x_axis].begin + first_half[x_axis].size() / 2;
  first_half[x_axis].end = second_half[x_axis].begin = middle;
  step_velocities_behind(stress_halos_, first_half);
  for (const Box& cells : shell_) {
    stepper_.step_velocities(overlap(cells, rows));
  }
  velocity_halos_.start();
  step_velocities_behind(velocity_halos_, second_half);
  mirror_velocities(block_, rows, threads_);
  stepper_.step_stresses(overlap(block_.storage.owned, rows));
  mirror_tractions(block_, rows, threads_);
  stress_halos_.start();
}

void Propagator::step_velocities_behind(HaloExchange& exchange, const Box& cells) {
  stepper_.step_velocities(cells, [&] { exchange.advance(); });
  exchange.finish();
}

}  // namespace anisovsp::wave
