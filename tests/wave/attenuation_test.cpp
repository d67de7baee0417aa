#include <complex>
#include <map>
#include <sstream>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/green.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "survey/attenuation.hpp"
#include "wave/medium/cell_average.hpp"
#include "wave/medium/relaxation.hpp"

namespace anisovsp::wave {
namespace {

using Phasor = std::complex<double>;

constexpr Phasor unit_phasor{0, 1};
constexpr double lossy_sample = 0.008;

Study lossy_shot(const survey::Rock& rock) {
  return {.medium = survey::Layers{{0, rock}},
          .sources = {{3.3, -1.7, 502.1}},
          .receivers = {{45.4, 31.2, 690.7}},
          .forces = {0},
          .wavelet = {.frequency = 10, .delay = 0.15},
          .duration = 0.44,
          .sample = lossy_sample,
          .absorber_width = 14};
}

// A few hundred cells, for comparisons of the grid with itself.
Study tiny_lossy_shot(const survey::Medium& medium) {
  return {.medium = medium,
          .sources = {{20, 31, 10}},
          .receivers = {{36, 14, 125}},
          .forces = {0},
          .wavelet = {.frequency = 10, .delay = 0.15},
          .duration = 0.3,
          .sample = lossy_sample,
          .spacing = 12,
          .origin = Point::Zero(),
          .size = Counts{5, 6, 14},
          .absorber_width = 6,
          .has_free_surface = true,
          .shooting = Shooting::direct};
}

Plan lone_plan(const Study& study) {
  return make_plan(study, parallel::Communicator::self());
}

// Kjartansson's law, written out anew.
Phasor kjartansson(double quality, double omega, double reference) {
  return std::pow(unit_phasor * omega / (2 * core::pi * reference),
                  2 / core::pi * std::atan(1 / quality));
}

// Of the wavelet of `lossy_shot`.
Phasor ricker_at(Phasor omega) {
  const Phasor ratio = omega / (20 * core::pi);
  return 0.2 / std::sqrt(core::pi) * ratio * ratio *
         std::exp(-ratio * ratio - 0.15 * unit_phasor * omega);
}

std::vector<float> trace_of_spectrum(Index samples, const std::function<Phasor(double)>& spectrum) {
  constexpr double line_spacing = 0.25;  // Hz
  std::vector<float> trace(samples);
  for (int line = 1; line < 140; ++line) {
    const double omega = 2 * core::pi * line_spacing * line;
    const Phasor value = 2 * line_spacing * spectrum(omega);
    for (Index sample = 0; sample < samples; ++sample) {
      const double time = lossy_sample * static_cast<double>(sample);
      trace[sample] += static_cast<float>((value * std::polar(1.0, omega * time)).real());
    }
  }
  return trace;
}

// Stokes' solution with complex moduli, for a force along x (Aki and Richards, 2002).
struct LossyStokes {
  static constexpr double density = 2300;

  LossyStokes(const Study& study, double angular_frequency)
      : omega(angular_frequency),
        distance((study.receivers[0] - study.sources[0]).norm()),
        ray((study.receivers[0] - study.sources[0]) / distance),
        p_square(9e6 * kjartansson(25, omega, study.reference_frequency.value_or(10))),
        s_square(2.56e6 * kjartansson(12, omega, study.reference_frequency.value_or(10))) {}

  static survey::Rock rock() { return {density, elastic::isotropic(3, 1.6), 25, 12}; }

  Phasor velocity(int axis) const {
    const double along = axis == 0 ? 1 : 0;
    const auto second_derivative = [&](Phasor square) {
      const Phasor near = (1 / distance + unit_phasor * omega / std::sqrt(square)) / distance;
      return ((3.0 * near - omega * omega / square) * ray[axis] * ray[0] - near * along) *
             spherical(square);
    };
    const Phasor sum = along * omega * omega / s_square * spherical(s_square) +
                       second_derivative(s_square) - second_derivative(p_square);
    return unit_phasor * sum / (density * omega) * ricker_at(omega);
  }

  Phasor pressure() const {
    const Phasor slope = 1 / distance + unit_phasor * omega / std::sqrt(p_square);
    return (1.0 - 4.0 / 3 * s_square / p_square) * ray[0] * slope * spherical(p_square) *
           ricker_at(omega);
  }

