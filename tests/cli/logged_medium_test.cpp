#include <fmt/format.h>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/io/case_file.hpp"
#include "anisovsp/io/traveltimes_file.hpp"
#include "anisovsp/tomo/synthetic.hpp"
#include "setup/medium.hpp"
#include "setup/modelling.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"
#include "support/rocks.hpp"
#include "survey/attenuation.hpp"
#include "tomo/rays/general_tracer.hpp"

namespace anisovsp::drivers {
namespace {

const std::string case_with_log = "[medium]\nlog = 'log.csv'\n";

// The medium of a case, and what was said while it was read.
struct LoggedCase {
  survey::Layers layers;
  std::string warnings;

  LoggedCase(const testing::Sandbox& box, const std::string& text) {
    const core::Settings study(core::Option::table("", "", setup::model_sections()),
                               io::read_case(box.write("case.toml", text)));
    const core::Reporter reporter{
        .warn = [&](const std::string& line) { warnings += line + '\n'; }};
    layers = std::get<survey::Layers>(setup::read_medium(study, reporter));
  }

  const survey::Rock& at(double depth) const { return survey::rock_at(layers, {0, 0, depth}); }
  double vp(double depth) const { return 1000 * std::sqrt(at(depth).stiffness.voigt()(2, 2)); }
  double vs(double depth) const { return 1000 * std::sqrt(at(depth).stiffness.voigt()(3, 3)); }

  double vertical_time(double top, double bottom, int wave) const {
    double time = 0;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      const auto waves = elastic::plane_waves(layers[layer].rock.stiffness, {0, 0, 1});
      time += survey::thickness_between(layers, layer, top, bottom) / waves[wave].phase_speed;
    }
    return time / 1000;
  }
};

// Beds 1 m thick that take turns, with their tops at whole metres from 100 to 300 m.
void write_log_of_two_beds(const testing::Sandbox& box) {
  std::string text = "depth,vp,vs,density,qp\n";
  for (int top = 100; top < 300; ++top) {
    text +=
        fmt::format("{}.5,{}\n", top, top % 2 == 0 ? "2500,1200,2100,40" : "4000,2400,2500,200");
  }
  box.write("log.csv", text);
}

// Backus's (1962) formulas for those beds, over their mean density.
elastic::Stiffness backus_of_two_beds() {
  const Eigen::Array2d density(2100, 2500);
  const Eigen::Array2d p = density * Eigen::Array2d(2.5, 4).square();
  const Eigen::Array2d mu = density * Eigen::Array2d(1.2, 2.4).square();
  const Eigen::Array2d lambda = p - 2 * mu;
  const double c33 = 1 / p.inverse().mean();
  const double c13 = c33 * (lambda / p).mean();
  const double c11 = (4 * mu * (lambda + mu) / p).mean() + c13 * c13 / c33;
  const double c44 = 1 / mu.inverse().mean();
  elastic::Matrix6 c = elastic::Matrix6::Zero();
  c.diagonal() << c11, c11, c33, c44, c44, mu.mean();
  c(0, 1) = c(1, 0) = c11 - 2 * mu.mean();
  c(0, 2) = c(2, 0) = c(1, 2) = c(2, 1) = c13;
  return elastic::Stiffness::from_voigt(c / density.mean());
}

std::string logged_case_layer(const std::string& top, double vp) {
  return fmt::format("[[layer]]\n{}\ndensity = 2000\nvp0 = {}\nvs0 = {}\n", top, vp, vp / 2);
}

std::string logged_case_survey(double source, double receiver) {
  return fmt::format("[source]\npositions = [[0, 0, {}]]\n[receivers]\npositions = [[90, 0, {}]]\n",
                     source, receiver);
}

// From z = 0, where the speed is 2000 + 2 z: acosh(1 + g^2 r^2 / (2 v1 v2)) / g.
double p_time_in_gradient(const survey::Traveltime& ray) {
  const double speeds = 2000 * (2000 + 2 * ray.receiver.z());
  return std::acosh(1 + 2 * (ray.receiver - ray.source).squaredNorm() / speeds) / 2;
}

survey::Traveltimes times_of_logged_case(const testing::Sandbox& box, const std::string& text,
                                         const std::string& waves, int ranks = 1) {
  box.write("case.toml", text);
  box.ask({"traveltimes", "case.toml", "--waves", waves}, ranks);
  return io::read_traveltimes(box.path("times.csv"));
}

}  // namespace

