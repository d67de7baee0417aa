#include "anisovsp/checkshot/analysis.hpp"

#include "anisovsp/core/error.hpp"
#include "support/catch.hpp"
#include "support/checkshots.hpp"

namespace anisovsp::checkshot {
namespace {

using core::Index;
using survey::Point;
using testing::BeddedEarth;

const std::vector<double> formation_tops = {0, 450, 800};
const Point rig_source(80, 0, 0);

survey::Results analysed(const Data& data, const Options& options = {}) {
  return analyse(data, options, parallel::Communicator::self());
}

double entry_of(const survey::Results& results, const std::string& name, Index place = 0) {
  const std::vector<double>& values = results.at(name).values;
  return values.at(place < 0 ? std::ssize(values) + place : place);
}

// Misses in standard deviations, by the name of their array.
class Misses {
 public:
  void add(const survey::Results& results, const std::string& name, Index place, double truth) {
    scores_[name].push_back((entry_of(results, name, place) - truth) /
                            entry_of(results, "sigma_" + name, place));
  }

  void add_speeds(const survey::Results& results, const BeddedEarth& earth) {
    for (Index layer = 0; layer < std::ssize(results.at("layer_top").values); ++layer) {
      add(results, "layer_vp", layer,
          earth.interval_speed(entry_of(results, "layer_from", layer),
                               entry_of(results, "layer_to", layer)));
    }
    for (Index level = 0; level < std::ssize(results.at("depth").values); ++level) {
      const double depth = entry_of(results, "depth", level);
      add(results, "vertical_time", level, earth.vertical_time(depth));
      add(results, "average_vp", level, earth.interval_speed(0, depth));
      add(results, "rms_vp", level, earth.rms_speed(depth));
    }
  }

  // The errors may be cautious, but not many times too wide.
  void check_coverage() const {
    for (const auto& [name, scores] : scores_) {
      const Eigen::Map<const Eigen::ArrayXd> all(scores.data(), std::ssize(scores));
      const double rms = std::sqrt(all.square().mean());
      const double within_two_sigma = (all.abs() < 2).cast<double>().mean();
      CAPTURE(name);
      CHECK(within_two_sigma >= 0.9);
      CHECK(rms < 1.25);
      CHECK(rms > 0.25);
    }
  }

 private:
  std::map<std::string, std::vector<double>> scores_;
};

// With picks that are a millisecond or so off the peaks.
Data data_of(const testing::SyntheticSurvey& made, const BeddedEarth& earth, core::Random& random) {
  Data data{testing::bedded_picks(earth, made.layout.sources, made.layout.receivers, 1e-3, random),
            made.layout, made.gathers().read};
  for (survey::Pick& pick : data.picks.rows) {
    pick.time += testing::bed_delay;
    pick.frequency = testing::bed_frequency;
  }
  return data;
}

}  // namespace

TEST_CASE("exact times give the layers of a leaning well with an offset source", "[checkshot]") {
  core::Random random({1});
  const BeddedEarth earth{{{0, 2000}, {450, 3000}, {800, 2500}}};
  const survey::Results results = analysed(
      {testing::bedded_picks(earth, {{140, 0, 0}}, testing::leaning_levels(15), 0, random)},
      {.tops = formation_tops});
  for (Index layer = 0; layer < 3; ++layer) {
    CHECK(entry_of(results, "layer_vp", layer) == Approx(earth.beds[layer].speed).epsilon(5e-4));
  }
  const double time = 450.0 / 2000 + 350.0 / 3000 + 340.0 / 2500;
  CHECK(entry_of(results, "vertical_time", -1) == Approx(time).margin(5e-5));
  CHECK(entry_of(results, "two_way_time", -1) == Approx(2 * time).margin(1e-4));
  CHECK(entry_of(results, "average_vp", -1) == Approx(1140 / time).epsilon(2e-4));
  CHECK(entry_of(results, "rms_vp", -1) ==
        Approx(std::sqrt((450.0 * 2000 + 350.0 * 3000 + 340.0 * 2500) / time)).epsilon(2e-4));
  CHECK(results.warnings.empty());
}

TEST_CASE("the errors of times and speeds hold in noisy, layered earths", "[checkshot]") {
  const auto [has_tops, roughness, spacing] = GENERATE(table<bool, double, double>(
      {{true, 0, 30}, {true, 0.06, 30}, {false, 0, 30}, {false, 0.06, 30}, {false, 0.06, 110}}));
  CAPTURE(has_tops, roughness, spacing);
  Misses misses;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    core::Random random({2, seed});
    const BeddedEarth earth = testing::three_formations(random).roughened(roughness, 1200, random);
    const survey::Results results =
        analysed({testing::bedded_picks(earth, {rig_source}, testing::leaning_levels(spacing), 5e-4,
                                        random)},
                 {.tops = has_tops ? formation_tops : std::vector<double>{}});
    misses.add_speeds(results, earth);
    CHECK(results.warnings.empty());
  }
  misses.check_coverage();
}

