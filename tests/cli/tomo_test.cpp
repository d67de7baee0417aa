#include <fmt/format.h>

#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "anisovsp/io/traveltimes_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

using Catch::Contains;

std::string tomo_example(const std::string& name) {
  return (testing::source_folder() / "inputs" / "tomography" / name).string();
}

double tomo_constant(const nlohmann::json& answer, int layer, const std::string& name) {
  return answer.at("layers").at(layer).at("stiffness").at(name).get<double>();
}

// When the trace first reaches a fifth of the peak of the arrival that is there by `until`.
double tomo_first_break(std::span<const float> trace, double interval, double until) {
  const auto early = trace.first(static_cast<std::size_t>(until / interval));
  const double level =
      std::abs(std::ranges::max(early, {}, [](float v) { return std::abs(v); })) / 5;
  const auto after = std::ranges::find_if(early, [&](float v) { return std::abs(v) > level; });
  const double above = std::abs(*after);
  const double late = (above - level) / (above - std::abs(*(after - 1)));
  return interval * (static_cast<double>(after - early.begin()) - late);
}

}  // namespace

TEST_CASE("the paper's rock comes back by both methods", "[tomo]") {
  const testing::Sandbox box;
  box.ask({"traveltimes", tomo_example("homogeneous.toml")});
  const auto exact = box.ask({"tomo", "times.csv"});
  const auto elliptical = box.ask({"tomo", "times.csv", "--method", "elliptical"});
  for (const auto& [name, feet] :
       {std::pair{"c11", 2256}, {"c33", 1919}, {"c13", 1699}, {"c44", 658}}) {
    const double published = std::pow(feet * 0.3048e-3, 2);
    CHECK(tomo_constant(exact, 0, name) == Approx(published).epsilon(1e-4));
    CHECK(tomo_constant(elliptical, 0, name) == Approx(published).epsilon(0.04));
  }
  CHECK(exact.at("layers").at(0).at("stiffness").at("c66").is_null());
  CHECK(exact.at("layers").at(0).at("status").at("c66") == "unseen");
}

TEST_CASE("tomo gives the same on any count of ranks, and writes it out", "[tomo]") {
  const testing::Sandbox box;
  box.ask({"traveltimes", tomo_example("layered.toml")}, 2);
  const std::vector<std::string> layers{"tomo", "times.csv", "--case",
                                        tomo_example("layered.toml")};
  const auto alone = box.ask(layers);
  CHECK(tomo_constant(alone, 2, "c33") == Approx(2.9 * 2.9).epsilon(5e-3));
  CHECK(tomo_constant(box.ask(layers, 3), 2, "c13") ==
        Approx(tomo_constant(alone, 2, "c13")).epsilon(1e-8));

  std::vector<std::string> image = layers;
  image.insert(image.end(), {"--width", "10", "--waves", "P", "--checkerboard", "30", "-o",
                             "image.h5", "--tables", "out", "--pictures", "out"});
  box.ask(image);
  const survey::Results one = io::read_results(box.path("image.h5"));
  box.ask(image, 2);
  const survey::Results two = io::read_results(box.path("image.h5"));
  for (std::size_t cell = 0; cell < one.at("c11").values.size(); cell += 7) {
    CHECK(two.at("c11").values[cell] == Approx(one.at("c11").values[cell]).epsilon(1e-4));
  }
  CHECK(std::ranges::count(box.read("out/cells.csv"), '\n') ==
        std::ssize(one.at("c11").values) + 1);
  CHECK(std::ranges::count(box.read("out/sources.csv"), '\n') == 42);
  for (const std::string name : {"constants", "speeds", "errors", "residuals", "checkerboard"}) {
    CHECK(box.read("out/" + name + ".png").substr(1, 3) == "PNG");
  }
}

