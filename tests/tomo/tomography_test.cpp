#include "anisovsp/tomo/tomography.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "support/catch.hpp"
#include "surveys.hpp"

namespace anisovsp::tomo {
namespace {

using survey::Results;
using survey::TiWave;
using survey::Traveltimes;

const Model three_layers{{.depths = {0, 33, 71, 100}},
                         {test_shale, test_sand, {3.0, 1.5, 0.2, 0.12, 0.2}}};
const Options three_tops{.mesh = {.tops = {0, 33, 71}}};

Results inverted(const Traveltimes& times, const Options& options) {
  return invert(times, options, parallel::Communicator::self());
}

Traveltimes with_noise(Traveltimes times, double sigma, std::uint64_t seed, bool is_stated = true) {
  core::Random random{seed, 11};
  for (survey::Traveltime& pick : times) {
    pick.time += sigma * random.normal();
    pick.error = is_stated ? sigma : survey::unmeasured;
  }
  return times;
}

std::map<std::string, double> constants_of(const elastic::Thomsen& rock) {
  const elastic::Constants all = elastic::from_thomsen(rock).constants();
  std::map<std::string, double> constants;
  for (const std::string name : {"c11", "c13", "c33", "c44", "c66"}) {
    const auto& names = elastic::constant_names();
    constants[name] = all[std::ranges::find(names, name) - names.begin()];
  }
  return constants;
}

// Of the constants that the results claim.
double largest_miss(const Results& results, const std::vector<elastic::Thomsen>& rocks) {
  double largest = 0;
  for (std::size_t cell = 0; cell < rocks.size(); ++cell) {
    for (const auto& [name, value] : constants_of(rocks[cell])) {
      largest = std::fmax(largest, std::abs(results.at(name).values[cell] / value - 1));
    }
  }
  return largest;
}

std::string claimed(const Results& results, std::size_t cell = 0) {
  std::string names;
  for (const auto& [name, value] : constants_of(test_shale)) {
    names += std::isnan(results.at(name).values[cell]) ? "" : name;
  }
  return names;
}

std::string status_of(const Results& results, const std::string& name) {
  const survey::Array& status = results.at(name + "_status");
  return status.label.words[std::lround(status.values[0])];
}

bool warns_that(const Results& results, const std::string& words) {
  return std::ranges::any_of(results.warnings, [&](const std::string& warning) {
    return warning.find(words) != std::string::npos;
  });
}

Traveltimes fan_about(Axis axis, double aperture, const elastic::Thomsen& rock) {
  Traveltimes rays;
  for (const TiWave wave : survey::ti_waves) {
    for (int step = 0; step <= 8; ++step) {
      const double across = 100 * std::tan(core::radians(aperture * step / 8));
      rays.push_back({wave, {0, 0, 0}, {100, 0, across}});
      if (axis == Axis::vertical) {
        rays.back().receiver.reverseInPlace();
      }
    }
  }
  return times_in({{.depths = {0, 1}}, {rock}}, rays);
}

}  // namespace

TEST_CASE("exact rays give back layers, from head waves and a leaning well too", "[tomo]") {
  Traveltimes rays = cross_well(90, 100, 14);
  for (survey::Traveltime& ray : rays) {
    ray.receiver.x() += 0.2 * ray.receiver.z();
  }
  Options options = three_tops;
  options.arrivals = GENERATE(Arrivals::first, Arrivals::direct);
  const Results results = inverted(times_in(three_layers, rays, options.arrivals), options);
  CHECK(claimed(results) == "c11c13c33c44c66");
  CHECK(largest_miss(results, three_layers.rocks) < 1e-6);
  CHECK(results.warnings.empty());
}

TEST_CASE("exact rays give back a rock through its cusp", "[tomo]") {
  const Results results = inverted(fan_about(Axis::horizontal, 70, cusped_rock()), {});
  CHECK(claimed(results) == "c11c13c33c44c66");
  CHECK(largest_miss(results, {cusped_rock()}) < 1e-6);
  CHECK(warns_that(results, "cusp"));
}

TEST_CASE("ellipses are right near either axis, and say when they are not", "[tomo]") {
  const Axis axis = GENERATE(Axis::horizontal, Axis::vertical);
  const auto fitted = [&](double aperture) {
    return inverted(fan_about(axis, aperture, cusped_rock()), {.method = Method::elliptical});
  };
  const auto miss = [&](double aperture) {
    return largest_miss(fitted(aperture), {cusped_rock()});
  };
  CHECK(claimed(fitted(8)) == "c11c13c33c44c66");
  CHECK(miss(8) < 0.015);
  CHECK(miss(8) / miss(4) == Approx(4).margin(0.5));  // the neglected term is of the next order
  CHECK(fitted(8).warnings.empty());
  CHECK(warns_that(fitted(3), "too narrow"));
  CHECK(warns_that(fitted(25), "too wide"));
}

TEST_CASE("only what the waves see is claimed", "[tomo]") {
  using enum TiWave;
  const auto [waves, names] = GENERATE(table<std::vector<TiWave>, std::string>({
      {{p}, "c11c33"},
      {{sv}, "c44"},
      {{sh}, "c44c66"},
      {{p, sv}, "c11c13c33c44"},
      {{p, sh}, "c11c13c33c44c66"},
      {{sv, sh}, "c44c66"},
  }));
  const Results results =
      inverted(times_in(three_layers, cross_well(60, 100, 12, waves)), three_tops);
  CHECK(claimed(results) == names);
  CHECK(largest_miss(results, three_layers.rocks) < 2e-3);
}

TEST_CASE("a held value is kept, named as such, and lets c13 be found", "[tomo]") {
  Options options = three_tops;
  options.held[1] = {1400, 1950, 1500};
  const Results results =
      inverted(times_in(three_layers, cross_well(60, 100, 12, {TiWave::p})), options);
  CHECK(claimed(results) == "c11c13c33c44");
  CHECK(largest_miss(results, three_layers.rocks) < 1e-5);
  CHECK(status_of(results, "c44") == "held");
  CHECK(status_of(results, "c13") == "estimated");
  CHECK(status_of(results, "c66") == "unseen");
}

TEST_CASE("only what the rays see is claimed", "[tomo]") {
  Traveltimes level = cross_well(60, 25, 6);
  std::erase_if(level, [](const auto& ray) { return ray.source.z() != ray.receiver.z(); });
  Options options = three_tops;
  options.arrivals = Arrivals::direct;
  const Results results = inverted(times_in(three_layers, level, options.arrivals), options);
  CHECK(claimed(results, 0) == "c11c44c66");
  CHECK(claimed(results, 2).empty());
  CHECK(largest_miss(results, three_layers.rocks) < 1e-6);
}

TEST_CASE("sigma matches the scatter, whether or not errors are stated", "[tomo]") {
  const bool is_stated = GENERATE(true, false);
  const Traveltimes exact = times_in(three_layers, cross_well(60, 100, 12));
  constexpr int draws = 20;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < draws; ++seed) {
    const Results results = inverted(with_noise(exact, 1e-4, seed, is_stated), three_tops);
    for (std::size_t layer = 0; layer < 3; ++layer) {
      for (const auto& [name, value] : constants_of(three_layers.rocks[layer])) {
        const double miss = results.at(name).values[layer] - value;
        squares += std::pow(miss / results.at("sigma_" + name).values[layer], 2);
      }
    }
  }
  CHECK(std::sqrt(squares / (15 * draws)) == Approx(1).margin(0.17));
}