TEST_CASE("blocks and running averages of two beds follow Backus's formulas", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  const std::string key = GENERATE("block = 10", "average = 10", "block_tops = [50, 150, 250]");
  const LoggedCase medium(box, case_with_log + key);
  for (const double depth : {150.2, 187.7, 249.9}) {
    CHECK(elastic::distance(medium.at(depth).stiffness, backus_of_two_beds()) < 1e-12);
    CHECK(medium.at(depth).density == Approx(2300));
  }
  CHECK(medium.warnings.empty());
  CHECK(LoggedCase(box, case_with_log + "block = 10").layers.size() == 20);
}

TEST_CASE("tensor averages over an interval, and takes one sample at a depth", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  box.write("case.toml", case_with_log);
  const auto mean = box.ask({"tensor", "case.toml", "--interval", "120,180"});
  for (int index = 0; index < elastic::constant_count; ++index) {
    CHECK(mean["stiffness"][elastic::constant_names()[index]].get<double>() ==
          Approx(backus_of_two_beds().constants()[index]).margin(1e-9));
  }
  const double soft = 1 / (2100 * 2.5 * 2.5);
  const double hard = 1 / (2500 * 4.0 * 4.0);
  // Qp acts on the P modulus averaged over all directions, which is more than the vertical one.
  const double over_vertical =
      survey::mean_p_modulus(backus_of_two_beds()) / backus_of_two_beds().voigt()(2, 2);
  CHECK(mean["qp"].get<double>() ==
        Approx(over_vertical * (soft + hard) / (soft / 40 + hard / 200)));
  CHECK(mean["qs"].is_null());
  CHECK(box.ask({"tensor", "case.toml", "--depth", "121.5"})["stiffness"]["c33"].get<double>() ==
        Approx(16));
  CHECK_THAT(box.call({"tensor", "case.toml", "--interval", "180,120"}).refusal(),
             Catch::Contains("a bottom that lies below"));
}

TEST_CASE("relations fill what a log lacks, and leave what it has", "[logs]") {
  const auto [relation, vs] = GENERATE(table<std::string, double>({
      {"mudrock", (3 - 1.36) / 1.16},
      {"sandstone", 0.80416 * 3 - 0.85588},
      {"shale", 0.76969 * 3 - 0.86735},
      {"limestone", -0.05508 * 9 + 1.01677 * 3 - 1.03049},
      {"dolomite", 0.58321 * 3 - 0.07775},
      {"brocher", 0.7858 - 1.2344 * 3 + 0.7949 * 9 - 0.1238 * 27 + 0.0064 * 81},
  }));
  const testing::Sandbox box;
  box.write("log.csv", "depth,vp,vs\n100,3000,\n110,3000,\n120,3000,1700\n");
  const std::string text = case_with_log + fmt::format("vs_relation = '{}'\n", relation);
  const LoggedCase medium(box, text + "density_relation = 'gardner'");
  CHECK(medium.vs(100) == Approx(1000 * vs));
  CHECK(medium.vs(120) == Approx(1700));
  // Gardner gave his relation for ft/s, as 0.23 vp^(1/4).
  CHECK(medium.at(100).density == Approx(230 * std::pow(3000 / 0.3048, 0.25)).epsilon(0.002));
  CHECK_THAT(medium.warnings, Catch::Contains("2 of the depths from 100 to 110 m") &&
                                  Catch::Contains(relation) && Catch::Contains("gardner"));
  CHECK(LoggedCase(box, text + "density_relation = 'nafe-drake'").at(100).density ==
        Approx(1661.2 * 3 - 472.1 * 9 + 67.1 * 27 - 4.3 * 81 + 0.106 * 243));
}

