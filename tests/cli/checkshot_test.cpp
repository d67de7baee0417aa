#include <fmt/format.h>

#include "anisovsp/core/units.hpp"
#include "anisovsp/io/results_file.hpp"
#include "support/catch.hpp"
#include "support/checkshots.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

// A straight well at 60 degrees through rock of 2500 m/s, whose sonic log is 4% fast.
void write_checkshot_tables(const testing::Sandbox& box) {
  std::string table = "MD (m);TWT (ms)\n";
  std::string log = "depth (m),dt (us/m)\n";
  for (int depth = 400; depth <= 2000; ++depth) {
    table += depth % 100 == 0 ? fmt::format("{};{}\n", depth, depth / 2.5) : "";
    log += fmt::format("{},384\n", depth);
  }
  box.write("table.csv", table);
  box.write("sonic.csv", log);
  box.write("well.csv", "md,inclination,azimuth\n0,60,10\n2000,60,10\n");
}

// Hum, offsets, a spike, a dead level and a reversed one.
void soil_checkshot(testing::SyntheticSurvey& made, core::Random& random) {
  const core::Index levels = std::ssize(made.layout.receivers);
  const double peak = std::ranges::max(made.traces.trace(0, 0, levels - 1, 2));
  for (core::Index channel = 0; channel < 3 * levels * std::ssize(made.layout.sources); ++channel) {
    const core::Index level = channel / 3 % levels;
    const std::span<float> trace = made.traces.trace(channel / 3 / levels, 0, level, channel % 3);
    const double phase = random.uniform(0, 7);
    const double offset = random.uniform(-1, 1);
    for (std::size_t sample = 0; sample < trace.size(); ++sample) {
      const double angle = 2 * core::pi * 50 * made.layout.time(static_cast<double>(sample));
      trace[sample] += static_cast<float>(peak * (offset + 0.3 * std::sin(angle + phase)));
      trace[sample] *= level == 12 ? 0.0F : 1.0F;
      trace[sample] *= level == 31 ? -1.0F : 1.0F;
    }
    trace[15] += level == 40 ? static_cast<float>(5 * peak) : 0;
  }
}

}  // namespace

TEST_CASE("checkshot takes raw gathers to speeds and Q, alike on any ranks", "[checkshot]") {
  const double gauge = GENERATE(0.0, 10.0);
  CAPTURE(gauge);
  const testing::Sandbox box;
  core::Random random({1});
  const testing::BeddedEarth earth = testing::three_formations(random);
  testing::SyntheticSurvey made = testing::bedded_gathers(
      earth, {{60, 0, 0}, {62, 0, 0}}, testing::leaning_levels(15), 0.01, random, gauge);
  soil_checkshot(made, random);
  made.write(box.path("raw.h5"));
  const std::vector<std::string> call = {
      "checkshot", "raw.h5", "--layers", "0,450,800", "--delay", "0.06", "--reference-frequency",
      "30"};
  const nlohmann::json found = box.ask(call);
  for (std::size_t layer = 0; layer < 3; ++layer) {
    const nlohmann::json& own = found["layers"][layer];
    CHECK(own["top"] == earth.beds[layer].top);
    CHECK(own["vp"].get<double>() == Approx(earth.beds[layer].speed).epsilon(0.005));
    CHECK(1 / own["qp"].get<double>() == Approx(1 / earth.beds[layer].q).margin(0.003));
  }
  const nlohmann::json& last = found["levels"].back();
  CHECK(last["vertical_time"].get<double>() ==
        Approx(earth.vertical_time(1140)).margin(2 * last["sigma_vertical_time"].get<double>()));
  CHECK(found["warnings"].empty());
  CHECK(box.ask(call, 2)["layers"] == found["layers"]);
}

TEST_CASE("checkshot warns of first breaks on a zero-phase pulse", "[checkshot]") {
  const testing::Sandbox box;
  core::Random random({3});
  testing::bedded_gathers({{{0, 2500}}}, {{60, 0, 0}}, testing::leaning_levels(30), 0.01, random)
      .write(box.path("raw.h5"));
  CHECK_THAT(box.call({"checkshot", "raw.h5"}).errors, Catch::Contains("warning: the pulse rises"));
}

TEST_CASE("checkshot refuses pure noise", "[checkshot]") {
  const testing::Sandbox box;
  core::Random random({2});
  testing::bedded_gathers({{{0, 2500}}}, {{60, 0, 0}}, testing::leaning_levels(30), 1e4, random)
      .write(box.path("noise.h5"));
  CHECK_THAT(box.call({"checkshot", "noise.h5"}).refusal(), Catch::Contains("noise.h5"));
}

TEST_CASE("a run takes a contractor's table to a calibrated log and a report", "[checkshot]") {
  const testing::Sandbox box;
  write_checkshot_tables(box);
  box.write("case.toml",
            "[checkshot]\ntable = 'table.csv'\ndeviation = 'well.csv'\nsonic = 'sonic.csv'\n");
  const nlohmann::json run = box.ask({"run", "case.toml", "-o", "out"});
  const nlohmann::json& last = run["checkshot"]["levels"].back();
  CHECK(last["depth"].get<double>() == Approx(1000));
  CHECK(last["md"] == 2000);
  CHECK(last["vp"].get<double>() == Approx(2500).epsilon(1e-3));
  CHECK(last["drift"].get<double>() == Approx(800 * 16e-6).epsilon(1e-3));
  CHECK(run["report"]["sections"][0]["title"] == "Check shot");
  CHECK(std::filesystem::exists(box.path("out/figures/drift.png")));
  const io::Table log =
      io::read_log(box.path("out/calibrated.las"), {{"dt", io::Quantity::slowness}});
  CHECK(log.number(800, "dt") == Approx(0.4).epsilon(1e-4));
  CHECK(box.ask({"run", "case.toml", "-o", "out"})["skipped"].size() == 1);
}

TEST_CASE("checkshot reads its own tables back, and spares its inputs", "[checkshot]") {
  const testing::Sandbox box;
  write_checkshot_tables(box);
  for (const std::string name : {"levels.csv", "levels.las"}) {
    box.ask({"checkshot", "table.csv", "--deviation", "well.csv", "-o", name});
    CHECK(box.ask({"checkshot", name})["levels"][3]["average_vp"].get<double>() ==
          Approx(2500).epsilon(1e-4));
  }
  CHECK_THAT(
      box.call({"checkshot", "table.csv", "--sonic", "sonic.csv", "--write-log", "sonic.csv"})
          .refusal(),
      Catch::Contains("another use"));
  CHECK_THAT(
      box.call({"checkshot", "table.csv", "--deviation", "well.csv", "-o", "well.csv"}).refusal(),
      Catch::Contains("another use"));
  CHECK_THAT(box.call({"checkshot", "table.csv", "--layers", "500,100"}).refusal(),
             Catch::Contains("layers"));
}

}  // namespace anisovsp::drivers
