#include <fmt/format.h>

#include "anisovsp/io/results_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

const std::string split_small_case = R"(
[time]
duration = 1
sample = 0.004
[receivers]
positions = { from = [0, 0, 1000], to = [0, 0, 1300], count = 31 }
[events]
count = 100
noise = 0.2
[[events.layer]]
fast_velocity = 1500
slow_velocity = 1350
fast_azimuth = 30
)";

const std::string split_dipole_log = R"(~Version
VERS. 2.0 :
WRAP. NO :
~Well
NULL. -999.25 :
~Curve
DEPT.FT :
DTSM_FAST.US/F :
DTSM_SLOW.US/F :
FSH_AZIM_OVERALL.DEG :
~A
3400 203 226 31
3700 -999.25 224 -999.25
4000 204 225 28
)";

struct SplitSandbox : testing::Sandbox {
  SplitSandbox() {
    write("case.toml", split_small_case);
    ask({"events", "case.toml", "-o", "g.h5"});
  }
};

TEST_CASE("The paper's synthetic gives its two waves in 400 m windows", "[cli][split]") {
  const testing::Sandbox box;
  const std::string example = testing::source_folder() / "inputs/pevzner/synthetic.toml";
  box.ask({"events", example, "-o", "g.h5"});
  const auto windows = box.ask({"split", "g.h5", "--case", example, "--window", "400", "-o", "p.h5",
                                "--pictures", "pictures"})["windows"];
  REQUIRE(windows.size() == 3);
  for (const auto& window : windows) {
    CHECK(window["fast_velocity"].get<double>() == Approx(1500).epsilon(0.005));
    CHECK(window["slow_velocity"].get<double>() == Approx(1350).epsilon(0.005));
    CHECK(window["fast_azimuth"].get<double>() == Approx(30).margin(8));
    CHECK(window["slow_azimuth"].get<double>() == Approx(120).margin(8));
  }
  CHECK(box.read("pictures/spectrum.png").substr(1, 3) == "PNG");

  const survey::Results stored = io::read_results(box.path("p.h5"));
  const std::vector<double>& volume = stored.at("spectrum").values;
  const std::vector<double>& speeds = stored.at("scan_velocity").values;
  REQUIRE(volume.size() == speeds.size() * 3 * 180);
  const auto fast_line = volume.begin() + 30 * std::ssize(speeds);
  const auto peak = std::max_element(fast_line, fast_line + std::ssize(speeds)) - fast_line;
  CHECK(speeds[peak] == Approx(1500).epsilon(0.01));
}

TEST_CASE("A splitting profile is the same on any number of ranks", "[cli][split]") {
  const SplitSandbox box;
  const std::vector<std::string> call = {"split", "g.h5", "--method",
                                         GENERATE("fit", "eigenvalue")};
  CHECK(box.ask(call, 1) == box.ask(call, 3));
}

TEST_CASE("A profile with the user's picks goes to CSV and LAS", "[cli][split]") {
  const SplitSandbox box;
  box.write("picks.csv",
            "Depth;Fast velocity (km/s);Slow velocity (km/s);Fast azimuth\n1195;1,6;1,2;45\n");
  const std::string file = GENERATE("p.csv", "p.las");
  const auto windows = box.ask({"split", "g.h5", "--picks", "picks.csv", "-o", file})["windows"];
  CHECK(windows[0]["picked"] == false);
  CHECK(windows[1]["picked"] == true);
  const io::Table table = io::read_log(
      box.path(file), {{"depth", io::Quantity::length}, {"slow_velocity", io::Quantity::speed}});
  REQUIRE(table.rows() == 2);
  CHECK(table.number(0, "slow_velocity") == Approx(1350).epsilon(0.002));
  CHECK(table.number(1, "depth") == 1200);
  CHECK(table.number(1, "slow_velocity") == 1200);
}

TEST_CASE("The splitting pictures show the log and the particle motion", "[cli][split]") {
  const SplitSandbox box;
  box.write("dipole.las", split_dipole_log);
  box.ask({"split", "g.h5", "--method", "correlation", "--pictures", "a"});
  box.ask({"split", "g.h5", "--method", "correlation", "--pictures", "b", "--log", "dipole.las"});
  CHECK(box.read("a/motion.png").substr(1, 3) == "PNG");
  CHECK(box.read("a/motion.png") == box.read("b/motion.png"));
  CHECK(box.read("a/profile.png") != box.read("b/profile.png"));
}

TEST_CASE("split refuses what it cannot do, and says why", "[cli][split]") {
  const SplitSandbox box;
  box.write("picks.csv", "depth,fast_velocity,slow_velocity,fast_azimuth\n1100,1300,1400,0\n");
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes = {
      {{"--window", "400"}, "g.h5: a window of 400 m is longer than the array"},
      {{"--window", "20"}, "5 depths or more"},
      {{"--window", "100,200"}, "one for each depth"},
      {{"--time-window", "3,4"}, "runs from 0 to 1 s"},
      {{"--speeds", "2000,1000"}, "below the second"},
      {{"--method", "alford"}, "forces along both x and y"},
      {{"--layers", "1100"}, "needs the method alford"},
      {{"--shot", "7"}, "no such shot"},
      {{"--picks", "picks.csv"}, "picks.csv:2: fast_velocity is below"},
      {{"--log", "absent.las"}, "absent.las"}};
  for (auto [words, cause] : mistakes) {
    words.insert(words.begin(), {"split", "g.h5", "-o", "p.csv"});
    CHECK_THAT(box.call(words).refusal(), Catch::Contains(cause));
  }
  CHECK_FALSE(std::filesystem::exists(box.path("p.csv")));
}

}  // namespace
}  // namespace anisovsp::drivers