TEST_CASE("a deviation survey places a log by its measured depth", "[logs]") {
  const testing::Sandbox box;
  box.write("log.csv",
            "tvd,md,vp,vs,density\n1,400,2000,1000,2000\n2,600,3000,1500,2000\n"
            "3,1000,4000,2000,2000\n");
  const std::string text = case_with_log + "deviation = 'well.csv'\nwellhead = [5, 5, -20]\n";
  box.write("well.csv", "md,inclination,azimuth\n0,60,45\n1000,60,45\n");
  const LoggedCase straight(box, text);
  REQUIRE(straight.layers.size() == 3);
  CHECK(straight.layers[1].top == Approx(500 * 0.5 - 20));
  CHECK(straight.layers[2].top == Approx(800 * 0.5 - 20));
  CHECK(straight.warnings.empty());

  box.write("well.csv", "md,inclination,azimuth\n0,0,0\n500,90,45\n");
  const LoggedCase level(box, text);
  CHECK(level.layers.size() == 2);
  CHECK_THAT(level.warnings,
             Catch::Contains("ends at a measured depth of 500 m") && Catch::Contains("runs level"));
}

TEST_CASE("layers lie above and below a log", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  const std::string above = logged_case_layer("top = 0\ngradient = 2", 1800);
  const std::string cut = logged_case_survey(0, 400) + case_with_log + "top = 120\nbottom = 250\n";
  const LoggedCase medium(box, cut + above + logged_case_layer("top = 250", 5000));
  CHECK(medium.vp(60) == Approx(1920).epsilon(0.002));
  CHECK(medium.vp(119.9) == Approx(2040).epsilon(0.002));
  CHECK(medium.vp(120.1) == Approx(2500));
  CHECK(medium.vp(249.9) == Approx(4000));
  CHECK(medium.vp(250.1) == Approx(5000));
  CHECK(medium.warnings.empty());
  CHECK(std::ranges::adjacent_find(medium.layers, std::greater_equal{}, &survey::Layer::top) ==
        medium.layers.end());
  CHECK(LoggedCase(box, cut + above).vp(400) == Approx(4000));
}

TEST_CASE("fractures add their compliance to a log over their depths", "[logs]") {
  const testing::Sandbox box;
  box.write("log.csv", "depth,vp,vs,density\n0,3000,1500,2000\n500,3000,1500,2000\n");
  const auto zone = [](int top, int bottom) {
    return fmt::format(
        "[[medium.fractures]]\ntop = {}\nbottom = {}\nstrike = 90\nnormal_weakness = 0.2\n"
        "tangential_weakness = 0.1\n",
        top, bottom);
  };
  const LoggedCase medium(box, case_with_log + zone(100, 300) + zone(200, 400));
  for (const auto& [depth, sets] : {std::pair(99, 0), {101, 1}, {260, 2}, {399, 1}, {401, 0}}) {
    const elastic::Matrix6& c = medium.at(depth).stiffness.voigt();
    CHECK(c(0, 0) == Approx(9 / (1 + sets * 0.2 / 0.8)));
    CHECK(c(4, 4) == Approx(2.25 / (1 + sets * 0.1 / 0.9)));
    CHECK(c(3, 3) == Approx(2.25));
  }
}

TEST_CASE("a log takes the times of what checkshot writes, and its speeds beyond", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  std::string table = "TVDSS (m),OWT (s)\n";
  for (int depth = 50; depth <= 400; depth += 25) {
    table += fmt::format("{},{}\n", depth, depth / 2800.0);
  }
  box.write("table.csv", table);
  const std::string name = GENERATE("levels.h5", "levels.csv", "levels.las");
  box.ask({"checkshot", "table.csv", "-o", name});
  const LoggedCase medium(box, logged_case_survey(0, 400) + case_with_log +
                                   fmt::format("checkshot = '{}'\n", name) +
                                   "vs_relation = 'mudrock'\ndensity_relation = 'gardner'\n");
  for (const double depth : {50, 100, 200, 300, 400}) {
    CHECK(medium.vertical_time(0, depth, 0) == Approx(depth / 2800).epsilon(1e-3));
  }
  CHECK(medium.vp(20) == Approx(2800).epsilon(1e-3));
  CHECK(medium.vp(380) == Approx(2800).epsilon(1e-3));
  CHECK(medium.vp(151.5) / medium.vp(150.5) == Approx(4000.0 / 2500));
  CHECK(medium.vp(151.5) / medium.vs(151.5) == Approx(4000.0 / 2400));
  CHECK_THAT(medium.warnings, !Catch::Contains("reaches") && !Catch::Contains("drift"));
}

