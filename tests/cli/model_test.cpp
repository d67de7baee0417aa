#include <fmt/format.h>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/program.hpp"
#include "support/rocks.hpp"

namespace anisovsp::drivers {
namespace {

const std::string small_survey = R"(
[time]
duration = 0.25
[source]
frequency = 12
forces = ["y"]
positions = [[71, 62, 104]]
[receivers]
positions = [[20, 35, 41], [131, 97, 190], [80, 60, 100]]
)";

const std::string isotropic_layer = "[[layer]]\ndensity = 2200\nvp0 = 3000\nvs0 = 1500\n";

std::string gridded_case(const std::string& absorber) {
  return small_survey + "[grid]\nspacing = 10\n[medium]\nfile = 'medium.h5'\n" +
         fmt::format("[boundary]\nwidth = 7\nabsorber = '{}'\n", absorber);
}

survey::Traces modelled_gathers(const testing::Sandbox& box) {
  const io::GathersReader gathers(box.path("gathers.h5"));
  return gathers.read(gathers.layout().all());
}

std::string with_replaced(std::string text, const std::string& old,
                          const std::string& replacement) {
  return text.replace(text.find(old), old.size(), replacement);
}

}  // namespace

TEST_CASE("model gives the same traces on any cut, count of threads and instruction set") {
  const auto [rock, absorber] = GENERATE(std::pair{testing::triclinic_rock(), "supergrid"},
                                         std::pair{testing::orthorhombic_rock(), "cerjan"});
  const testing::Sandbox box;
  testing::write_medium_file(box.path("medium.h5"),
                             testing::gridded_medium({15, 12, 23}, testing::speckled(rock, 2300)));
  box.write("case.toml", gridded_case(absorber));
  box.ask({"model", "case.toml"});
  const survey::Traces alone = modelled_gathers(box);
  const auto difference = [&] {
    return testing::relative_misfit(modelled_gathers(box).values(), alone.values());
  };
  CHECK(std::ranges::count(alone.mask(), 0) == 9);

  // The cuts into 3 and 5 give blocks thinner than a halo.
  for (const auto& [blocks, ranks] : {std::pair{"2,2,2", 8}, {"1,1,3", 3}, {"5,1,1", 5}}) {
    box.ask({"model", "case.toml", "--blocks", blocks}, ranks);
    CHECK(difference() < 1e-6);
  }
  for (const char* setting : {"OMP_NUM_THREADS=3", "ANISOVSP_KERNELS=portable"}) {
    std::filesystem::remove(box.path("gathers.h5"));
    box.execute(
        {"env", setting, "OMP_WAIT_POLICY=passive", testing::program_path(), "model", "case.toml"});
    CHECK(difference() < 1e-5);
  }
}

TEST_CASE("a dry run prints the plan and writes nothing") {
  const testing::Sandbox box;
  box.write("case.toml", small_survey + isotropic_layer);
  const testing::Call call = box.call({"model", "case.toml", "--dry-run"});
  CHECK(call.status == 0);
  for (const char* fact : {"5.0 nodes per shortest wavelength", "96% of the stability limit",
                           "memory", "runs      1"}) {
    CHECK_THAT(call.output, Catch::Contains(fact));
  }
  CHECK_FALSE(std::filesystem::exists(box.path("gathers.h5")));
}