  Phasor spherical(Phasor square) const {
    return std::exp(-unit_phasor * omega * distance / std::sqrt(square)) /
           (4 * core::pi * distance);
  }

  double omega;
  double distance;
  Point ray;
  Phasor p_square;
  Phasor s_square;
};

// Where all constants share a factor m, the Green's function is the lossless one at the complex
// frequency omega / sqrt(m), divided by m.
std::vector<float> with_one_quality(std::span<const float> lossless, double quality) {
  return trace_of_spectrum(std::ssize(lossless), [&](double omega) {
    const Phasor root = std::sqrt(kjartansson(quality, omega, 10));
    Phasor sum;
    for (std::size_t sample = 0; sample < lossless.size(); ++sample) {
      const double time = lossy_sample * static_cast<double>(sample);
      sum += lossy_sample * lossless[sample] * std::exp(-unit_phasor * omega / root * time);
    }
    return sum / root * ricker_at(omega) / ricker_at(omega / root);
  });
}

survey::Layers lossy_sea_bed(const elastic::Stiffness& deepest) {
  return {{0, survey::fluid(1500, 1025)},
          {31, {2000, elastic::isotropic(2.2, 1.1), 20, 10}},
          {77, {2400, deepest, 40, 70}}};
}

}  // namespace

TEST_CASE("relaxation mechanisms hold Q constant over the wavelet's band", "[attenuation]") {
  const auto [wavelet, count, lowest] = GENERATE(table<signal::Wavelet, std::size_t, double>(
      {{signal::Wavelet{.frequency = 10}, 3, 1.6},
       {signal::ormsby_wavelet({6, 10, 60, 80}, 1), 3, 6},
       {signal::ormsby_wavelet({2, 4, 80, 100}, 3), 4, 2},
       {signal::ormsby_wavelet({0.5, 1, 80, 100}, 8), 5, 0.5}}));
  const Relaxation relaxation(Study{.wavelet = wavelet, .duration = 4, .reference_frequency = 500});
  REQUIRE(relaxation.mechanisms().size() == count);
  for (const double quality : {4.0, 7.0, 30.0, 1000.0}) {
    double worst = 0;
    for (int line = 0; line <= 40; ++line) {
      const double omega =
          2 * core::pi * lowest * std::pow(wavelet.highest_frequency() / lowest, line / 40.0);
      const Phasor ratio = relaxation.factor(quality, omega) / kjartansson(quality, omega, 500);
      worst = std::max(worst, quality * std::abs(ratio - 1.0));
    }
    CAPTURE(count, quality);
    CHECK(worst < (quality < 10 ? 0.06 : 0.04));
  }
}

TEST_CASE("lossy seismograms match Stokes' solution with complex moduli", "[attenuation]") {
  Study study = lossy_shot(LossyStokes::rock());
  SECTION("in one layer, whose stiffness holds at a log's frequency") {
    study.reference_frequency = 1000;
  }
  SECTION("across a dipping top between like rocks, which takes the triclinic kernel") {
    std::get<survey::Layers>(study.medium).push_back({600, LossyStokes::rock(), {0.02, 0.01}});
  }
  const survey::Traces modelled = testing::model_alone(study);
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<float> exact = trace_of_spectrum(
        modelled.samples(), [&](double omega) { return LossyStokes(study, omega).velocity(axis); });
    CHECK(testing::relative_misfit(modelled.trace(0, 0, 0, axis), exact) < 0.01);
  }
}

TEST_CASE("a hydrophone in lossy rock feels its complex bulk modulus", "[attenuation]") {
  Study study = lossy_shot(LossyStokes::rock());
  study.receivers = {{95.4, 11.2, 530.7}};
  study.duration = 0.32;
  study.reference_frequency = 1000;
  study.measurand = survey::Measurand::pressure;
  const survey::Traces modelled = testing::model_alone(study);
  const std::vector<float> exact = trace_of_spectrum(
      modelled.samples(), [&](double omega) { return LossyStokes(study, omega).pressure(); });
  CHECK(testing::relative_misfit(modelled.trace(0, 0, 0, 2), exact) < 0.005);
}

