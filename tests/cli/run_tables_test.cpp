// Which tables of a case `run` carries out, and what it leaves in its folder.

#include "support/catch.hpp"
#include "support/studies.hpp"

namespace anisovsp::drivers {
namespace {

using Words = std::vector<std::string>;

const std::string uniform_vti_layer =
    "[[layer]]\ndensity = 2300\nvp0 = 3000\nvs0 = 1500\nepsilon = 0.1\ndelta = 0.05\n";

Words tables_not_run(const nlohmann::json& seen) {
  Words tables;
  for (const auto& omission : seen.at("not_run")) {
    tables.push_back(omission["table"]);
  }
  return tables;
}

Words warnings_in_report(const nlohmann::json& report) {
  return report["sections"][0]["warnings"];
}

bool any_contains(const Words& texts, const std::string& part) {
  return std::ranges::any_of(
      texts, [&](const std::string& text) { return text.find(part) != std::string::npos; });
}

}  // namespace

TEST_CASE("every table of a case is a stage of its run, or is named as left out", "[run]") {
  struct Example {
    std::string tables;
    Words stages;
    Words left_out;
  };
  const std::string gathers = "[import]\nfiles = ['a.sgy']\n";
  const std::vector<Example> examples = {
      {gathers + "[tomo]", {"import", "measure", "tomo"}, {}},
      {gathers + "[tomo]\n[invert]", {"import", "measure", "tomo", "measure", "invert"}, {}},
      {gathers + "[tomo]\n[vti]\n[split]",
       {"import", "split", "measure", "tomo", "measure", "vti"},
       {}},
      {gathers + "[export]\n[tensor]\n[traveltimes]\n[events]\n[model]\n[info]",
       {"import", "export", "measure", "invert", "events", "model", "traveltimes", "tensor"},
       {"info"}},
      {"[traveltimes]\n[vti]\n[split]\n[compare]",
       {"traveltimes", "tomo", "measure", "vti"},
       {"split", "compare"}},
      {"[traveltimes]\n[time]\nduration = 1\n[invert]",
       {"traveltimes", "tomo", "model", "measure", "invert"},
       {}},
      {"[tensor]\n[process]\n[measure]\n[tomo]",
       {"tensor", "invert"},
       {"process", "measure", "tomo"}},
      {"[design]\n[invert]", {"design"}, {"invert"}}};
  const testing::Sandbox box;
  for (const Example& example : examples) {
    CAPTURE(example.tables);
    box.write("case.toml", example.tables);
    const auto seen = box.ask({"run", "case.toml", "--dry-run"});
    CHECK(seen["stages"].get<Words>() == example.stages);
    CHECK(tables_not_run(seen) == example.left_out);
  }
}

TEST_CASE("a case with [tomo] also gets its estimate at each level", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml",
            "[source]\npositions = { from = [-600, 0, 0], to = [600, 0, 0], count = 31 }\n"
            "[receivers]\npositions = { from = [0, 0, 480], to = [0, 0, 520], count = 5 }\n" +
                uniform_vti_layer + "[traveltimes]\n[tomo]\nlayers = [0]\n[vti]\nvs0 = 1500\n");
  const auto seen = box.ask({"run", "case.toml"}, 2);
  CHECK(seen.contains("tomo"));
  CHECK(seen["vti"]["levels"][2]["epsilon"].get<double>() == Approx(0.1).margin(0.003));
  CHECK(tables_not_run(seen).empty());
}

TEST_CASE("a cross-well case still runs when its [invert] cannot, and says why", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml",
            "[source]\npositions = { from = [0, 0, 10], to = [0, 0, 210], count = 8 }\n"
            "[receivers]\npositions = { from = [100, 0, 20], to = [100, 0, 200], count = 7 }\n" +
                uniform_vti_layer + "[traveltimes]\n[tomo]\nlayers = [0]\n[invert]\n");
  const int ranks = GENERATE(1, 2);
  const testing::Call call = box.call({"run", "case.toml", "--json"}, ranks);
  REQUIRE(call.status == 0);
  const auto seen = nlohmann::json::parse(call.output);
  CHECK(tables_not_run(seen) == Words{"measure", "invert"});
  CHECK_THAT(call.errors, Catch::Contains("warning: [invert] was not run"));
  CHECK(any_contains(warnings_in_report(seen["report"]), "the shots lie down a well"));
  CHECK(std::filesystem::exists(box.path("results/tomography.h5")));
}

TEST_CASE("one stage's options for PETSc do not reach the next", "[run]") {
  const auto swept = [](const std::string& petsc) {
    const testing::Sandbox box;
    box.write("case.toml", testing::small_inversion_case(2) +
                               "[sweep]\nslowness_error = 1\npolarization_error = 3\n"
                               "realizations = 3\nestimators = 'nested'\n"
                               "[invert]\nestimator = 'nested'\n" +
                               petsc);
    return box.ask({"run", "case.toml"});
  };
  const auto stopped = swept("petsc = '-tao_max_it 1'");
  CHECK(stopped["invert"]["levels"][0]["stop"] == "iteration limit");
  CHECK(stopped["sweep"] == swept("")["sweep"]);
}