TEST_CASE("a check shot calibrates P and S apart, and allows for the sea", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  box.write("levels.csv",
            "depth,vertical_time,s_vertical_time,average_vp\n100,0.05,0.2,2000\n"
            "120,0.057,0.214,\n280,0.112,0.324,\n");
  const std::string text = case_with_log + "checkshot = 'levels.csv'\nblock = 10\n";
  const LoggedCase medium(box, text + logged_case_layer("", 1900));
  CHECK(medium.vertical_time(120, 280, 0) == Approx(0.055));
  CHECK(medium.vertical_time(120, 280, 1) == Approx(0.110));
  CHECK(medium.vp(50) == Approx(1900));
  const LoggedCase marine(box, text +
                                   "vs_relation = 'shale'\ndensity_relation = 'gardner'\n"
                                   "[water]\ndepth = 45\nspeed = 1500\n");
  CHECK(marine.vertical_time(0, 280, 0) == Approx(0.112));
  CHECK(marine.vp(70) == Approx(55 / (0.05 - 45.0 / 1500)).epsilon(0.05));

  box.write("levels.csv", "depth,vertical_time,average_vp\n120,0.06,2000\n280,0.14,2000\n");
  CHECK_THAT(LoggedCase(box, text + logged_case_layer("", 1900)).warnings,
             Catch::Contains("from 120 to 280 m, which is a large drift"));
}

TEST_CASE("Q comes from a log's curves or from the case", "[logs]") {
  const testing::Sandbox box;
  box.write("log.csv",
            "depth,vp,vs,density,qp\n0,2000,900,2000,30\n10,2100,900,2000,\n"
            "40,2200,900,2000,80\n");
  const LoggedCase curves(box, case_with_log);
  CHECK(curves.vp(10) == Approx(2100));
  CHECK(curves.at(10).qp == 30);
  CHECK(curves.at(40).qp == 80);
  CHECK(std::isinf(curves.at(40).qs));
  const LoggedCase given(box, case_with_log + "qp = 55\nqs = 25");
  CHECK(given.at(40).qp == 55);
  CHECK(given.at(40).qs == 25);
  box.write("log.csv", "depth,vp,vs,density,qs\n0,2000,900,2000,30\n10,2100,900,2000,0\n");
  CHECK_THROWS_WITH(LoggedCase(box, case_with_log),
                    Catch::Contains("log.csv:3: qs must be positive"));

  box.write("case.toml", logged_case_layer("", 3000));
  box.ask({"tensor", "case.toml", "--polar", "15,35,55,75", "--azimuths", "0,70,140,210,280",
           "--observations", "rows.csv"});
  box.ask({"invert", "rows.csv", "--symmetry", "isotropic", "-o", "profile.h5"});
  const LoggedCase results(box,
                           "[medium]\nresults = 'profile.h5'\ndensity = 2000\nqp = 60\nqs = 35");
  CHECK(results.at(0).qp == 60);
  CHECK(results.at(0).qs == 35);
}

TEST_CASE("a survey beyond a log or across its gap is warned of, with the depths", "[logs]") {
  const testing::Sandbox box;
  box.write("log.csv",
            "depth,vp,vs,density\n100,2000,900,2000\n150,2000,,2000\n200,2000,900,2000\n"
            "300,2000,900,2000\n");
  const auto warnings = [&](double source, double receiver, const std::string& more = "") {
    return LoggedCase(box, logged_case_survey(source, receiver) + case_with_log + more).warnings;
  };
  CHECK(warnings(210, 302).empty());
  CHECK(warnings(10, 250, "[water]\ndepth = 205").empty());
  CHECK_THAT(warnings(0, 50), Catch::Contains("up to 0 m") && Catch::Contains("from 100 to 300 m"));
  CHECK_THAT(warnings(210, 450), Catch::Contains("down to 450 m"));
  CHECK_THAT(warnings(210, 450, logged_case_layer("top = 400", 3000)),
             Catch::Contains("the rock at 300 m fills"));
  CHECK_THAT(warnings(100, 300), Catch::Contains("gap from 100 to 200 m"));
}