TEST_CASE("lossy seismograms of a triclinic rock match the exact ones", "[attenuation]") {
  const Study study = lossy_shot({2300, testing::triclinic_rock(), 15, 15});
  const survey::Traces lossless = testing::Green(testing::triclinic_rock(), 2300, study.wavelet)
                                      .gathers(lone_plan(study).gathers);
  survey::Traces exact = lossless;
  for (int axis = 0; axis < 3; ++axis) {
    std::ranges::copy(with_one_quality(lossless.trace(0, 0, 0, axis), 15),
                      exact.trace(0, 0, 0, axis).begin());
  }
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), exact.values()) < 0.01);
  CHECK(testing::relative_misfit(lossless.values(), exact.values()) > 0.2);
}

TEST_CASE("a cell across a strong contrast has the losses of Backus's average", "[attenuation]") {
  const survey::Layers layers = {{0, {1800, elastic::isotropic(0.9, 0.4), 100, 200}},
                                 {3, {2400, elastic::isotropic(4, 2.2), 900, 600}}};
  const auto [rock, qs_across] = cell_average(layers, 0, 10);
  const auto lossy_mean = [&](int entry, double power) {
    Phasor sum;
    for (const auto& [layer, share] : {std::pair{0, 0.3}, std::pair{1, 0.7}}) {
      const survey::Rock& own = layers[layer].rock;
      const Phasor factor(1, 1 / (entry == 2 ? own.qp : own.qs));
      sum += share * std::pow(own.density * own.stiffness.voigt()(entry, entry) * factor, power);
    }
    return std::abs(sum.imag() / sum.real());
  };
  const double loss_of_c33 =
      survey::with_moduli_scaled(rock.stiffness, 1 / rock.qp, 1 / rock.qs).voigt()(2, 2);
  CHECK(loss_of_c33 / rock.stiffness.voigt()(2, 2) == Approx(lossy_mean(2, -1)).epsilon(1e-3));
  CHECK(1 / qs_across == Approx(lossy_mean(3, -1)).epsilon(1e-3));
  CHECK(1 / rock.qs == Approx(lossy_mean(5, 1)).epsilon(1e-3));
}

TEST_CASE("sources and receivers trade places under a sea in lossy layers", "[attenuation]") {
  const auto [deepest, limit] = GENERATE(std::pair{testing::orthorhombic_rock(), 1e-4},
                                         std::pair{testing::triclinic_rock(), 1e-3});
  Study study = tiny_lossy_shot(lossy_sea_bed(deepest));
  study.measurand = survey::Measurand::pressure;
  const survey::Traces direct = testing::model_alone(study);
  study.shooting = Shooting::reciprocal;
  CHECK(testing::relative_misfit(testing::model_alone(study).values(), direct.values()) < limit);
}

TEST_CASE("the mechanisms of a wider band give the same traces", "[attenuation]") {
  Study study = tiny_lossy_shot(survey::Layers{{0, LossyStokes::rock()}});
  study.duration = 0.5;
  study.step = 0.0008;
  const survey::Traces with_three = testing::model_alone(study);
  std::vector<double> pulse(301);
  for (std::size_t sample = 0; sample < pulse.size(); ++sample) {
    pulse[sample] = study.wavelet(0.001 * static_cast<double>(sample));
  }
  study.wavelet.shape = signal::Wavelet::Shape::sampled;
  for (const auto& [highest, count] : {std::pair{80.0, 4}, std::pair{170.0, 5}}) {
    study.wavelet.samples =
        std::make_shared<signal::Wavelet::Samples>(signal::Wavelet::Samples{pulse, 0.001, highest});
    CHECK(lone_plan(study).relaxation_mechanisms == count);
    CHECK(testing::relative_misfit(testing::model_alone(study).values(), with_three.values()) <
          0.015);
  }
}

TEST_CASE("low Q is stable at the longest step, under a free surface", "[attenuation]") {
  const auto [qp, qs] = GENERATE(std::pair{4.0, 4.0}, std::pair{8.0, 40.0});
  Study study = tiny_lossy_shot(survey::Layers{{0, {2300, elastic::isotropic(3, 1.5), qp, qs}}});
  study.duration = 1.5;
  study.step = lone_plan(study).stable_step;
  const survey::Traces record = testing::model_alone(study);
  const auto size = [](float value) { return std::abs(value); };
  const std::span<const float> trace = record.trace(0, 0, 0, 0);
  CHECK(size(std::ranges::max(trace.last(20), {}, size)) <
        1e-2 * size(std::ranges::max(trace, {}, size)));
}

