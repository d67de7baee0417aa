#include <random>

#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/stepping/propagator.hpp"

namespace anisovsp::wave {
namespace {

// The velocities after a few steps from seeded noise.
std::vector<float> stepped_noise(const Study& study, int threads, Index cache_bytes) {
  const auto alone = parallel::Communicator::self();
  Plan plan = make_plan(study, alone);
  plan.threads = threads;
  Propagator propagator(study, plan, alone, cache_bytes);
  const Block& block = propagator.block();
  const auto for_each_velocity = [&](const auto& visit) {
    for (const FloatArray& field : block.velocity) {
      for_each_row(block.storage.owned, [&](Index x, Index y) {
        for (Index z = surface_cell; z < block.storage.owned[z_axis].end; ++z) {
          visit(field.data()[block.storage.offset(x, y, z)]);
        }
      });
    }
  };
  std::mt19937 random(7);
  std::normal_distribution<float> noise;
  for_each_velocity([&](float& velocity) { velocity = noise(random); });
  for (int step = 0; step < 4; ++step) {
    propagator.step(block.storage.grid);
  }
  std::vector<float> velocities;
  for_each_velocity([&](float velocity) { velocities.push_back(velocity); });
  return velocities;
}

}  // namespace

TEST_CASE("stresses updated close behind the velocities are those of a sweep of their own",
          "[long]") {
  const Absorber absorber = GENERATE(Absorber::cerjan, Absorber::supergrid);
  const bool has_free_surface = GENERATE(false, true);
  const Counts size = {27, 105, 21};
  const testing::RockAtNode speckled = testing::speckled(testing::orthorhombic_rock(), 2300);
  const double qs = GENERATE(HUGE_VAL, 10.0);
  const auto rock_at = [&](const Counts& node) {
    const survey::Rock rock = speckled(node);
    return survey::Rock{rock.density, rock.stiffness, 1.5 * qs, qs};
  };
  const Study study{.medium = testing::gridded_medium(size, rock_at),
                    .sources = {Point::Zero()},
                    .receivers = {Point::Zero()},
                    .wavelet = {.frequency = 10},
                    .duration = 1,
                    .spacing = 10,
                    .size = size,
                    .absorber = absorber,
                    .absorber_width = 6,
                    .has_free_surface = has_free_surface};
  const std::vector<float> apart = stepped_noise(study, 1, 0);
  constexpr Index ample_cache = Index{1} << 30;
  for (const int threads : {1, 3, 7}) {
    CHECK(testing::relative_misfit(stepped_noise(study, threads, ample_cache), apart) < 1e-6);
  }
}

}  // namespace anisovsp::wave
