#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/green.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "support/stokes.hpp"

namespace anisovsp::wave {
namespace {

using Shape = signal::Wavelet::Shape;

Study one_shot_in(const elastic::Stiffness& rock, std::vector<int> forces) {
  return {.medium = survey::Layers{{0, {2300, rock}}},
          .sources = {{3.3, -1.7, 502.1}},
          .receivers = {{95.4, 61.2, 640.7}, {-40.2, 101.9, 470.3}},
          .forces = std::move(forces),
          .wavelet = {Shape::ricker, 10, 0.15},
          .duration = 0.45,
          .sample = 0.004};
}

survey::Traces stokes_traces(const Study& study, const survey::Traces& like) {
  survey::Traces exact(like.selection(), like.samples());
  for (Index receiver = 0; receiver < std::ssize(study.receivers); ++receiver) {
    for (Index sample = 0; sample < like.samples(); ++sample) {
      const elastic::Matrix3 velocity =
          testing::stokes_velocity(study.receivers[receiver] - study.sources[0], 3000, 1600, 2300,
                                   study.wavelet, 0.004 * static_cast<double>(sample));
      for (int axis = 0; axis < 3; ++axis) {
        exact.trace(0, 0, receiver, axis)[sample] =
            static_cast<float>(velocity(axis, study.forces[0]));
      }
    }
  }
  return exact;
}

}  // namespace

TEST_CASE("modelled seismograms match Stokes' solution, amplitudes included") {
  const auto [shape, force] = GENERATE(std::pair{Shape::ricker, 0}, std::pair{Shape::gaussian, 2});
  Study study = one_shot_in(elastic::isotropic(3, 1.6), {force});
  study.wavelet.shape = shape;
  const survey::Traces modelled = testing::model_alone(study);
  CHECK(testing::relative_misfit(modelled.values(), stokes_traces(study, modelled).values()) <
        0.01);
}

TEST_CASE("Cerjan's zones leave the direct waves as Stokes has them") {
  Study study = one_shot_in(elastic::isotropic(3, 1.6), {1});
  study.absorber = Absorber::cerjan;
  study.absorber_width = 40;
  const survey::Traces modelled = testing::model_alone(study);
  CHECK(testing::relative_misfit(modelled.values(), stokes_traces(study, modelled).values()) < 0.1);
}

TEST_CASE("modelled seismograms of a triclinic rock match the exact ones") {
  const Study study = one_shot_in(testing::triclinic_rock(), {1});
  const survey::GatherLayout layout = make_plan(study, parallel::Communicator::self()).gathers;
  const survey::Traces exact =
      testing::Green(testing::triclinic_rock(), 2300, study.wavelet).gathers(layout);
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), exact.values()) < 0.01);
}

TEST_CASE("the seismograms do not depend on the time step") {
  Study study = one_shot_in(elastic::isotropic(3, 1.6), {2});
  study.spacing = 16;
  study.step = 0.0023;
  const survey::Traces long_steps = testing::model_alone(study);
  study.step = 0.0008;
  CHECK(testing::relative_misfit(long_steps.values(), testing::model_alone(study).values()) < 2e-3);
}

TEST_CASE("every way of shooting gives the same traces in tilted layers", "[long]") {
  Study study = one_shot_in(testing::triclinic_rock(), {0, 2});
  std::get<survey::Layers>(study.medium)
      .push_back({523, {2600, testing::orthorhombic_rock().rotated(elastic::rotation(40, 30))}});
  study.sources = {{0, 0, 490}, {31, -22, 490}};
  study.receivers = {{12, 9, 551}};
  study.spacing = 12;
  study.duration = 0.3;
  study.absorber_width = 14;
  study.shooting = Shooting::direct;
  const survey::Traces direct = testing::model_alone(study);

  study.shooting = Shooting::reciprocal;
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), direct.values()) < 1e-4);
  // Shifted points lie elsewhere between the nodes, and at other distances from the zones.
  study.shooting = Shooting::shifted;
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), direct.values()) < 0.03);
}

TEST_CASE("a uniform gridded medium gives the seismograms of one layer") {
  const elastic::Stiffness rock = GENERATE(testing::triclinic_rock(), testing::orthorhombic_rock());
  Study study = one_shot_in(rock, {0});
  study.receivers = {{30, 20, 530}};
  study.spacing = 12;
  study.origin = Point(-30, -30, 470);
  study.size = Counts{9, 8, 10};
  study.absorber_width = 6;
  const survey::Traces layered = testing::model_alone(study);
  study.medium =
      testing::gridded_medium({9, 8, 10}, [&](const Counts&) { return survey::Rock{2300, rock}; });
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), layered.values()) < 1e-4);
}

TEST_CASE("the supergrid stays quiet in tilted shale long after the waves have left", "[long]") {
  Study study = one_shot_in(testing::weyburn_shale().rotated(elastic::rotation(20, 35)), {0});
  study.receivers = {{10, 5, 520}};
  study.spacing = 8;
  study.absorber_width = 14;
  study.duration = 4;
  const survey::Traces record = testing::model_alone(study);
  const auto peak = [](std::span<const float> samples) {
    return std::abs(std::ranges::max(samples, {}, [](float value) { return std::abs(value); }));
  };
  const std::span<const float> trace = record.trace(0, 0, 0, 0);
  CHECK(peak(trace.last(100)) < 1e-4 * peak(trace));
}

}  // namespace anisovsp::wave