TEST_CASE("wild picks, late triggers and far shots do not move a check shot", "[checkshot]") {
  core::Random random({3});
  const BeddedEarth earth = testing::three_formations(random);
  const std::vector<Point> levels = testing::leaning_levels(15);
  survey::Picks picks = testing::bedded_picks(
      earth, {rig_source, rig_source, rig_source, {900, 0, 0}}, levels, 2e-4, random);
  for (survey::Pick& pick : picks.rows) {
    pick.time += std::array{-0.003, 0.0, 0.003, -0.05}[pick.shot];
    pick.time += pick.level == 30 || (pick.shot == 1 && pick.level == 66) ? 0.02 : 0;
  }
  std::erase_if(picks.rows, [](const auto& pick) { return pick.shot == 0 && pick.level > 50; });
  picks.receivers[60].z() /= 10;
  const survey::Results results = analysed({picks}, {.tops = formation_tops});
  CHECK(entry_of(results, "dropped_picks") == 6);
  CHECK(entry_of(results, "largest_offset") < 150);
  CHECK(entry_of(results, "depth") == 150);
  for (Index layer = 0; layer < 3; ++layer) {
    CHECK(entry_of(results, "layer_vp", layer) == Approx(earth.beds[layer].speed).epsilon(0.006));
  }
}

TEST_CASE("levels on the tops alone give each layer by subtraction", "[checkshot]") {
  survey::Picks picks{{Point::Zero()}, {{0, 0, 1000}, {0, 0, 1600}, {0, 0, 2400}}, {}};
  picks.rows = {{0, 0, survey::Wave::p, 0.5}, {0, 1, survey::Wave::p, 0.7},
                {0, 2, survey::Wave::p, 0.9}, {0, 0, survey::Wave::s, 1.0},
                {0, 1, survey::Wave::s, 1.4}, {0, 2, survey::Wave::s, 1.72}};
  const survey::Results results =
      analysed({picks}, {.tops = {0, 1000, 1600, 2400}, .time_error = 0.001});
  CHECK(entry_of(results, "layer_vp", 0) == Approx(2000).epsilon(1e-3));
  CHECK(entry_of(results, "layer_vp", 1) == Approx(3000).epsilon(1e-3));
  CHECK(entry_of(results, "layer_vs", 2) == Approx(2500).epsilon(1e-3));
  CHECK(entry_of(results, "layer_vp_over_vs", 2) == Approx(1.6).epsilon(1e-3));
  CHECK(entry_of(results, "sigma_layer_vp", 1) ==
        Approx(3000 * std::sqrt(2) * 0.001 / 0.2).epsilon(0.2));
  CHECK(std::isnan(entry_of(results, "layer_vp", 3)));
}

TEST_CASE("times count from the datum, through the correction speed", "[checkshot]") {
  core::Random random({4});
  const BeddedEarth earth{{{0, 2000}}};
  const Data data{
      testing::bedded_picks(earth, {{30, 0, 6}}, testing::leaning_levels(30), 0, random)};
  CHECK(entry_of(analysed(data), "vertical_time", -1) == Approx(0.57).margin(5e-5));
  CHECK(entry_of(analysed(data, {.datum = -9, .correction_speed = 1500}), "vertical_time", -1) ==
        Approx(1134.0 / 2000 + 15.0 / 1500).margin(5e-5));
}

TEST_CASE("a delay that nobody gave leaves the interval speeds, with a warning", "[checkshot]") {
  core::Random random({5});
  const BeddedEarth earth = testing::three_formations(random);
  Data data{testing::bedded_picks(earth, {rig_source}, testing::leaning_levels(15), 1e-4, random)};
  for (survey::Pick& pick : data.picks.rows) {
    pick.time += 0.3;
  }
  const survey::Results results = analysed(data, {.tops = formation_tops});
  REQUIRE(results.warnings.size() == 1);
  CHECK_THAT(results.warnings[0], Catch::Contains("--delay"));
  CHECK(entry_of(results, "layer_vp") == Approx(earth.beds[0].speed).epsilon(0.01));
  CHECK(analysed(data, {.delay = 0.3}).warnings.empty());
}

TEST_CASE("times that no rock gives are refused", "[checkshot]") {
  core::Random random({6});
  const BeddedEarth earth{{{0, 2000}}};
  Data data{testing::bedded_picks(earth, {rig_source}, testing::leaning_levels(30), 0, random)};
  CHECK_THROWS_AS(analysed(data, {.reference_frequency = 30}), core::InputError);
  CHECK_THROWS_AS(analysed(data, {.max_offset = 10}), core::InputError);
  const double factor = GENERATE(1000.0, 0.001, -1.0);
  CAPTURE(factor);
  for (survey::Pick& pick : data.picks.rows) {
    pick.time *= factor;
  }
  CHECK_THROWS_AS(analysed(data), core::InputError);
}

