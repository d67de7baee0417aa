#include "propagator.hpp"

#include "shells.hpp"
#include "wave/medium/discretise.hpp"
#include "wave/medium/free_surface.hpp"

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
    block.coefficients = discretise(study, plan, storage, chosen_kernels().lanes);
    block.allocate_fields();
  });
  return block;
}

}  // namespace

Propagator::Propagator(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
                       Index cache_bytes)
    : block_(make_block(study, plan, ranks)),
      threads_(plan.threads),
      stepper_(block_, chosen_kernels(), plan.threads, cache_bytes),
      velocity_halos_(
          HaloExchange::of_velocities(block_, {plan.grid.whole_size(), plan.blocks}, ranks)),
      stress_halos_(
          HaloExchange::of_stresses(block_, {plan.grid.whole_size(), plan.blocks}, ranks)),
      interior_(
          without_shell(block_.storage.owned, block_.storage.grid, block_.storage.velocity_halo)),
      shell_(boxes_between(block_.storage.owned, interior_)) {}

Propagator::~Propagator() {
  stress_halos_.finish();
}

void Propagator::reset() {
  stress_halos_.finish();
  block_.allocate_fields();
}

// Half of the interior is updated behind each exchange.
void Propagator::step(const Box& rows) {
  Box first_half = overlap(interior_, rows);
  Box second_half = first_half;
  const Range planes = first_half[x_axis];
  const bool has_neighbours = interior_ != block_.storage.owned;
  first_half[x_axis].end = second_half[x_axis].begin =
      has_neighbours ? planes.begin + planes.size() / 2 : planes.end;

  std::vector<Box> stresses_left;
  step_behind(stress_halos_, first_half, rows, stresses_left);
  for (const Box& cells : shell_) {
    stepper_.step_velocities(overlap(cells, rows));
    stresses_left.push_back(overlap(cells, rows));
  }
  velocity_halos_.start();
  step_behind(velocity_halos_, second_half, rows, stresses_left);
  mirror_velocities(block_, rows, threads_);

  // All are left, then. In one box the triclinic interpolations are not repeated at every cut.
  if (!stepper_.can_step_both()) {
    stresses_left = {overlap(block_.storage.owned, rows)};
  }
  for (const Box& cells : stresses_left) {
    stepper_.step_stresses(cells);
  }
  mirror_tractions(block_, rows, threads_);
  stress_halos_.start();
}

void Propagator::step_behind(HaloExchange& exchange, const Box& cells, const Box& rows,
                             std::vector<Box>& stresses_left) {
  const auto advance = [&] { exchange.advance(); };
  if (stepper_.can_step_both()) {
    std::ranges::copy(stepper_.step_both(cells, rows, advance), std::back_inserter(stresses_left));
  } else {
    stepper_.step_velocities(cells, advance);
  }
  exchange.finish();
}

}  // namespace anisovsp::wave
