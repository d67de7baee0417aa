#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "support/catch.hpp"
#include "surveys.hpp"
#include "tomo/rays/layer_tracer.hpp"
#include "tomo/rays/ray_share.hpp"

namespace anisovsp::tomo {
namespace {

// A ray of 100 m whose time comes from the eigenvectors of Christoffel's matrix.
survey::Traveltime christoffel_ray(const elastic::Thomsen& rock, TiWave wave, double phase_angle) {
  const auto waves = elastic::plane_waves(elastic::from_thomsen(rock),
                                          {std::sin(phase_angle), 0, std::cos(phase_angle)});
  const bool is_first_sh = std::abs(waves[1].polarization.y()) > 0.5;
  const std::size_t shear = is_first_sh == (wave == TiWave::sh) ? 1 : 2;
  const survey::Point velocity = 1000 * waves[wave == TiWave::p ? 0 : shear].group_velocity;
  return {wave, {0, 0, 0}, 100 * velocity.normalized(), 100 / velocity.norm()};
}

struct TimeErrors {
  double rms = 0;
  double largest = 0;
};

TimeErrors relative_errors(const survey::Traveltimes& found, const survey::Traveltimes& exact) {
  TimeErrors errors;
  for (std::size_t ray = 0; ray < found.size(); ++ray) {
    const double error = std::abs(found[ray].time / exact[ray].time - 1);
    errors.rms += error * error / static_cast<double>(found.size());
    errors.largest = std::max(errors.largest, error);
  }
  return {std::sqrt(errors.rms), errors.largest};
}

elastic::Thomsen isotropic_rock(double vp) {
  return {vp, vp / 2, 0, 0, 0};
}

}  // namespace

TEST_CASE("rays in one rock have the group speeds of its plane waves", "[tomo]") {
  survey::Traveltimes exact;
  for (const TiWave wave : survey::ti_waves) {
    for (int angle = 1; angle < 90; angle += 4) {
      exact.push_back(christoffel_ray(test_shale, wave, core::radians(angle)));
    }
  }
  const Model layers{{.depths = {0, 30, 55, 100}}, {3, test_shale}};
  CHECK(relative_errors(times_in(layers, exact), exact).largest < 1e-10);

  const Model blocks = blocks_of(exact, {.width = 7}, [](double, double) { return test_shale; });
  for (const Arrivals arrivals : {Arrivals::first, Arrivals::direct}) {
    CHECK(relative_errors(times_in(blocks, exact, arrivals), exact).largest < 3e-5);
  }
}

TEST_CASE("every arrival of an SV cusp is found", "[tomo]") {
  const Mesh mesh{.depths = {0, 100}};
  const std::array sheet{Sheet(rock_of(cusped_rock()), TiWave::sv)};
  const LayerTracer tracer(mesh, sheet, Arrivals::first);
  int later_arrivals = 0;
  for (int angle = 2; angle < 90; angle += 5) {
    survey::Traveltime pick = christoffel_ray(cusped_rock(), TiWave::sv, core::radians(angle));
    const double exact = pick.time;
    CHECK(tracer.trace(pick).time == Approx(exact).epsilon(1e-9));
    pick.time = survey::unmeasured;
    const double earliest = tracer.trace(pick).time;
    CHECK(earliest <= exact * (1 + 1e-9));
    later_arrivals += earliest < 0.999 * exact ? 1 : 0;
  }
  CHECK(later_arrivals >= 2);
  CHECK_FALSE(Sheet(rock_of(test_shale), TiWave::sv).has_cusps());
}

TEST_CASE("a rock with a cusp on an axis is refused", "[tomo]") {
  const Model model{{.depths = {0, 100}}, {{3, 1, 0, 0.1, 0}}};
  CHECK_THROWS_AS(times_in(model, cross_well(50, 50, 2, {TiWave::sv})), core::InputError);
  CHECK(times_in(model, cross_well(60, 50, 2, {TiWave::p}))[0].time == Approx(0.02));
}

TEST_CASE("head waves follow the textbook, above and below", "[tomo]") {
  // Elliptical, with horizontal speeds of 2400 and 4000 m/s and a vertical one of 2000 m/s.
  const elastic::Thomsen slow{2, 1, 0.22, 0.22, 0};
  const Model model{{.depths = {0, 10, 100, 110}}, {isotropic_rock(4), slow, isotropic_rock(4)}};
  const auto time = [&](double from, double to, double offset, Arrivals arrivals) {
    return times_in(model, {{TiWave::p, {0, 0, from}, {0, offset, to}}}, arrivals)[0].time;
  };
  const double delay_per_metre = std::sqrt(1 - 0.6 * 0.6) / 2000;
  CHECK(time(90, 80, 200, Arrivals::first) == Approx(0.05 + 30 * delay_per_metre));
  CHECK(time(20, 30, 200, Arrivals::first) == Approx(0.05 + 30 * delay_per_metre));
  CHECK(time(100, 80, 200, Arrivals::first) == Approx(0.05 + 20 * delay_per_metre));
  CHECK(time(90, 80, 200, Arrivals::direct) == Approx(std::hypot(200 / 2400.0, 10 / 2000.0)));
  // Inside the critical distance, the head wave's line would come first but does not exist.
  CHECK(time(100, 40, 10, Arrivals::first) == Approx(std::hypot(10 / 2400.0, 60 / 2000.0)));
  // A sensor on a top belongs to the layer below.
  CHECK(time(10, 10, 120, Arrivals::direct) == Approx(0.05));
  CHECK(time(10, 10, 120, Arrivals::first) == Approx(0.03));
}

TEST_CASE("rays in blocks agree with exact rays in layers", "[tomo]") {
  const auto arrivals = GENERATE(Arrivals::first, Arrivals::direct);
  const std::vector<double> tops{0, 21, 37, 60, 78};
  core::Random random{7};
  Model layers{{.depths = {0, 21, 37, 60, 78, 100}}, {}};
  while (layers.rocks.size() < tops.size()) {
    const double vp = random.uniform(2.5, 4);
    layers.rocks.push_back({vp, 0.55 * vp, random.uniform(0, 0.15), random.uniform(0, 0.05), 0.1});
  }
  const survey::Traveltimes rays = cross_well(70, 100, 20);
  const Model blocks = blocks_of(rays, {.tops = tops, .width = 6}, [&](double, double z) {
    return layers.rocks[layers.mesh.row_at(z)];
  });
  const TimeErrors errors =
      relative_errors(times_in(blocks, rays, arrivals), times_in(layers, rays, arrivals));
  CHECK(errors.rms < 2e-4);
  CHECK(errors.largest < 3e-3);
}

TEST_CASE("times in blocks converge on those of an oblique gradient", "[tomo]") {
  const auto speed = [](double x, double z) { return 2000 + 9 * x + 4 * z; };
  const double gradient = std::hypot(9, 4);
  survey::Traveltimes exact = cross_well(100, 100, 6, {TiWave::p});
  for (survey::Traveltime& ray : exact) {
    const double speeds = speed(0, ray.source.z()) * speed(100, ray.receiver.z());
    const double squared = (ray.receiver - ray.source).squaredNorm();
    ray.time = std::acosh(1 + gradient * gradient * squared / (2 * speeds)) / gradient;
  }
  const auto error = [&](double width) {
    const Model model = blocks_of(exact, {.width = width}, [&](double x, double z) {
      return isotropic_rock(speed(x, z) / 1000);
    });
    return relative_errors(times_in(model, exact), exact).rms;
  };
  CHECK(error(2.5) < 1.5e-3);
  CHECK(error(2.5) < 0.4 * error(10));
}

TEST_CASE("the derivatives of times agree with differences", "[tomo]") {
  const Mesh mesh{.depths = {0, 33, 71, 100}};
  const Rocks rocks{rock_of(test_shale), rock_of(test_sand), rock_of(test_shale)};
  const survey::Traveltimes rays = cross_well(90, 100, 7);
  const RayShare share(mesh, rays, Arrivals::first, parallel::Communicator::self());
  core::Random random{3};
  Rocks direction(3);
  for (Rock& change : direction) {
    std::ranges::generate(change, [&] { return random.normal(); });
  }
  std::vector<double> differences(rays.size());
  for (const double step : {-1e-6, 1e-6}) {
    Rocks moved = rocks;
    for (std::size_t layer = 0; layer < moved.size(); ++layer) {
      moved[layer] += step * direction[layer];
    }
    share.trace(moved, [&](Index pick, const Ray& ray, const auto&) {
      differences[pick] += ray.time / (2 * step);
    });
  }
  share.trace(rocks, [&](Index pick, const Ray& ray, const std::vector<Sheet>& sheets) {
    double rate = 0;
    for (const Leg& leg : ray.legs) {
      rate += leg.time * sheets[leg.cell].sensitivity(leg.p, leg.q).dot(direction[leg.cell]);
    }
    CHECK(rate == Approx(differences[pick]).margin(1e-4 * ray.time));
  });
}

}  // namespace anisovsp::tomo
