#include <fmt/format.h>

#include <fstream>

#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/studies.hpp"

namespace anisovsp::drivers {

TEST_CASE("run takes a rock with 21 constants through the whole loop", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml", R"(
[grid]
spacing = 20
[time]
duration = 0.8
[boundary]
width = 12
[source]
frequency = 9
positions = { center = [0, 0, 0], spacing = 70, radius = 500 }
[receivers]
positions = { from = [0, 0, 440], to = [0, 0, 500], count = 5 }
[[layer]]
density = 2300
vp0 = 3000
vs0 = 1600
epsilon1 = 0.2
epsilon2 = 0.12
delta1 = 0.1
gamma1 = 0.3
gamma2 = 0.12
azimuth = 30
tilt = 25
spin = 40
[invert]
density = 2300
[compare]
)");
  const auto seen = box.ask({"run", "case.toml"}, 2);
  CHECK(seen["shown"]["distance"] < 2);
  CHECK_THAT(box.read("results/report.html"), Catch::Contains("gathers.h5: the grid has"));
  for (const auto& panel : seen["compare"]["panels"]) {
    CHECK(panel["correlation"] > 0.95);
    CHECK(panel["absolute_shift"] < 0.005);
  }
  for (const char* figure : {"gathers", "constants", "comparison"}) {
    CHECK(box.read(fmt::format("results/figures/{}.png", figure)).substr(1, 3) == "PNG");
  }
}

TEST_CASE("run skips the stages whose input has not changed", "[run]") {
  const testing::Sandbox box;
  const auto skipped = [&](const std::string& more, std::vector<std::string> words = {}) {
    box.write("case.toml", testing::small_inversion_case(2) + more);
    words.insert(words.begin(), {"run", "case.toml"});
    return box.ask(words, 2)["skipped"].get<std::vector<std::string>>();
  };
  using Names = std::vector<std::string>;
  CHECK(skipped("").empty());
  CHECK(skipped("# a remark") == Names{"tensor.h5", "estimates.h5"});
  CHECK(skipped("[invert]\nwindow = 500") == Names{"tensor.h5"});
  box.write("results/estimates.h5", "damaged");
  CHECK(skipped("[invert]\nwindow = 500") == Names{"tensor.h5"});
  CHECK(skipped("[invert]\nwindow = 500", {"--force"}).empty());
  CHECK(skipped("tilt = 5\n[invert]\nwindow = 500").empty());
}

TEST_CASE("init writes a valid case for each study, and spares an existing file", "[run]") {
  const testing::Sandbox box;
  const std::string study =
      GENERATE("stiffness", "field", "vti", "split", "tomo", "design", "checkshot");
  box.ask({"init", study});
  CHECK_FALSE(box.ask({"run", "case.toml", "--dry-run"})["stages"].empty());
  CHECK_THAT(box.call({"init", study}).refusal(), Catch::Contains("case.toml: exists already"));
}

TEST_CASE("a log, a profile and a tomogram are media like the layers that they hold", "[run]") {
  const testing::Sandbox box;
  const std::string survey =
      "[grid]\nspacing = 20\norigin = [-80, -80, -80]\nsize = [14, 9, 20]\n[time]\nduration = 0.3\n"
      "[boundary]\nwidth = 6\n[source]\nfrequency = 8\nforces = ['x']\npositions = [[0, 0, 0]]\n"
      "[receivers]\npositions = [[90, 0, 200]]\n";
  const std::string layers =
      "[[layer]]\ndensity = 2200\nvp0 = 3000\nvs0 = 1600\nepsilon = 0.1\n"
      "[[layer]]\ntop = 110\ndensity = 2200\nvp0 = 3400\nvs0 = 1900\nepsilon = 0.05\n";
  const auto traces = [&](const std::string& medium) {
    box.write("case.toml", survey + medium);
    box.ask({"model", "case.toml"});
    return testing::samples_in(box.path("gathers.h5"));
  };
  const std::vector<float> expected = traces(layers);
  box.write(
      "log.csv",
      "Depth,Vp,Vs,RHOB (g/cm3),epsilon\n100,3000,1600,2.2,0.1\n111,,,,\n120,3400,1900,2.2,0.05\n");
  CHECK(testing::relative_misfit(traces("[medium]\nlog = 'log.csv'"), expected) < 1e-5);

  box.write("well.toml",
            "[source]\npositions = { from = [0, 0, 10], to = [0, 0, 210], count = 12 }\n"
            "[receivers]\npositions = { from = [100, 0, 20], to = [100, 0, 200], count = 10 }\n" +
                layers);
  box.ask({"tensor", "well.toml", "--polar", "15,35,55,75", "--azimuths",
           "0,50,100,150,200,250,300", "--observations", "rows.csv"});
  box.ask({"invert", "rows.csv", "-o", "profile.h5"});
  box.ask({"traveltimes", "well.toml"});
  box.ask({"tomo", "times.csv", "--layers", "0,110", "-o", "layers.h5"});
  box.ask({"tomo", "times.csv", "--layers", "0,110", "--width", "50", "-o", "image.h5"});
  for (const char* name : {"profile.h5", "layers.h5", "image.h5"}) {
    CAPTURE(name);
    CHECK(testing::relative_misfit(
              traces(fmt::format("[medium]\nresults = '{}'\ndensity = 2200", name)), expected) <
          0.02);
  }
}

TEST_CASE("vti works from picked times alone", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml",
            "[source]\npositions = { from = [-1500, 0, 0], to = [1500, 0, 0], count = 101 }\n"
            "[receivers]\npositions = { from = [0, 0, 780], to = [0, 0, 820], count = 5 }\n"
            "[[layer]]\ndensity = 2100\nvp0 = 2300\nvs0 = 1100\n"
            "[[layer]]\ntop = 300\ndensity = 2300\nvp0 = 3000\nvs0 = 1500\nepsilon = 0.08\n"
            "delta = -0.14\n");
  box.ask({"traveltimes", "case.toml", "--waves", "P"});
  box.ask({"measure", "times.csv"});
  const auto level = box.ask({"vti", "observations.csv", "--vs0", "1500"})["levels"][2];
  CHECK(level["epsilon"].get<double>() == Approx(0.08).margin(0.003));
  CHECK(level["delta"].get<double>() == Approx(-0.14).margin(0.003));
}

TEST_CASE("a case file is known by its extension in any letter case", "[run]") {
  const testing::Sandbox box;
  box.write("CASE.TOML", testing::small_inversion_case(2));
  CHECK(box.ask({"tensor", "CASE.TOML", "--observations", "rows.csv"})["observations"] > 0);
}

TEST_CASE("PETSc's options reach the solver", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  box.ask({"tensor", "case.toml", "--observations", "rows.csv"});
  const auto level = box.ask(
      {"invert", "rows.csv", "--estimator", "nested", "--petsc=-tao_max_it 2"})["levels"][0];
  CHECK(level["stop"] == "iteration limit");
}

TEST_CASE("the option reference is that of the program", "[docs]") {
  const testing::Sandbox box;
  std::ostringstream page;
  page << std::ifstream(testing::source_folder() / "docs/options.md").rdbuf();
  INFO("renew it with: build/anisovsp --reference > docs/options.md");
  const bool is_current = box.call({"--reference"}).output == page.str();
  CHECK(is_current);
}

}  // namespace anisovsp::drivers