TEST_CASE("times may be in feet and milliseconds", "[tomo]") {
  const testing::Sandbox box;
  const std::string rows = "P,0,0,0,100,0,0,10\np,0,0,9,0,200,9,20\nSH,0,0,0,100,0,0,\n";
  box.write("bare.csv", "wave,sx,sy,sz,rx,ry,rz,time\n" + rows);
  box.write("named.csv", "wave,sx (ft),sy (ft),sz (ft),rx (ft),ry (ft),rz (ft),time (ms)\n" + rows);
  for (const survey::Traveltimes& times :
       {io::read_traveltimes(box.path("bare.csv"), {"ft", "ms"}),
        io::read_traveltimes(box.path("named.csv")),
        io::read_traveltimes(box.path("named.csv"), {"m", "s"})}) {
    REQUIRE(times.size() == 2);
    CHECK(times[1].receiver.y() == Approx(60.96));
    CHECK(times[1].time == Approx(0.02));
  }
  CHECK_THAT(box.call({"tomo", "bare.csv"}).refusal(), Contains("--time-unit"));
}

TEST_CASE("tomo refuses bad times and options", "[tomo]") {
  const testing::Sandbox box;
  const std::string good = "wave,sx,sy,sz,rx,ry,rz,time,error\nP,0,0,0,90,0,9,0.03,\n";
  for (const std::string row : {"S1,0,0,0,90,0,0,0.03,", "P,0,0,0,90,0,0,-999,", "P,1,2,3,1,2,3,1,",
                                "P,0,0,,90,0,0,0.03,", "P,0,0,0,90,0,0,0.03,0"}) {
    CHECK_THROWS_WITH(io::read_traveltimes(box.write("bad.csv", good + row)),
                      Contains("bad.csv:3"));
  }
  box.write("picks.csv", good);
  CHECK_THAT(box.call({"tomo", "picks.csv", "--layers", "5,2"}, 2).refusal(), Contains("top down"));
  CHECK_THAT(box.call({"tomo", "picks.csv", "--width", "1e-4"}).refusal(), Contains("memory"));
  CHECK_THAT(box.call({"tomo", "picks.csv", "--tables", "."}).refusal(), Contains("replace"));
  CHECK(box.read("picks.csv") == good);
}

TEST_CASE("rays give the first breaks of modelled seismograms", "[tomo]") {
  const testing::Sandbox box;
  box.write("case.toml", R"(
[grid]
spacing = 4
[time]
duration = 0.15
sample = 0.0005
[boundary]
width = 12
[source]
frequency = 40
delay = 0.03
forces = ["x", "y"]
positions = [[0, 0, 10]]
[receivers]
positions = { from = [130, 0, 10], to = [130, 0, 110], count = 6 }
[[layer]]
density = 2300
vp0 = 2800
vs0 = 1500
epsilon = 0.2
delta = 0.05
gamma = 0.2
[[layer]]
top = 56
density = 2300
vp0 = 3200
vs0 = 1750
epsilon = 0.1
gamma = 0.1
[traveltimes]
waves = ["P", "SH"]
)");
  box.ask({"model", "case.toml"});
  box.ask({"traveltimes", "case.toml"});
  const io::GathersReader gathers(box.path("gathers.h5"));
  const survey::Traveltimes rays = io::read_traveltimes(box.path("times.csv"));
  for (core::Index wave = 0; wave < 2; ++wave) {
    // The wavelet's onset is the same at every level, so it is taken from the first.
    double onset = 0;
    for (core::Index level = 0; level < 6; ++level) {
      const survey::Traces trace =
          gathers.read({core::only(0), core::only(wave), core::only(level), core::only(wave)});
      const double time = rays[6 * wave + level].time;
      const double lag = tomo_first_break(trace.values(), 0.0005, time + 0.03) - time;
      onset = level == 0 ? lag : onset;
      CHECK(lag == Approx(onset).margin(0.015 * time));
    }
    // The derivative of this Ricker wavelet reaches a fifth of its peak 15.6 ms before its centre.
    CHECK(onset == Approx(0.03 - 0.0156).margin(1e-3));
  }
}

}  // namespace anisovsp::drivers