TEST_CASE("wild picks do not move the robust fit", "[tomo]") {
  Traveltimes times = with_noise(times_in(three_layers, cross_well(60, 100, 20)), 2e-5, 1);
  for (std::size_t pick = 0; pick < times.size(); pick += 11) {
    times[pick].time += 4e-3;
  }
  Options options = three_tops;
  const Results robust = inverted(times, options);
  CHECK(largest_miss(robust, three_layers.rocks) < 0.01);
  CHECK(robust.at("outliers").values[0] == 110);
  options.is_robust = false;
  CHECK(largest_miss(inverted(times, options), three_layers.rocks) > 0.03);
}

TEST_CASE("an image finds a slow patch, and smooths more as the errors grow", "[tomo]") {
  const auto rock_at = [](double x, double z) {
    elastic::Thomsen rock = test_shale;
    rock.vp0 *= 1 - 0.08 * std::exp(-(std::pow(x - 20, 2) + std::pow(z - 60, 2)) / 200);
    return rock;
  };
  const Traveltimes rays = cross_well(60, 100, 26, {TiWave::p});
  const Traveltimes exact = times_in(blocks_of(rays, {.width = 2.5}, rock_at), rays);
  const Options options{.mesh = {.width = 6}, .checkerboard = 20};
  const Results results = inverted(with_noise(exact, 2e-5, 1), options);

  const Model truth = blocks_of(rays, options.mesh, rock_at);
  double misses = 0;
  double sigmas = 0;
  double anomaly = 0;
  double agreement = 0;
  for (std::size_t cell = 0; cell < truth.rocks.size(); ++cell) {
    const double c11 = constants_of(truth.rocks[cell]).at("c11");
    misses += std::pow(results.at("c11").values[cell] - c11, 2);
    sigmas += std::pow(results.at("sigma_c11").values[cell], 2);
    anomaly += std::pow(constants_of(test_shale).at("c11") - c11, 2);
    agreement +=
        results.at("checkerboard").values[cell] * results.at("checkerboard_p").values[cell];
  }
  // Rays between two wells smear a patch sideways, by more than the errors of even roughness allow.
  CHECK(std::sqrt(misses / anomaly) < 0.5);
  CHECK(std::sqrt(misses / sigmas) == Approx(1.5).margin(1));
  CHECK(agreement / (25.0 * static_cast<double>(truth.rocks.size())) > 0.4);
  CHECK(results.at("misfit").values[0] == Approx(1).margin(0.2));

  const Results noisier = inverted(with_noise(exact, 3e-4, 1), {.mesh = options.mesh});
  const auto contrast = [](const Results& image) {
    const auto [least, most] = std::ranges::minmax(image.at("c11").values);
    return most - least;
  };
  CHECK(contrast(noisier) < contrast(results));
  CHECK(noisier.at("misfit").values[0] == Approx(1).margin(0.1));
}

