#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/wave/fibre.hpp"
#include "layered/model.hpp"
#include "layered/waves/moduli.hpp"
#include "support/catch.hpp"
#include "support/green.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "support/stokes.hpp"
#include "wave/study.hpp"

namespace anisovsp::layered {
namespace {

using survey::Measurand;
using survey::Point;

constexpr double sample_interval = 0.008;
const survey::Rock plain_rock{2300, elastic::isotropic(3, 1.6)};
const survey::Mechanism unit_explosion{.moment = Eigen::Matrix3d::Identity()};

Study study_in(survey::Layers layers, std::vector<Point> sources, std::vector<Point> receivers,
               double duration = 0.5) {
  return {.layers = std::move(layers),
          .reference_frequency = 10,
          .acquisition = {.sources = std::move(sources),
                          .receivers = std::move(receivers),
                          .wavelet = {.frequency = 10, .delay = 0.15},
                          .duration = duration,
                          .sample = sample_interval}};
}

survey::Traces traces_of(const Study& study) {
  const auto alone = parallel::Communicator::self();
  const survey::GatherLayout layout = make_plan(study, alone).gathers;
  survey::Traces all(layout.all(), layout.samples);
  simulate(study, alone, [&](const survey::Traces& shot) {
    const auto& [shots, forces, receivers, components] = shot.selection();
    for (Index trace = 0; trace < shot.selection().count(); ++trace) {
      const Index component = components.begin + trace % components.size();
      const Index receiver = trace / components.size() % receivers.size();
      const Index force = trace / components.size() / receivers.size();
      std::ranges::copy(shot.trace(shots.begin, force, receiver, component),
                        all.trace(shots.begin, force, receiver, component).begin());
    }
  });
  return all;
}

// Over the forces and components of each shot and receiver.
double worst_station(const survey::Traces& found, const survey::Traces& wanted) {
  const survey::TraceSelection& all = wanted.selection();
  double worst = 0;
  for (Index shot = 0; shot < all.shots.end; ++shot) {
    for (Index receiver = 0; receiver < all.receivers.end; ++receiver) {
      std::vector<float> values;
      std::vector<float> reference;
      for (Index trace = 0; trace < 3 * all.forces.end; ++trace) {
        std::ranges::copy(found.trace(shot, trace / 3, receiver, trace % 3),
                          std::back_inserter(values));
        std::ranges::copy(wanted.trace(shot, trace / 3, receiver, trace % 3),
                          std::back_inserter(reference));
      }
      const double misfit = testing::relative_misfit(values, reference);
      worst = std::max(worst, std::isnan(misfit) ? HUGE_VAL : misfit);
    }
  }
  return worst;
}

double misfit_of_trace(std::span<const float> trace, const std::function<double(double)>& exact) {
  std::vector<float> wanted(trace.size());
  for (std::size_t sample = 0; sample < wanted.size(); ++sample) {
    wanted[sample] = static_cast<float>(exact(sample_interval * static_cast<double>(sample)));
  }
  return testing::relative_misfit(trace, wanted);
}

// In the plain rock. A moment is a pair of opposite forces a short way apart.
Point stokes_field(const survey::Acquisition& survey, const Point& position, double time) {
  const auto green = [&](const Point& shift) {
    return testing::stokes_velocity(position - survey.sources[0] - shift, 3000, 1600, 2300,
                                    survey.wavelet, time);
  };
  const survey::Mechanism mechanism = survey.mechanism.value_or(survey::Mechanism{});
  Point velocity = green(Point::Zero()) * mechanism.force;
  for (int axis = 0; axis < 3; ++axis) {
    const Point half = Point::Unit(axis) / 4;
    velocity += 2 * (green(half) - green(-half)) * mechanism.moment.col(axis);
  }
  return velocity;
}

// Of the plain rock, under Kjartansson's law. `rate` is i omega.
std::complex<double> lossy_p_speed(std::complex<double> rate, double quality, double reference) {
  return 3000.0 * std::pow(rate / (2 * core::pi * reference), std::atan(1 / quality) / core::pi);
}

// The wavelet of `study_in` after a filter, by the Fourier integral.
double ricker_through(const std::function<std::complex<double>(std::complex<double>)>& filter,
                      double time) {
  constexpr double step = 0.05;  // Hz
  double sum = 0;
  for (int line = 1; line < 1000; ++line) {
    const double hertz = step * line;
    const std::complex<double> rate(0, 2 * core::pi * hertz);
    const double ricker =
        2 * hertz * hertz / 1000 / std::sqrt(core::pi) * std::exp(-hertz * hertz / 100);
    sum += 2 * step * ricker * (filter(rate) * std::exp(rate * (time - 0.15))).real();
  }
  return sum;
}

survey::Layers lossy_tilted_stack() {
  return {{0, {1900, elastic::isotropic(1.9, 1), 40, 30}},
          {35, {2200, testing::triclinic_rock(), 60, 45}},
          {90, {2100, elastic::from_thomsen({2.4, 1.3, 0.2, 0.05, 0.15}), 50, 50}},
          {130, {2400, testing::weyburn_shale().rotated(elastic::rotation(30, 35)), 80, 60}}};
}

}  // namespace

TEST_CASE("a force and a moment give Stokes' field above, below and at their own depth",
          "[layered]") {
  const survey::Mechanism moment{.moment = Eigen::Matrix3d{{3, 1, -2}, {1, -1, 4}, {-2, 4, 2}}};
  for (const survey::Mechanism& mechanism : {survey::Mechanism{.force = {2, -1, 3}}, moment}) {
    Study study = study_in({{0, plain_rock}}, {{3, -2, 500}},
                           {{55, 41, 580}, {3, -2, 300}, {-150, 90, 500}, {20, 10, 500.5}});
    study.acquisition.mechanism = mechanism;
    const survey::Traces traces = traces_of(study);
    for (Index trace = 0; trace < 12; ++trace) {
      const Point& position = study.acquisition.receivers[trace / 3];
      CAPTURE(mechanism.force, position, trace % 3);
      CHECK(misfit_of_trace(traces.trace(0, 0, trace / 3, trace % 3), [&](double time) {
              return stokes_field(study.acquisition, position, time)[trace % 3];
            }) < 3e-3);
    }
  }
}

TEST_CASE("a bent fibre and an accelerometer read Stokes' field", "[layered]") {
  Study study =
      study_in({{0, plain_rock}}, {{3, -2, 500}}, {{46, 41, 568}, {55, 41, 580}, {55, 53, 589}});
  survey::Acquisition& survey = study.acquisition;
  survey.mechanism = {.force = {2, -1, 3}};
  const std::vector<Point>& at = survey.receivers;
  survey.measurand = Measurand::acceleration;
  CHECK(misfit_of_trace(traces_of(study).trace(0, 0, 1, 0), [&](double time) {
          return (stokes_field(survey, at[1], time + 1e-4) -
                  stokes_field(survey, at[1], time - 1e-4))
                     .x() /
                 2e-4;
        }) < 2e-3);

  survey.measurand = Measurand::strain_rate;
  survey.gauges = wave::gauges_through(at, 30);
  CHECK(misfit_of_trace(traces_of(study).trace(0, 0, 1, 2), [&](double time) {
          const auto stretch = [&](const Point& from, const Point& to) {
            const Point change = stokes_field(survey, to, time) - stokes_field(survey, from, time);
            return change.dot((to - from).normalized());
          };
          return (stretch(at[0], at[1]) + stretch(at[1], at[2])) / 30;
        }) < 2e-3);
}

TEST_CASE("a hydrophone hears an air gun and its ghost", "[layered]") {
  Study study = study_in({{-HUGE_VAL, survey::fluid(1500, 1025)}, {2000, plain_rock}}, {{0, 0, 8}},
                         {{120, 50, 8}, {60, 0, 200}});
  study.has_free_surface = true;
  survey::Acquisition& survey = study.acquisition;
  survey.mechanism = unit_explosion;
  survey.measurand = Measurand::pressure;
  const survey::Traces traces = traces_of(study);
  // The pressure of a moment M is M'' / (4 pi c^2 r).
  const auto pressure = [&](double distance, double time) {
    const double at = time - distance / 1500;
    const double bend =
        survey.wavelet(at + 1e-4) - 2 * survey.wavelet(at) + survey.wavelet(at - 1e-4);
    return bend / 1e-8 / (4 * core::pi * 1500 * 1500 * distance);
  };
  for (Index receiver = 0; receiver < 2; ++receiver) {
    const Point& position = survey.receivers[receiver];
    CHECK(misfit_of_trace(traces.trace(0, 0, receiver, 2), [&](double time) {
            return pressure((position - Point(0, 0, 8)).norm(), time) -
                   pressure((position + Point(0, 0, 8)).norm(), time);
          }) < 3e-3);
  }
}

TEST_CASE("a force in water moves it as a dipole does, at the force's own depth too", "[layered]") {
  Study study = study_in({{-HUGE_VAL, survey::fluid(1500, 1025)}, {5000, plain_rock}}, {{0, 0, 50}},
                         {{120, 50, 50}, {60, -20, 50.03}});
  const survey::Acquisition& survey = study.acquisition;
  const survey::Traces traces = traces_of(study);
  for (Index receiver = 0; receiver < 2; ++receiver) {
    const Point way = survey.receivers[receiver] - survey.sources[0];
    const double distance = way.norm();
    const double along = std::pow(way.x() / distance, 2);
    const auto velocity = [&](std::complex<double> rate) {
      const auto near = 1500.0 / (rate * distance);
      return rate * (along + (3 * along - 1) * (near + near * near)) *
             std::exp(-rate * distance / 1500.0) / (4 * core::pi * 1025 * 1500 * 1500 * distance);
    };
    CHECK(misfit_of_trace(traces.trace(0, 0, receiver, 0),
                          [&](double time) { return ricker_through(velocity, time); }) < 3e-3);
  }
}

TEST_CASE("the water's field is smooth down to the bed, and a hydrophone on it reads the water",
          "[layered]") {
  Study study = study_in({{-HUGE_VAL, survey::fluid(1500, 1025)}, {100, plain_rock}}, {{0, 0, 10}},
                         {{150, 0, 99.95}, {150, 0, 99.9}, {150, 0, 100}}, 1);
  study.has_free_surface = true;
  study.acquisition.mechanism = unit_explosion;
  const survey::Traces motion = traces_of(study);
  CHECK(testing::relative_misfit(motion.trace(0, 0, 0, 0), motion.trace(0, 0, 1, 0)) < 5e-3);
  study.acquisition.measurand = Measurand::pressure;
  const survey::Traces pressure = traces_of(study);
  CHECK(testing::relative_misfit(pressure.trace(0, 0, 2, 2), pressure.trace(0, 0, 0, 2)) < 5e-3);
}

// The false sources that the step in wavenumber adds lie on rings, whose waves meet below the shot.
TEST_CASE("straight below a shot, nothing comes after the direct waves", "[layered]") {
  const bool is_explosion = GENERATE(false, true);
  Study study =
      study_in({{0, {2300, elastic::isotropic(3, 1.7)}}}, {{0, 0, 0}}, {{0, 0, 1000}}, 1.2);
  study.has_free_surface = true;
  study.acquisition.wavelet = {.frequency = 40, .delay = 0.04};
  study.acquisition.sample = 0.002;
  study.acquisition.mechanism =
      is_explosion ? unit_explosion : survey::Mechanism{.force = {0, 0, 1}};
  const survey::Traces traces = traces_of(study);
  const std::span<const float> trace = traces.trace(0, 0, 0, 2);
  const auto size = [](float value) { return std::abs(value); };
  const float direct = size(std::ranges::max(trace, {}, size));
  CHECK(size(std::ranges::max(trace.subspan(350), {}, size)) < 3e-3 * direct);
}

TEST_CASE("a hydrophone in lossy rock feels the complex bulk modulus", "[layered]") {
  Study study = study_in({{0, {2300, plain_rock.stiffness, 10, 10}}}, {{0, 0, 0}}, {{90, 0, 120}});
  study.reference_frequency = 1000;
  study.acquisition.mechanism = unit_explosion;
  study.acquisition.measurand = Measurand::pressure;
  const auto pressure = [](std::complex<double> rate) {
    const auto speed = lossy_p_speed(rate, 10, 1000);
    const double bulk_share = 1 - 4.0 / 3 * std::pow(1.6 / 3, 2);
    return bulk_share * rate * rate * std::exp(-rate * 150.0 / speed) /
           (4 * core::pi * 150 * speed * speed);
  };
  CHECK(misfit_of_trace(traces_of(study).trace(0, 0, 0, 2),
                        [&](double time) { return ricker_through(pressure, time); }) < 2e-3);
}

TEST_CASE("a P wave decays and disperses as a constant Qp has it, whatever Qs is", "[layered]") {
  constexpr double distance = 700;
  Study study =
      study_in({{0, {2300, plain_rock.stiffness, 20, 12}}}, {{0, 0, 0}}, {{0, 0, distance}}, 0.7);
  study.reference_frequency = 25;
  study.acquisition.mechanism = unit_explosion;
  const auto velocity = [](std::complex<double> rate) {
    const auto speed = lossy_p_speed(rate, 20, 25);
    return rate * (1 / distance + rate / speed) * std::exp(-rate * double{distance} / speed) /
           (4 * core::pi * 2300 * distance * speed * speed);
  };
  CHECK(misfit_of_trace(traces_of(study).trace(0, 0, 0, 2),
                        [&](double time) { return ricker_through(velocity, time); }) < 2e-3);
}

TEST_CASE("rocks with 21 constants give their exact seismograms", "[layered]") {
  const elastic::Stiffness tilted_shale =
      testing::weyburn_shale().rotated(elastic::rotation(20, 35));
  for (const elastic::Stiffness& rock :
       {testing::triclinic_rock(), tilted_shale, testing::weyburn_shale()}) {
    const Study study =
        study_in({{0, {2240, rock}}}, {{0, 0, 0}}, {{70, -40, 120}, {-30, 90, -60}}, 0.45);
    const survey::GatherLayout layout = survey::layout_of(study.acquisition);
    const testing::Green green(rock, 2240, study.acquisition.wavelet);
    CHECK(worst_station(traces_of(study), green.gathers(layout)) < 3e-3);
  }
}

TEST_CASE("sources and receivers may trade places in a lossy stack of any anisotropy",
          "[layered]") {
  const Point upper(20, -35, 0);
  const Point lower(-40, 25, 150);
  Study study = study_in(lossy_tilted_stack(), {upper}, {lower}, 0.45);
  study.has_free_surface = true;
  const survey::Traces forward = traces_of(study);
  std::swap(study.acquisition.sources, study.acquisition.receivers);
  const survey::Traces backward = traces_of(study);
  for (Index pair = 0; pair < 9; ++pair) {
    CHECK(testing::relative_misfit(forward.trace(0, pair / 3, 0, pair % 3),
                                   backward.trace(0, pair % 3, 0, pair / 3)) < 2e-3);
  }
}

TEST_CASE("the two solvers agree in a lossy stack of any anisotropy", "[layered]") {
  wave::Study on_grid{.medium = lossy_tilted_stack(),
                      .sources = {{10, -15, 20}},
                      .receivers = {{-30, 25, 70}, {-30, 25, 160}},
                      .forces = {0},
                      .wavelet = {.frequency = 7, .delay = 0.2},
                      .duration = 0.5,
                      .sample = sample_interval,
                      .spacing = 10};
  SECTION("for a force and geophones") {}
  SECTION("for a moment and hydrophones") {
    on_grid.mechanism = {.moment = Eigen::Matrix3d{{3, 1, -2}, {1, -1, 4}, {-2, 4, 2}}};
    on_grid.sources = {{10, -15, 62}};
    on_grid.receivers = {{-50, 45, 175}};
    on_grid.measurand = Measurand::pressure;
  }
  const Study study{.layers = lossy_tilted_stack(),
                    .reference_frequency = 7,
                    .acquisition = wave::acquisition_of(on_grid)};
  CHECK(worst_station(testing::model_alone(on_grid), traces_of(study)) < 0.04);
}

TEST_CASE("thousands of thin beds act as their average", "[layered]") {
  const survey::Rock shale{2100, elastic::isotropic(2.3, 1.1), 40, 40};
  const survey::Rock sand{2400, elastic::isotropic(3.2, 1.9), 40, 40};
  survey::Layers beds = {{-HUGE_VAL, plain_rock}};
  for (int bed = 0; bed < 2000; ++bed) {
    beds.push_back({20 + 0.05 * bed, bed % 2 == 0 ? shale : sand});
  }
  beds.push_back({120, plain_rock});
  const survey::Layers averaged = {
      beds.front(), {20, survey::average_between(beds, 20, 120)}, beds.back()};
  const auto traces = [](const survey::Layers& layers) {
    return traces_of(study_in(layers, {{0, 0, 0}}, {{100, 30, 170}}, 0.4));
  };
  CHECK(worst_station(traces(beds), traces(averaged)) < 2e-3);
}

TEST_CASE("the average of beds with unlike Qp and Qs weakens a vertical P wave as they do",
          "[layered]") {
  const survey::Rock soft{2000, elastic::isotropic(2, 0.8), 40, 15};
  const survey::Rock hard{2600, elastic::isotropic(5, 2.8), 60, 30};
  survey::Layers beds;
  for (int bed = 0; bed < 600; ++bed) {
    beds.push_back({0.5 * bed, bed % 2 == 0 ? soft : hard});
  }
  const survey::Rock average = survey::average_between(beds, 0, 300);
  const Complex omega = 2 * core::pi * 10;
  const auto compliance = [&](const survey::Rock& rock) {
    return 1.0 / RockAtFrequency(rock, omega, 10).moduli(0).zz(2, 2);
  };
  CHECK(std::arg(compliance(average)) ==
        Approx(std::arg(compliance(soft) + compliance(hard))).epsilon(0.01));
}

TEST_CASE("a shot's traces do not depend on the other shots", "[layered]") {
  std::vector<Point> carpet(400);
  for (int shot = 0; shot < 400; ++shot) {
    carpet[shot] = 0.5 * shot * Point(std::cos(shot), std::sin(shot), 0);
  }
  Study study = study_in(lossy_tilted_stack(), carpet, {{0, 0, 140}}, 0.45);
  study.has_free_surface = true;
  study.acquisition.forces = {1};
  const survey::Traces many = traces_of(study);
  study.acquisition.sources = {carpet[0], carpet[251]};
  const survey::Traces few = traces_of(study);
  for (Index component = 0; component < 3; ++component) {
    CHECK(testing::relative_misfit(many.trace(0, 0, 0, component), few.trace(0, 0, 0, component)) <
          2e-3);
    CHECK(testing::relative_misfit(many.trace(251, 0, 0, component),
                                   few.trace(1, 0, 0, component)) < 2e-3);
  }
}

// Lamb's problem: far from the force, the surface carries little but the Rayleigh wave.
TEST_CASE("a force on the surface sends out Rayleigh's wave", "[layered]") {
  Study study = study_in({{0, {2000, elastic::isotropic(std::numbers::sqrt3, 1)}}}, {{0, 0, 0}},
                         {{735.52, 0, 0}, {1471.04, 0, 0}}, 2);
  study.has_free_surface = true;
  study.acquisition.forces = {2};
  const survey::Traces traces = traces_of(study);
  // At 919.4 m/s it takes 100 samples from the one to the other, and spreads as a cylinder.
  const std::span<const float> near = traces.trace(0, 0, 0, 2).subspan(105, 30);
  std::vector<float> far(30);
  std::ranges::transform(traces.trace(0, 0, 1, 2).subspan(205, 30), far.begin(),
                         [](float value) { return std::numbers::sqrt2_v<float> * value; });
  CHECK(testing::relative_misfit(far, near) < 0.02);
}

TEST_CASE("a short delay, coarse samples and a sweep give true samples", "[layered]") {
  Study study = study_in({{0, plain_rock}}, {{0, 0, 0}}, {{90, 0, 120}});
  survey::Acquisition& survey = study.acquisition;
  survey.mechanism = {.force = {0, 0, 1}};
  SECTION("a pulse that starts before the record") {
    survey.wavelet.delay = 0;
  }
  SECTION("a pulse above Nyquist's frequency") {
    survey.wavelet = {.frequency = 35, .delay = 0.05};
  }
  SECTION("a Gaussian, which leaves the rock displaced for a while") {
    survey.wavelet.shape = signal::Wavelet::Shape::gaussian;
  }
  SECTION("Klauder's wavelet") {
    survey.wavelet = signal::klauder_wavelet(8, 30, 4, 0.5);
    survey.wavelet.delay = 0.2;
  }
  CHECK(misfit_of_trace(traces_of(study).trace(0, 0, 0, 2), [&](double time) {
          return stokes_field(survey, survey.receivers[0], time).z();
        }) < 3e-3);
}

TEST_CASE("the layered solver refuses what it cannot model, and warns of a shot on a receiver",
          "[layered]") {
  const auto alone = parallel::Communicator::self();
  Study study =
      study_in({{0, plain_rock}, {100, plain_rock}}, {{0, 0, 0}}, {{0, 0, 0}, {0, 0, -5}});
  CHECK_THAT(make_plan(study, alone).warnings.at(0), Catch::Contains("is averaged over"));
  study.has_free_surface = true;
  CHECK_THROWS_WITH(make_plan(study, alone), Catch::Contains("position 2 lies 5 m above"));
  study.layers[1].slope = {0.1, 0};
  CHECK_THROWS_WITH(make_plan(study, alone), Catch::Contains("the top at 100 m dips"));
}

}  // namespace anisovsp::layered