TEST_CASE("a run moves away what an earlier run left in its folder", "[run]") {
  const testing::Sandbox box;
  const auto holds = [&](const std::string& name) {
    return std::filesystem::exists(box.path("results") / name);
  };
  const auto run = [&](const std::string& more) {
    box.write("case.toml", testing::small_inversion_case(2) + more);
    return box.call({"run", "case.toml"});
  };
  REQUIRE(run("[design]\n").status == 0);
  const std::string design = box.read("results/design.h5");
  box.write("results/notes.txt", "the user's own");

  SECTION("when it has fewer tables") {
    REQUIRE(run("").status == 0);
    CHECK_FALSE(holds("design.h5"));
    CHECK(box.read("results/superseded/design.h5") == design);
    CHECK_FALSE(holds("superseded/report.html"));
    CHECK(holds("notes.txt"));
    REQUIRE(run("[design]\n").status == 0);
    CHECK_FALSE(holds("superseded"));
  }
  SECTION("when it fails half way, in another rock") {
    REQUIRE(
        run("tilt = 20\n[design]\n[vti]\nvs0 = 1500\n[invert]\nstart = 'absent.txt'\n").status ==
        2);
    for (const char* name : {"estimates.h5", "design.h5", "truth.h5", "report.html"}) {
      CAPTURE(name);
      CHECK_FALSE(holds(name));
      CHECK(holds(std::string("superseded/") + name));
    }
    CHECK(any_contains(warnings_in_report(box.ask({"report", "results"})), "did not finish"));
  }
  SECTION("but not when it fails before it has written") {
    const std::string report = box.read("results/report.html");
    REQUIRE(run("[invert]\nstart = 'absent.txt'\n").status == 2);
    CHECK(box.read("results/report.html") == report);
    CHECK(holds("design.h5"));
  }
  SECTION("but keeps a moved file that the case then names") {
    const std::string rock = "[source]\npositions = [[300, 0, 0], [0, 400, 0]]\n";
    std::filesystem::create_directory(box.path("results/superseded"));
    box.write("results/superseded/observations.csv", "x,y,z\n0,0,500\n");
    box.write("case.toml", rock +
                               "[receivers]\npositions = 'results/superseded/observations.csv'\n" +
                               uniform_vti_layer +
                               "[tensor]\npolar = [10, 40, 70]\nazimuths = [0, 70, 140, 210]\n");
    box.ask({"run", "case.toml"});
    CHECK(box.read("results/superseded/observations.csv") == "x,y,z\n0,0,500\n");
  }
  SECTION("and skips a later stage that still holds") {
    box.write("case.toml", testing::small_inversion_case(2) + "[design]\n[invert]\nwindow = 500");
    CHECK(box.ask({"run", "case.toml"})["skipped"].get<Words>() == Words{"tensor.h5", "design.h5"});
  }
}

TEST_CASE("a folder's report marks a file that is not the run's", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  CHECK_FALSE(any_contains(warnings_in_report(box.ask({"run", "case.toml"})["report"]), "changed"));

  box.ask({"invert", "results/observations.csv", "--symmetry", "ti", "-o", "results/estimates.h5"});
  const auto report = box.ask({"report", "results"});
  CHECK_THAT(report["sections"][0]["title"], Catch::Contains("estimates.h5"));
  CHECK(any_contains(warnings_in_report(report), "estimates.h5: has changed since the run"));

  std::filesystem::remove(box.path("results/run.json"));
  CHECK(any_contains(warnings_in_report(box.ask({"report", "results"})), "no record of a run"));
}

TEST_CASE("a stage that is asked for another file runs again", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  box.ask({"run", "case.toml"});
  box.write("case.toml", testing::small_inversion_case(2) + "[invert]\npictures = 'own'");
  CHECK(box.ask({"run", "case.toml"})["skipped"].get<Words>() == Words{"tensor.h5"});
  CHECK(std::filesystem::exists(box.path("own/constants.png")));
}

TEST_CASE("a folder whose record lists no files is reported and run as before", "[run]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  const auto first = box.ask({"run", "case.toml"});
  box.write("results/run.json", R"({"tensor.h5": {"command": "tensor", "input": "0", "output": "0"},
                                    "estimates.h5": {"command": "invert"}, "../case.toml": {}})");
  CHECK(box.ask({"report", "results"})["sections"] == first["report"]["sections"]);
  CHECK(box.ask({"run", "case.toml"})["invert"] == first["invert"]);
  CHECK(std::filesystem::exists(box.path("case.toml")));
}

}  // namespace anisovsp::drivers