TEST_CASE("an image of very many picks, which starts from a share of them, finds the rock",
          "[tomo]") {
  const Traveltimes rays = cross_well(60, 100, 195, {TiWave::sh});
  const Traveltimes times = times_in({make_mesh(rays, {}), {test_shale}}, rays);
  const Results results = inverted(with_noise(times, 1e-4, 1), {.mesh = {.width = 30}});
  for (const double speed : results.at("vsh90").values) {
    CHECK(speed == Approx(1400 * std::sqrt(1.24)).epsilon(1e-3));
  }
  CHECK(results.at("misfit").values[0] == Approx(1).margin(0.03));
}

TEST_CASE("strong smoothing along the layering leaves layers", "[tomo]") {
  const Traveltimes times = times_in(three_layers, cross_well(60, 100, 14, {TiWave::sh}));
  const Results results =
      inverted(with_noise(times, 1e-5, 1), {.mesh = {.tops = {0, 33, 71}, .width = 15},
                                            .method = GENERATE(Method::exact, Method::elliptical),
                                            .smoothing = {.weight = 10, .along = 1000}});
  const std::vector<double>& speeds = results.at("vsh90").values;
  REQUIRE(speeds.size() == 32);
  CHECK(speeds[4] == Approx(speeds[7]).epsilon(1e-3));
  CHECK(speeds[4] == Approx(1400 * std::sqrt(1.24)).epsilon(5e-3));
  CHECK(speeds[17] == Approx(1950 * std::sqrt(1.06)).epsilon(5e-3));
}

TEST_CASE("an image refuses a survey that is not near a plane", "[tomo]") {
  Traveltimes rays = cross_well(60, 20, 3);
  rays.push_back({TiWave::p, {0, 0, 0}, {48, -36, 0}});
  CHECK_THROWS_AS(inverted(times_in(three_layers, rays), {.mesh = {.width = 10}}),
                  core::InputError);
}

}  // namespace anisovsp::tomo
