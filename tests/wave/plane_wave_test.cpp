#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/stepping/propagator.hpp"

namespace anisovsp::wave {
namespace {

constexpr Index middle_cell = 20;

void set_standing_wave(const Block& block, const elastic::Vector3& radians_per_cell,
                       const elastic::Vector3& polarization) {
  for (int component = 0; component < 3; ++component) {
    for_each_row(block.storage.owned, [&](Index x, Index y) {
      for (Index z = 0; z < block.storage.owned[z_axis].end; ++z) {
        Point place = Eigen::Matrix<Index, 3, 1>(x, y, z).cast<double>().array() - middle_cell;
        place[component] += 0.5;
        block.velocity[component].data()[block.storage.offset(x, y, z)] =
            static_cast<float>(polarization[component] * std::cos(radians_per_cell.dot(place)));
      }
    });
  }
}

// The grid's phase speed over the true one. A standing wave that starts without stress has lost
// (frequency x step)^2 of its velocity after two steps, before anything arrives from the edges.
double speed_ratio(const elastic::Stiffness& rock, const elastic::Vector3& normal, int wave,
                   double nodes_per_wavelength) {
  const Study study{.medium = survey::Layers{{0, {2300, rock}}},
                    .sources = {Point::Zero()},
                    .receivers = {Point::Zero()},
                    .wavelet = {.frequency = 10},
                    .duration = 1,
                    .spacing = 10,
                    .size = Counts{33, 33, 33},
                    .absorber_width = 4};
  const auto alone = parallel::Communicator::self();
  const Plan plan = make_plan(study, alone);
  Propagator propagator(study, plan, alone);
  const Block& block = propagator.block();
  const elastic::PlaneWave exact = elastic::plane_waves(rock, normal)[wave];
  const elastic::Vector3 radians_per_cell = 2 * core::pi / nodes_per_wavelength * normal;
  set_standing_wave(block, radians_per_cell, exact.polarization);
  propagator.step(block.storage.grid);
  propagator.step(block.storage.grid);

  double left = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const Index at = block.storage.offset(middle_cell, middle_cell, middle_cell);
    left += exact.polarization[axis] * block.velocity[axis].data()[at] /
            std::cos(radians_per_cell[axis] / 2);
  }
  const double speed = std::sqrt(1 - left) / plan.step * 10 / radians_per_cell.norm();
  return speed / (1000 * exact.phase_speed);
}

}  // namespace

TEST_CASE("plane waves on the grid travel at the speeds of a triclinic rock") {
  const elastic::Stiffness rock = GENERATE(
      testing::triclinic_rock(), testing::weyburn_shale().rotated(elastic::rotation(20, 35)));
  for (const auto& normal : {elastic::direction(50, 30), elastic::direction(20, 250)}) {
    for (int wave = 0; wave < 3; ++wave) {
      CHECK(speed_ratio(rock, normal, wave, 8) == Approx(1).epsilon(1e-3));
    }
  }
}

TEST_CASE("the error in phase speed falls with the eighth power of the spacing") {
  const auto error = [](double nodes_per_wavelength) {
    return 1 - speed_ratio(testing::orthorhombic_rock(), elastic::direction(20, 30), 0,
                           nodes_per_wavelength);
  };
  const double order = std::log(error(6) / error(9)) / std::log(1.5);
  CHECK(order > 7.5);
  CHECK(order < 8.2);
}

}  // namespace anisovsp::wave