TEST_CASE("each command that reads a log gives its warning once", "[logs]") {
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  box.write("case.toml",
            "[time]\nduration = 0.5\n[source]\nfrequency = 10\n"
            "positions = { center = [0, 0, 0], spacing = 40, size = [3, 3] }\n"
            "[receivers]\npositions = [[0, 0, 40], [0, 0, 50]]\n" +
                case_with_log);
  const auto words = GENERATE(values<std::vector<std::string>>({
      {"model", "case.toml", "--dry-run"},
      {"traveltimes", "case.toml"},
      {"tensor", "case.toml", "--observations", "rows.csv"},
      {"design", "case.toml"},
      {"sweep", "case.toml", "--realizations", "2", "--slowness-error", "1", "--polarization-error",
       "2"},
  }));
  const testing::Call call = box.call(words);
  CAPTURE(words, call.errors);
  CHECK(call.status == 0);
  const std::string warning = "log.csv: the survey reaches up";
  CHECK(call.errors.find(warning) != std::string::npos);
  CHECK(call.errors.find(warning) == call.errors.rfind(warning));
}

TEST_CASE("keys of a log that make no sense together are refused", "[logs]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {case_with_log + "block = 5\naverage = 5", "cannot be given together with block"},
      {case_with_log + "density = 2000\ndensity_relation = 'gardner'", "together with density"},
      {case_with_log + "block = 1e-6", "too many layers"},
      {case_with_log + "block_tops = [200, 150]", "deeper than the one before"},
      {case_with_log + "top = 200\nbottom = 150", "must lie below"},
      {case_with_log + "top = 400", "gives no rock between"},
      {case_with_log + "qp = 0", "above 0"},
      {case_with_log + "checkshot_interval = 50", "needs a checkshot"},
      {case_with_log + "checkshot = 'log.csv'", "through the command checkshot"},
      {case_with_log + "checkshot = 'levels.csv'", "give medium.vs_relation"},
      {case_with_log + logged_case_layer("top = 200", 3000), "within the log"},
      {case_with_log + logged_case_layer("top = 400\ndip = 5", 3000), "whose layers are flat"},
      {"[medium]\nlog = 'slow.csv'\ndensity = 1900", "give medium.vs_relation"},
      {"[medium]\nlog = 'slow.csv'\ndensity = 1900\nvs_relation = 'mudrock'", "which no rock has"},
      {"[medium]\nresults = 'a.h5'\nblock = 5", "goes with a log"},
      {"[medium]\nfile = 'a.h5'\nqp = 50", "cubes hold their own"},
      {"[medium]\nresults = 'a.h5'\n" + logged_case_layer("", 3000), "unless it is a log"},
  }));
  const testing::Sandbox box;
  write_log_of_two_beds(box);
  box.write("slow.csv", "depth,vp\n0,900\n");
  box.write("levels.csv", "depth,vertical_time,average_vp\n120,0.04,3000\n270,0.09,3000\n");
  CHECK_THROWS_WITH(LoggedCase(box, text), Catch::Contains(cause));
}

TEST_CASE("traveltimes follows the circular rays of a linear gradient", "[logs]") {
  const testing::Sandbox box;
  std::string log = "depth,vp,vs,density\n";
  for (int depth = 0; depth <= 1000; ++depth) {
    log += fmt::format("{},{},{},2000\n", depth, 2000 + 2 * depth, 1000 + depth);
  }
  box.write("log.csv", log);
  const std::string layers =
      logged_case_layer("top = 0\ngradient = 2", 2000) + logged_case_layer("top = 1000", 4000);
  const survey::Traveltimes times = times_of_logged_case(
      box,
      "[source]\npositions = { from = [0, 0, 0], to = [2000, 0, 0], count = 5 }\n"
      "[receivers]\npositions = [[0, 0, 100], [0, 0, 600]]\n" +
          (GENERATE(false, true) ? case_with_log : layers),
      "P,SV,SH");
  REQUIRE(times.size() == 30);
  for (const survey::Traveltime& ray : times) {
    const double p_time = p_time_in_gradient(ray);
    CHECK(ray.time == Approx(ray.wave == survey::TiWave::p ? p_time : 2 * p_time).epsilon(2e-4));
  }
}