TEST_CASE("a lossy run goes on from a checkpoint to the same traces", "[attenuation]") {
  const Study study = tiny_lossy_shot(lossy_sea_bed(testing::orthorhombic_rock()));
  const Plan plan = lone_plan(study);
  std::map<std::string, std::string> kept;
  parallel::Checkpoint checkpoint{
      .save =
          [&](const std::string& name, const parallel::Checkpoint::Writer& write) {
            std::ostringstream record;
            write(record);
            if (name.find("_0_150_") != std::string::npos) {
              kept[name] = record.str();
            }
          },
      .load =
          [&](const std::string& name, const parallel::Checkpoint::Reader& read) {
            std::istringstream record(kept.at(name));
            read(record);
          },
      .discard = [](const std::string& /*name*/) {},
      .interval = 0};
  std::vector<float> samples;
  const auto run = [&] {
    const auto keep = [&](const survey::Traces& traces) {
      samples.assign(traces.values().begin(), traces.values().end());
    };
    return simulate(study, plan, parallel::Communicator::self(), keep, {}, checkpoint);
  };
  const double all_updates = run();
  const std::vector<float> unbroken = samples;
  for (const auto& [name, bytes] : kept) {
    checkpoint.records.push_back(name);
  }
  CHECK(run() < all_updates / 2);
  CHECK(testing::relative_misfit(samples, unbroken) < 1e-6);
}

TEST_CASE("a plan allows for the speeds and the memory of lossy rock", "[attenuation]") {
  Study study = lossy_shot({2300, elastic::isotropic(3, 1.6)});
  study.spacing = 10;
  const Plan lossless = lone_plan(study);
  study.medium = survey::Layers{{0, LossyStokes::rock()}};
  const Plan lossy = lone_plan(study);
  CHECK(lossless.relaxation_mechanisms == 0);
  CHECK(lossy.relaxation_mechanisms == 3);
  CHECK(lossy.fastest > 3000 * std::sqrt(std::abs(kjartansson(25, 2 * core::pi * 40, 10))));
  CHECK(lossy.stable_step * lossy.fastest == Approx(lossless.stable_step * 3000));
  CHECK(lossy.bytes / lossless.bytes == Approx(30.0 / 12).epsilon(0.02));
  CHECK(lossy.warnings.empty());

  study.reference_frequency = 1e4;
  CHECK(lone_plan(study).nodes_per_wavelength / lossless.nodes_per_wavelength ==
        Approx(std::sqrt(std::abs(kjartansson(12, 2 * core::pi * 25, 1e4)))));
  study.medium = survey::Layers{{0, {2300, elastic::isotropic(3, 1.6), HUGE_VAL, 50}}};
  CHECK_THAT(lone_plan(study).warnings.at(0), Catch::Contains("gives out energy"));
}

TEST_CASE("a Q that cannot be modelled is refused, in layers and in cubes", "[attenuation]") {
  const auto [qp, qs, cause] = GENERATE(table<double, double, std::string>(
      {{0, 50, "qp is 0, and must be above 0"},
       {50, -HUGE_VAL, "qs is -inf, and must be above 0"},
       {NAN, HUGE_VAL, "must be above 0"},
       {8, 3, "qs is 3, and finite differences need a Q of at least 4"},
       {4, 500, "not positive definite at every frequency"}}));
  const survey::Rock sound{2300, elastic::isotropic(3, 2)};
  const survey::Rock faulty{2300, sound.stiffness, qp, qs};
  CHECK_THROWS_WITH(lone_plan(tiny_lossy_shot(survey::Layers{{0, sound}, {50, faulty}})),
                    Catch::Contains("layer") && Catch::Contains(cause));
  const survey::GriddedMedium cubes = testing::gridded_medium(
      {5, 6, 14}, [&](const Counts& node) { return node == Counts{3, 2, 7} ? faulty : sound; });
  CHECK_THROWS_WITH(lone_plan(tiny_lossy_shot(cubes)),
                    Catch::Contains("node [3, 2, 7]") && Catch::Contains(cause));
}

}  // namespace anisovsp::wave