TEST_CASE("positions come from a line, a grid or a table") {
  const testing::Sandbox box;
  box.write("levels.csv", "x,y,z\n0,0,30\n5,0,45\n");
  const auto [written, count, last] = GENERATE(table<std::string, std::size_t, survey::Point>(
      {{"{ from = [0, 0, 10], to = [0, 30, 50], count = 4 }", 4, {0, 30, 50}},
       {"{ center = [5, 0, 2], spacing = 10, radius = 20 }", 13, {25, 0, 2}},
       {"{ center = [0, 0, 0], spacing = 10, size = [2, 3] }", 6, {5, 10, 0}},
       {"'levels.csv'", 2, {5, 0, 45}}}));
  box.write("case.toml", "[time]\nduration = 0.02\n[boundary]\nwidth = 4\n" + isotropic_layer +
                             "[source]\nfrequency = 10\nforces = 'z'\npositions = [[0, 0, 0]]\n"
                             "[receivers]\npositions = " +
                             written);
  box.ask({"model", "case.toml"});
  const std::vector<survey::Point> receivers =
      io::GathersReader(box.path("gathers.h5")).layout().receivers;
  REQUIRE(receivers.size() == count);
  CHECK(receivers.back().isApprox(last));
}

TEST_CASE("model refuses bad input once, names the cause and spares earlier output") {
  const std::string good = small_survey + isotropic_layer;
  const auto [text, cause] = GENERATE_COPY(table<std::string, std::string>({
      {with_replaced(good, "density", "densty"), "case.toml:11: unknown key 'densty'"},
      {with_replaced(good, "1500", "2900"), "case.toml:10: the stiffness is not positive definite"},
      {with_replaced(good, "3000", "3.0"), "case.toml:12: vp0 must be a number above 20"},
      {good + "stiffness = { c11 = 9 }\n", "vp0: cannot be given together with stiffness"},
      {with_replaced(good, "duration = 0.25", ""), "'duration' is missing"},
      {with_replaced(good, "[time]", "[time]\nstep = 0.002"), "time.step: 0.002 s is unstable"},
      {good + "[grid]\norigin = [0, 0, 0]\nsize = [12, 12, 30]\n",
       "receivers.positions: position 2, [131, 97, 190], is outside the grid"},
      {good + "[grid]\nspacing = 0.01\n", "GB of memory"},
      {good + "[grid\n", "case.toml:14: not valid TOML"},
  }));
  const testing::Sandbox box;
  box.write("case.toml", text);
  box.write("gathers.h5", "earlier");
  CHECK_THAT(box.call({"model", "case.toml"}, 2).refusal(),
             Catch::Contains("case.toml") && Catch::Contains(cause));
  CHECK(box.read("gathers.h5") == "earlier");
}

TEST_CASE("an impossible node that only one rank reads is named") {
  const testing::Sandbox box;
  testing::write_medium_file(
      box.path("medium.h5"), testing::gridded_medium({15, 12, 23}, [](const wave::Counts& node) {
        return survey::Rock{2300,
                            elastic::isotropic(3, node == wave::Counts{13, 4, 5} ? 2.9 : 1.5)};
      }));
  box.write("case.toml", gridded_case("supergrid"));
  CHECK_THAT(
      box.call({"model", "case.toml"}, 2).refusal(),
      Catch::Contains("medium.h5: the stiffness at node [13, 4, 5] is not positive definite"));
}

TEST_CASE("a wavefield that blows up ends the run with the step and the place") {
  const testing::Sandbox box;
  testing::write_medium_file(
      box.path("medium.h5"), testing::gridded_medium({15, 12, 23}, [](const wave::Counts& node) {
        const bool is_void = node[0] > 11 && node[0] < 14 && node[1] == 6 && node[2] == 10;
        return survey::Rock{is_void ? 1.0 : 2300.0, elastic::isotropic(3, 1.5)};
      }));
  box.write("case.toml", gridded_case("supergrid"));
  box.write("gathers.h5", "earlier");
  const testing::Call call = box.call({"model", "case.toml"}, 2);
  CHECK(call.status == 1);
  CHECK_THAT(call.errors, Catch::Contains("error: the wavefield grows without bound: by step 25") &&
                              Catch::Contains("at [120, 60, 100] m") &&
                              Catch::Contains("contrast"));
  CHECK(box.read("gathers.h5") == "earlier");
  for (const auto& entry : std::filesystem::directory_iterator(box.path())) {
    CHECK(entry.path().extension() != ".partial");
  }
}

}  // namespace anisovsp::drivers
