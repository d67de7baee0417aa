#include "elliptical_wave.hpp"
#include "process/point_tree.hpp"
#include "support/catch.hpp"

namespace anisovsp::process {
namespace {

std::vector<Point> levels_from(double top, double spacing, int count, double inclination = 0) {
  std::vector<Point> levels(count);
  for (int level = 0; level < count; ++level) {
    levels[level] = Point(0, 0, top) + spacing * level * elastic::direction(inclination, 200);
  }
  return levels;
}

struct RowMiss {
  double percent;  // of the slowness
  double sigmas;
};

// Of the components that each row states as measured.
std::vector<RowMiss> measured_misses(const SlownessResult& result, const survey::Picks& picks,
                                     const EllipticalWave& wave) {
  std::vector<RowMiss> misses;
  for (const survey::Observation& row : result.observations) {
    const Point& receiver =
        *std::ranges::find(picks.receivers, row.depth, [](const Point& at) { return at.z(); });
    const Vector3 exact = wave.slowness(receiver - picks.sources[row.shot - 1]);
    const Vector3 miss = row.slowness - exact;
    const double horizontal = std::isnan(row.along)
                                  ? miss.head<2>().cwiseAbs().maxCoeff()
                                  : std::abs(miss.dot(elastic::direction(90, row.along)));
    const double percent = 100 * std::fmax(std::abs(miss.z()), horizontal) / exact.norm();
    misses.push_back({percent, percent / row.slowness_error});
  }
  return misses;
}

double worst_of(const std::vector<RowMiss>& misses, double RowMiss::* measure) {
  return std::ranges::max(misses, {}, measure).*measure;
}

double rms_of(const std::vector<RowMiss>& misses, double RowMiss::* measure) {
  double sum = 0;
  for (const RowMiss& miss : misses) {
    sum += square(miss.*measure);
  }
  return std::sqrt(sum / as_real(std::ssize(misses)));
}

std::vector<Point> shot_ring(double radius, int count) {
  std::vector<Point> ring(count);
  for (int shot = 0; shot < count; ++shot) {
    const double angle = 2 * pi * (shot + 0.3) / count;
    ring[shot] = {radius * std::cos(angle), radius * std::sin(angle), 0};
  }
  return ring;
}

TEST_CASE(
    "One shot point over a well that leans gives vertical slownesses, and owns up to the rest") {
  const double inclination = GENERATE(4, 15);
  const int shots = GENERATE(1, 6);
  std::vector<Point> sources(shots);
  for (int shot = 0; shot < shots; ++shot) {
    sources[shot] = {120 + 0.3 * shot, 0.2 * (shot % 3), 3.0 + shot % 2};
  }
  const auto picks = tilted_wave().picks(sources, levels_from(400, 15, 20, inclination));
  std::string warning;
  const SlownessResult result =
      measure_slownesses(picks, {.delay = 0.1}, parallel::Communicator::self(),
                         {.warn = [&](const std::string& text) { warning = text; }});
  REQUIRE(result.observations.size() == picks.rows.size());
  CHECK(std::isnan(result.observations.front().slowness.x()));
  CHECK(warning.empty());
  const std::vector<RowMiss> misses = measured_misses(result, picks, tilted_wave());
  CHECK(worst_of(misses, &RowMiss::percent) < inclination / 3);
  CHECK(worst_of(misses, &RowMiss::sigmas) < 2.5);
}

TEST_CASE("A well that leans too far for one shot is named as the cause") {
  const auto picks = tilted_wave().picks({{300, 0, 0}}, levels_from(400, 15, 9, 45));
  CHECK(slownesses_of(picks).dropped.at(Reason::leaning_well) == 9);
  CHECK(slownesses_of(picks, {.max_error = 100}).observations.size() == 9);
}

TEST_CASE("A ring gives the slowness along it, alone or among lines") {
  const int on_ring = GENERATE(60, 240);
  const bool has_lines = GENERATE(false, true);
  std::vector<Point> shots = shot_ring(420, on_ring);
  for (const double azimuth : has_lines ? std::vector{20.0, 110.0} : std::vector<double>()) {
    std::ranges::copy(shot_line(45, 13, azimuth), std::back_inserter(shots));
  }
  const auto picks =
      with_picking_noise(tilted_wave().picks(shots, testing::well_levels(500, 5)), 2e-5);
  const SlownessResult result = slownesses_of(picks);
  CHECK(result.observations.size() == picks.rows.size());
  CHECK(result.without_horizontal.empty());
  const std::vector<RowMiss> misses = measured_misses(result, picks, tilted_wave());
  CHECK(rms_of(misses, &RowMiss::sigmas) < 1.5);
  CHECK(rms_of(misses, &RowMiss::percent) < 0.7);
  for (const survey::Observation& row : result.observations) {
    const Vector3 outwards = shots[row.shot - 1].normalized();
    REQUIRE((has_lines || std::abs(outwards.dot(elastic::direction(90, row.along))) < 0.02));
  }
}

TEST_CASE("The slowness across a crooked line does not leak into that along it") {
  std::vector<Point> road = shot_line(25, 25);
  for (Point& shot : road) {
    shot.y() = 60 * std::sin(shot.x() / 250);
  }
  const auto picks = tilted_wave().picks(road, testing::well_levels(600, 5));
  const SlownessResult result = slownesses_of(picks);
  CHECK(result.observations.size() == picks.rows.size());
  CHECK(worst_of(measured_misses(result, picks, tilted_wave()), &RowMiss::percent) < 0.3);
}

TEST_CASE("A mistimed shot keeps its vertical slowness and polarization") {
  auto picks = tilted_wave().picks(testing::shot_grid(60, 300), testing::well_levels(600, 5));
  constexpr Index late = 40;
  for (Pick& pick : picks.rows) {
    pick.polarization = (picks.receivers[pick.level] - picks.sources[pick.shot]).normalized();
    pick.time += pick.shot == late ? 0.02 : 0;
  }
  const SlownessResult result = slownesses_of(picks);
  REQUIRE(result.observations.size() == picks.rows.size());
  CHECK(result.without_horizontal == Dropped{{Reason::outlier, 5}});
  for (const survey::Observation& row : result.observations) {
    REQUIRE(row.polarization.allFinite());
    REQUIRE(std::isnan(row.slowness.x()) == (row.shot == late + 1));
  }
  CHECK(worst_of(measured_misses(result, picks, tilted_wave()), &RowMiss::percent) < 0.5);
}

TEST_CASE("The span of levels follows their spacing and the picks' errors") {
  const auto [spacing, noise, fewest, most] = GENERATE(table<double, double, Index, Index>(
      {{15, 2e-5, 5, 5}, {15, 7e-4, 9, 15}, {1, 2e-5, 21, 23}, {1, 5e-4, 45, 201}}));
  const int count = static_cast<int>(600 / spacing);
  const auto picks = with_picking_noise(
      tilted_wave().picks({{100, 0, 0}}, levels_from(400, spacing, count)), noise);
  const SlownessResult result = slownesses_of(picks, {.widens_span = true});
  CHECK(as_real(std::ssize(result.observations)) > 0.95 * count);
  CHECK(result.most_levels >= fewest);
  CHECK(result.most_levels <= most);
  const std::vector<RowMiss> misses = measured_misses(result, picks, tilted_wave());
  CHECK(rms_of(misses, &RowMiss::percent) < 2.5);
  CHECK(rms_of(misses, &RowMiss::sigmas) < 1.4);
  CHECK(slownesses_of(picks, {.levels = 7, .max_error = 1000}).most_levels == 7);
}

TEST_CASE("Shots at one place serve a tool that moves between them") {
  const Index tool_levels = GENERATE(1, 3);
  const double noise = tool_levels == 1 ? 1e-4 : 7e-4;
  survey::Picks picks{{}, levels_from(400, 15, 42), {}};
  for (Index level = 0; level < std::ssize(picks.receivers); ++level) {
    const Index shot = level / tool_levels;
    picks.sources.resize(shot + 1, Point(100 + 0.5 * as_real(shot % 3), 0, 0));
    picks.rows.push_back(
        {shot, level, Wave::p, tilted_wave().time(picks.receivers[level] - picks.sources[shot])});
  }
  picks = with_picking_noise(picks, noise);
  const SlownessResult result = slownesses_of(picks, {.widens_span = true});
  CHECK(result.observations.size() >= 40);
  CHECK(rms_of(measured_misses(result, picks, tilted_wave()), &RowMiss::percent) < 2.5);
}

TEST_CASE("Wrong picks that lie on a line give no row") {
  const Index run = GENERATE(3, 4, 5);
  auto picks = tilted_wave().picks({{100, 0, 0}}, levels_from(400, 15, 40));
  for (Index step = 0; step < run; ++step) {  // a tube wave, at about 1000 m/s
    picks.rows[20 + step].time += 0.02 + 0.01 * as_real(step);
  }
  picks = with_picking_noise(picks, 1e-4);
  const SlownessResult result = slownesses_of(picks, {.widens_span = GENERATE(false, true)});
  CHECK(result.observations.size() >= 30);
  CHECK(worst_of(measured_misses(result, picks, tilted_wave()), &RowMiss::percent) < 10);
}

TEST_CASE("A real contrast between formations is not ruled out") {
  survey::Picks picks{{{0, 0, 0}}, levels_from(400, 15, 40), {}};
  const auto slowness_at = [](double depth) { return depth < 700 ? 0.5 : 0.2; };
  for (Index level = 0; level < std::ssize(picks.receivers); ++level) {
    const double depth = picks.receivers[level].z();
    picks.rows.push_back({0, level, Wave::p, 0.35 + (depth - 700) * slowness_at(depth) / 1000});
  }
  const SlownessResult result =
      slownesses_of(with_picking_noise(picks, 5e-5), {.widens_span = true});
  CHECK(result.observations.size() >= 37);
  CHECK_FALSE(result.dropped.contains(Reason::ruled_out));
  for (const survey::Observation& row : result.observations) {
    REQUIRE((std::abs(row.depth - 700) < 40 ||
             row.slowness.z() == Approx(slowness_at(row.depth)).epsilon(0.04)));
  }
}

TEST_CASE("An S pick that runs at the speed of P gives no row") {
  auto picks = tilted_wave().picks({{100, 0, 0}}, levels_from(400, 15, 10));
  for (Pick pick : std::vector(picks.rows)) {
    pick.wave = Wave::s1;
    pick.time += 0.03;
    picks.rows.push_back(pick);
  }
  const SlownessResult result = slownesses_of(picks);
  CHECK(result.dropped == Dropped{{Reason::ruled_out, 10}});
  CHECK(std::ranges::count(result.observations, Wave::p, &survey::Observation::wave) == 10);
}

TEST_CASE("The tree of shots finds the same neighbours as a search of them all") {
  std::vector<Point> shots = testing::shot_grid(50, 400, 20);
  std::ranges::copy(shot_line(7, 60, 90), std::back_inserter(shots));
  shots.resize(shots.size() + 30, Point(10, 10, 0));
  const PointTree tree(shots);
  for (Index shot = 0; shot < std::ssize(shots); ++shot) {
    std::vector<double> distances;
    for (const Point& other : shots) {
      if (const double distance = (other - shots[shot]).head<2>().norm();
          &other != &shots[shot] && distance <= 120) {
        distances.push_back(distance);
      }
    }
    std::ranges::sort(distances);
    distances.resize(std::min<std::size_t>(distances.size(), 20));
    REQUIRE(
        std::ranges::equal(tree.nearest(shot, 20, 120), distances, {}, &Ranked::value_type::first));
  }
}

}  // namespace
}  // namespace anisovsp::process
