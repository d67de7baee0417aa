#include <fmt/format.h>

#include "anisovsp/core/random.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/io/table.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

// One shot point above levels a metre apart, in rock of 2500 m/s. Picks are precise
// down to `clear_to`, and have 0.2 ms of noise below.
std::string dense_picks_table(int clear_to) {
  core::Random random{5};
  std::string table = "shot,wave,sx,sy,sz,rx,ry,rz,time,error\n";
  for (int depth = 400; depth < 700; ++depth) {
    const double noise = depth < clear_to ? 1e-5 : 2e-4;
    table += fmt::format("1,P,50,0,0,0,0,{},{},{}\n", depth,
                         std::hypot(50, depth) / 2500 + noise * random.normal(), noise);
  }
  return table;
}

}  // namespace

TEST_CASE("a walkaway with statics over layers gives epsilon and delta within their errors",
          "[measure]") {
  const testing::Sandbox box;
  box.write("case.toml",
            "[source]\npositions = { from = [-1500, 0, 0], to = [1500, 0, 0], count = 151 }\n"
            "[receivers]\npositions = { from = [0, 0, 740], to = [0, 0, 830], count = 7 }\n"
            "[[layer]]\ndensity = 2100\nvp0 = 1800\nvs0 = 800\n"
            "[[layer]]\ntop = 150\ndensity = 2300\nvp0 = 3000\nvs0 = 1500\nepsilon = 0.15\n"
            "delta = -0.05\n");
  box.ask({"traveltimes", "case.toml", "--waves", "P"});
  survey::Picks picks = io::read_picks(box.path("times.csv"));
  core::Random random{11};
  std::vector<double> statics(picks.sources.size());
  std::ranges::generate(statics, [&] { return 2e-3 * random.normal(); });
  for (survey::Pick& pick : picks.rows) {
    pick.time += statics[pick.shot] + 1e-4 * random.normal();
    pick.time_error = survey::unmeasured;
  }
  io::write_picks(box.path("picks.csv"), picks);

  const auto measured = box.ask({"measure", "picks.csv", "--write-statics", "statics.csv"});
  CHECK(measured["statics"]["removed"] == true);
  CHECK(measured["along_rows"] == picks.rows.size());
  const io::Table written(box.path("statics.csv"), {{"static", io::Quantity::time}});
  REQUIRE(written.rows() == std::ssize(statics));
  for (core::Index shot = 0; shot < written.rows(); ++shot) {
    REQUIRE(written.number(shot, "static") == Approx(statics[shot]).margin(1.5e-3));
  }
  const auto level = box.ask({"vti", "observations.csv", "--vs0", "1500"})["levels"][3];
  for (const auto& [name, truth] : {std::pair("epsilon", 0.15), std::pair("delta", -0.05)}) {
    CHECK(level["sigma"][name].get<double>() < 0.03);
    CHECK(level[name].get<double>() ==
          Approx(truth).margin(3 * level["sigma"][name].get<double>()));
  }

  const testing::Call shared = box.call({"measure", "picks.csv", "-o", "shared.csv"}, 2);
  CHECK_THAT(shared.errors, !Catch::Contains("warning"));
  const bool is_the_same = box.read("shared.csv") == box.read("observations.csv");
  CHECK(is_the_same);
  CHECK_THAT(box.call({"measure", "picks.csv", "--write-statics", "picks.csv"}).refusal(),
             Catch::Contains("picks.csv"));
  CHECK_THAT(box.call({"invert", "observations.csv"}).errors, Catch::Contains("--ignore-along"));
  CHECK(box.call({"invert", "observations.csv", "--ignore-along"}).status == 0);
}

TEST_CASE("dense picks need no option, and a loss of most rows names the one that helps",
          "[measure]") {
  const testing::Sandbox box;
  box.write("picks.csv", dense_picks_table(0));
  const testing::Call plain = box.call({"measure", "picks.csv"});
  CHECK_THAT(plain.output, Catch::Contains("Wrote 300 rows"));
  CHECK_THAT(plain.errors, !Catch::Contains("warning"));
  CHECK_THAT(box.call({"measure", "picks.csv", "--levels", "5"}).refusal(),
             Catch::Contains("over the limit") && Catch::Contains("--levels"));
  box.write("picks.csv", dense_picks_table(450));
  const testing::Call few = box.call({"measure", "picks.csv", "--levels", "5"});
  CHECK(few.status == 0);
  CHECK_THAT(few.errors,
             Catch::Contains("of 300 rows were dropped") && Catch::Contains("--max-error"));
}

TEST_CASE("picks are matched to the nearest position within half a metre", "[measure]") {
  const testing::Sandbox box;
  survey::GatherLayout layout;
  layout.sources = {{-0.1, 0, 0}, {0.6, 0, 0}, {6478550.2, 435062.9, -3}};
  layout.receivers = {{5, 5, 99.9}, {5, 5, 100.15}, {5, 5, 100.4}};
  const auto read = [&](const std::string& text) {
    return io::read_picks(box.write("picks.csv", text), layout).rows;
  };
  const auto rows = read(
      "wave,sx,sy,sz,depth,time\nP,0.2,0,0,100,1\nP,0.3,0,0,100.1,1\nP,6478550,435063,-3,100.85,"
      "1\n");
  for (core::Index row = 0; row < 3; ++row) {
    CHECK(rows.at(row).shot == row);
    CHECK(rows.at(row).level == row);
  }
  CHECK_THROWS_WITH(read("wave,shot,rx,ry,rz,time\nP,1,5,7,100.15,1\n"),
                    Catch::Contains("picks.csv:2") && Catch::Contains("nearest is 2 m away"));
}

}  // namespace anisovsp::drivers