TEST_CASE("the errors of phase speeds and Q hold, for geophones and for a fibre", "[checkshot]") {
  const auto [gauge, noise] = GENERATE(table<double, double>({{0, 0.01}, {0, 0.06}, {20, 0.02}}));
  CAPTURE(gauge, noise);
  Misses misses;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    core::Random random({7, seed});
    const BeddedEarth earth = testing::three_formations(random);
    const testing::SyntheticSurvey made = testing::bedded_gathers(
        earth, {rig_source}, testing::leaning_levels(22), noise, random, gauge);
    const survey::Results results =
        analysed(data_of(made, earth, random),
                 {.tops = formation_tops, .delay = testing::bed_delay, .reference_frequency = 30});
    for (Index layer = 0; layer < 3; ++layer) {
      const testing::Bed& bed = earth.beds[layer];
      misses.add(results, "layer_vp", layer, bed.speed);
      misses.add(results, "layer_inverse_qp", layer, 1 / bed.q);
      CHECK(entry_of(results, "layer_vp", layer) == Approx(bed.speed).epsilon(0.01));
    }
    CHECK(entry_of(results, "sigma_layer_inverse_qp") < 0.002 + 0.1 * noise);
  }
  misses.check_coverage();
}

TEST_CASE("phase speeds rise with the reference frequency as constant Q has it", "[checkshot]") {
  core::Random random({8});
  const BeddedEarth earth{{{0, 2500, 30}}};
  const testing::SyntheticSurvey made =
      testing::bedded_gathers(earth, {{0, 0, 0}}, testing::well_levels(500, 41), 1e-3, random);
  const Data data = data_of(made, earth, random);
  const auto speed_at = [&](double frequency) {
    return entry_of(analysed(data, {.tops = {0}, .delay = 0.06, .reference_frequency = frequency}),
                    "layer_vp");
  };
  CHECK(speed_at(40) / speed_at(20) - 1 ==
        Approx(std::log(2) / (30 * std::numbers::pi)).epsilon(0.15));
  CHECK_THROWS_WITH(speed_at(1000), Catch::Contains("reference frequency"));
}

TEST_CASE("first breaks set the time zero of a causal pulse", "[checkshot]") {
  core::Random random({10});
  const BeddedEarth earth = testing::three_formations(random);
  Data data{testing::bedded_picks(earth, {rig_source}, testing::leaning_levels(30), 0, random)};
  for (survey::Pick& pick : data.picks.rows) {
    pick.first_break = pick.time + 1e-3 * random.normal();
    pick.time += 0.015;
    pick.frequency = 30;
  }
  const survey::Results results = analysed(data, {.tops = formation_tops});
  CHECK(entry_of(results, "vertical_time", -1) == Approx(earth.vertical_time(1140)).margin(1e-3));
  CHECK(results.warnings.empty());
}

TEST_CASE("clipped pulses give times but no Q", "[checkshot]") {
  core::Random random({11});
  const BeddedEarth earth = testing::three_formations(random);
  const testing::SyntheticSurvey made =
      testing::bedded_gathers(earth, {rig_source}, testing::leaning_levels(22), 0.01, random);
  Data data = data_of(made, earth, random);
  data.clipped = [](Index shot, Index level) {
    return std::vector<survey::ClippedSpan>(level < 15 ? 1 : 0, {shot, level, 0, 1});
  };
  const survey::Results results =
      analysed(data, {.tops = formation_tops, .delay = testing::bed_delay});
  CHECK(entry_of(results, "layer_vp") == Approx(earth.beds[0].speed).epsilon(0.01));
  CHECK(std::isnan(entry_of(results, "layer_inverse_qp")));
  CHECK(entry_of(results, "layer_inverse_qp", 1) == Approx(0.01).margin(0.003));
}

TEST_CASE("a sonic log with a gap is calibrated to the check shot", "[checkshot]") {
  constexpr double shift = 1e-5;  // s/m, below 450 m
  const bool has_tops = GENERATE(true, false);
  core::Random random({9});
  const BeddedEarth earth = testing::three_formations(random).roughened(0.05, 1200, random);
  Data data{testing::bedded_picks(earth, {rig_source}, testing::leaning_levels(15), 1e-4, random)};
  for (int sample = 0; sample < 900; ++sample) {
    const double depth = 299.5 + sample;
    const double slowness = 1 / earth.interval_speed(depth - 0.1, depth + 0.1);
    data.sonic.depths.push_back(depth);
    data.sonic.p_slowness.push_back(
        depth > 600 && depth < 700 ? NAN : 1000 * (slowness - (depth > 450 ? shift : 0)));
  }
  const survey::Results results =
      analysed(data, {.tops = has_tops ? formation_tops : std::vector<double>{}});
  CHECK(std::isnan(entry_of(results, "drift", 0)));
  CHECK(entry_of(results, "drift", 10) == 0);
  CHECK(entry_of(results, "drift", -1) == Approx(shift * (1140 - 450 - 100)).margin(3e-4));
  CHECK(entry_of(results, "log_dt", 600) == Approx(1e6 / earth.interval_speed(899, 900)).margin(2));
  CHECK(entry_of(results, "log_vertical_time", 800) ==
        Approx(earth.vertical_time(1099.5)).margin(3e-4));
  CHECK(std::isnan(entry_of(results, "log_dt", 350)));
  CHECK(results.warnings.empty());
}

}  // namespace anisovsp::checkshot