TEST_CASE("a gradient keeps its times when anomalies cut it into blocks", "[logs]") {
  const survey::Traveltimes times =
      times_of_logged_case({},
                           "[source]\npositions = [[300, 0, 0], [900, 0, 0]]\n"
                           "[receivers]\npositions = [[0, 0, 300], [0, 0, 600]]\n" +
                               logged_case_layer("top = 0\ngradient = 2\nbottom = 800", 2000) +
                               "[traveltimes]\nblock = 50\n[[traveltimes.anomaly]]\ncenter = [0, "
                               "0, 0]\nradii = [9, 9]\n",
                           "P");
  REQUIRE(times.size() == 4);
  for (const survey::Traveltime& ray : times) {
    CHECK(ray.time == Approx(p_time_in_gradient(ray)).epsilon(2e-3));
  }
}

TEST_CASE("traveltimes crosses water with P alone, and says what it cannot trace", "[logs]") {
  const testing::Sandbox box;
  const std::string rock = logged_case_layer("", 3000);
  const survey::Traveltimes times = times_of_logged_case(
      box,
      "[source]\npositions = [[0, 0, 10], [0, 0, 100]]\n[receivers]\npositions = [[0, 0, 400]]\n"
      "[water]\ndepth = 100\n" +
          rock,
      "P,SH");
  REQUIRE(times.size() == 3);
  CHECK(times[0].time == Approx(90.0 / 1500 + 0.1));
  CHECK(times[2].time == Approx(0.2));

  const auto refusal = [&](const std::string& lower) {
    box.write("case.toml",
              logged_case_survey(0, 400) + rock + logged_case_layer("top = 200\n" + lower, 3500));
    return box.call({"traveltimes", "case.toml"}).refusal();
  };
  CHECK_THAT(refusal("dip = 10\ndip_azimuth = 0"), Catch::Contains("dips"));
  CHECK_THAT(refusal("epsilon = 0.1\ntilt = 30"),
             Catch::Contains("below 200 m") && Catch::Contains("--waves P"));
}

TEST_CASE("traveltimes gives P in a tilted elliptical rock", "[logs]") {
  const survey::Traveltimes times = times_of_logged_case(
      {},
      "[source]\npositions = { center = [0, 0, 100], spacing = 300, size = [3, 3] }\n"
      "[receivers]\npositions = [[10, 20, 0], [10, 20, 100], [10, 20, 500]]\n" +
          logged_case_layer("epsilon = 0.2\ndelta = 0.2\ntilt = 35\nazimuth = 70", 3000),
      "P", 2);
  REQUIRE(times.size() == 27);
  for (const survey::Traveltime& ray : times) {
    const survey::Point line = ray.receiver - ray.source;
    const double along = std::pow(line.dot(elastic::direction(35, 70)), 2);
    CHECK(ray.time == Approx(std::sqrt(along + (line.squaredNorm() - along) / 1.4) / 3000));
  }
}

TEST_CASE("P times in general layers follow the group velocity, and equal those of TI rays",
          "[logs]") {
  const survey::Rock general{2000, testing::triclinic_rock()};
  const tomo::GeneralTracer uniform({{0, general}, {40, general}}, tomo::Arrivals::first);
  for (const double polar : {0, 50, 88, 130}) {
    const survey::Point end =
        100 *
        elastic::plane_waves(general.stiffness, elastic::direction(polar, 25))[0].group_velocity;
    CHECK(uniform.time({0, 0, 0}, end) == Approx(0.1).epsilon(1e-6));
  }

  tomo::Synthetic study{.waves = {survey::TiWave::p},
                        .arrivals = GENERATE(tomo::Arrivals::first, tomo::Arrivals::direct)};
  for (const double vp : {4.2, 2.0, 3.0, 2.4, 3.5, 5.0}) {
    const double top = 50.0 * static_cast<double>(study.layers.size());
    study.layers.push_back({top, {2000, elastic::from_thomsen({vp, vp / 2, 0.5 / vp, 0.05, 0})}});
    study.sources.emplace_back(0, 0, top + 10);
    study.receivers.emplace_back(60, 80, top);
    study.receivers.emplace_back(-900, 300, top + 30);
  }
  const tomo::GeneralTracer tracer(study.layers, study.arrivals);
  for (const survey::Traveltime& ray : tomo::synthesise(study, parallel::Communicator::self())) {
    CHECK(tracer.time(ray.source, ray.receiver) == Approx(ray.time).epsilon(1e-6));
  }
}

}  // namespace anisovsp::drivers
