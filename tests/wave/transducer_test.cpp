#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/wave/fibre.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "support/stokes.hpp"

namespace anisovsp::wave {
namespace {

using survey::Measurand;

const Mechanism oblique_force{.force = {2, -1, 3}};

Mechanism general_moment() {
  Mechanism mechanism;
  mechanism.moment << 3, 1, -2, 1, -1, 4, -2, 4, 2;
  return mechanism;
}

Study near_shot(const Mechanism& mechanism, Measurand measurand) {
  Study study{.medium = survey::Layers{{0, {2300, elastic::isotropic(3, 1.6)}}},
              .sources = {{3.3, -1.7, 502.1}},
              .receivers = {{55.4, 41.2, 580.7}},
              .mechanism = mechanism,
              .wavelet = {.frequency = 10, .delay = 0.15},
              .measurand = measurand,
              .duration = 0.32,
              .sample = 0.008};
  if (measurand == Measurand::strain_rate) {
    const Point centre = study.receivers[0];
    study.gauges = {{centre - Point(9, 0, 12), centre, centre + Point(0, 12, 9)}};
  }
  return study;
}

// A moment is a pair of opposite forces a short way apart.
Point stokes_of_mechanism(const Study& study, const Point& position, double time) {
  const auto green = [&](const Point& shift) {
    return testing::stokes_velocity(position - study.sources[0] - shift, 3000, 1600, 2300,
                                    study.wavelet, time);
  };
  const Mechanism mechanism = study.mechanism.value_or(Mechanism{});
  Point velocity = green(Point::Zero()) * mechanism.force;
  for (int axis = 0; axis < 3 && !mechanism.moment.isZero(); ++axis) {
    velocity +=
        (green(Point::Unit(axis) / 2) - green(-Point::Unit(axis) / 2)) * mechanism.moment.col(axis);
  }
  return velocity;
}

double misfit_to(const Study& study, Index component, const std::function<double(double)>& exact) {
  const survey::Traces modelled = testing::model_alone(study);
  std::vector<float> wanted(modelled.samples());
  for (std::size_t sample = 0; sample < wanted.size(); ++sample) {
    wanted[sample] = static_cast<float>(exact(0.008 * static_cast<double>(sample)));
  }
  return testing::relative_misfit(modelled.trace(0, 0, 0, component), wanted);
}

}  // namespace

TEST_CASE("an oblique force and a moment tensor radiate as Stokes' solution says", "[wave]") {
  const Study study = near_shot(GENERATE(oblique_force, general_moment()), Measurand::velocity);
  CHECK(misfit_to(study, 0, [&](double time) {
          return stokes_of_mechanism(study, study.receivers[0], time).x();
        }) < 0.01);
}

TEST_CASE("displacement and acceleration are the integral and the rate of velocity", "[wave]") {
  Study study = near_shot(oblique_force, Measurand::acceleration);
  const auto velocity = [&](double time) {
    return stokes_of_mechanism(study, study.receivers[0], time).z();
  };
  CHECK(misfit_to(study, 2, [&](double time) {
          return (velocity(time + 5e-5) - velocity(time - 5e-5)) / 1e-4;
        }) < 0.01);

  // The Gaussian's integral never returns to zero.
  study.wavelet.shape = signal::Wavelet::Shape::gaussian;
  study.spacing = 12;
  study.measurand = Measurand::displacement;
  double displacement = 0;
  CHECK(misfit_to(study, 2, [&](double time) {
          const double simpson =
              velocity(time - 0.008) + 4 * velocity(time - 0.004) + velocity(time);
          return displacement += 0.008 / 6 * simpson;
        }) < 0.01);
}

TEST_CASE("a bent fibre records the mean strain rate along its gauge", "[wave]") {
  const Study study = near_shot(oblique_force, Measurand::strain_rate);
  const std::vector<Point>& gauge = study.gauges[0];
  const auto mean_rate = [&](double time) {
    double rate = 0;
    for (int piece = 0; piece < 2; ++piece) {
      const Point parting = stokes_of_mechanism(study, gauge[piece + 1], time) -
                            stokes_of_mechanism(study, gauge[piece], time);
      rate += parting.dot(gauge[piece + 1] - gauge[piece]) / 15 / 30;
    }
    return rate;
  };
  CHECK(misfit_to(study, 2, mean_rate) < 0.01);
}

TEST_CASE("a hydrophone hears an explosion in water, and its ghost in the sea's surface",
          "[wave]") {
  Study study = near_shot({.moment = Eigen::Matrix3d::Identity()}, Measurand::pressure);
  study.medium = survey::Layers{{0, survey::fluid(1500, 1025)}};
  study.has_free_surface = true;
  study.sources = {{0, 0, GENERATE(8.0, 52.0)}};
  study.receivers = {{55, 41, 87}};
  const auto pressure = [&](double source_depth, double time) {
    const double distance = (study.receivers[0] - Point(0, 0, source_depth)).norm();
    const double at = time - distance / 1500;
    const double curvature =
        (study.wavelet(at + 1e-4) - 2 * study.wavelet(at) + study.wavelet(at - 1e-4)) / 1e-8;
    return curvature / (4 * core::pi * 1500 * 1500 * distance);
  };
  const double depth = study.sources[0].z();
  CHECK(misfit_to(study, 2, [&](double time) {
          return pressure(depth, time) - pressure(-depth, time);
        }) < 0.03);
}

TEST_CASE("reciprocity holds for every source and receiver, under a free surface", "[wave]") {
  const auto [mechanism, measurand] =
      GENERATE(std::pair{oblique_force, Measurand::displacement},
               std::pair{general_moment(), Measurand::acceleration},
               std::pair{Mechanism{.moment = Eigen::Matrix3d::Identity()}, Measurand::pressure},
               std::pair{oblique_force, Measurand::pressure},
               std::pair{general_moment(), Measurand::strain_rate});
  Study study = near_shot(mechanism, measurand);
  study.medium = survey::Layers{{0, {2100, testing::triclinic_rock()}},
                                {31, {2500, testing::orthorhombic_rock()}, {0.2, -0.1}}};
  study.has_free_surface = true;
  study.sources = {{0, 0, 0}, {14, -9, 7}};
  study.receivers = {{12, 19, 44}};
  for (std::vector<Point>& gauge : study.gauges) {
    gauge = {{10, 10, 35}, {12, 19, 44}, {20, 22, 50}};
  }
  study.spacing = 14;
  study.duration = 0.2;
  study.absorber_width = 5;
  study.shooting = Shooting::direct;
  const survey::Traces direct = testing::model_alone(study);
  study.shooting = Shooting::reciprocal;
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), direct.values()) < 1e-4);
}

TEST_CASE("gauges follow the fibre round its bends, and straight on past its ends", "[wave]") {
  const auto gauges = gauges_through({{0, 0, 0}, {0, 0, 10}, {10, 0, 10}}, 8);
  CHECK(gauges[0] == std::vector<Point>{{0, 0, -4}, {0, 0, 4}});
  CHECK(gauges[1] == std::vector<Point>{{0, 0, 6}, {0, 0, 10}, {4, 0, 10}});
  CHECK(gauges[2] == std::vector<Point>{{6, 0, 10}, {14, 0, 10}});
}

}  // namespace anisovsp::wave
