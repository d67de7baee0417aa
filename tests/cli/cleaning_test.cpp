#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"
#include "support/raw_records.hpp"
#include "support/rocks.hpp"

namespace anisovsp::drivers {
namespace {

using testing::SyntheticSurvey;

// Two layers, with noise, offsets, hum, a spike, and a dead and a reversed level.
SyntheticSurvey raw_zero_offset_vsp() {
  SyntheticSurvey survey = testing::causal_vsp(50);
  survey.add_noise(0.01, 1);
  testing::add_drift(survey, 2, 2);
  testing::add_hum(survey, 3, 60, 0, 3);
  survey.traces.trace(0, 0, 12, 2)[30] += 20;
  survey.mix_components(7, -elastic::Matrix3::Identity());
  survey.mix_components(33, elastic::Matrix3::Zero());
  return survey;
}

TEST_CASE("Raw records give the rock's slownesses with no option set, and say what was cleaned") {
  const testing::Sandbox box;
  raw_zero_offset_vsp().write(box.path("raw.h5"));
  const testing::Call call = box.call({"measure", "raw.h5", "-o", "rows.csv"});
  REQUIRE(call.status == 0);
  CHECK(call.errors.empty());
  CHECK_THAT(call.output, Catch::Contains("147  had hum of 60.00 Hz subtracted") &&
                              Catch::Contains("The z channel at 405 m was reversed"));
  const survey::Observations rows = io::read_observations(box.path("rows.csv"));
  CHECK(rows.size() >= 47);
  for (const survey::Observation& row : rows) {
    if (std::abs(row.depth - 600) > 50) {
      CHECK(row.slowness.z() == Approx(row.depth < 600 ? 1 / 2.2 : 1 / 3.4).epsilon(0.02));
    }
  }

  const auto done = box.ask({"measure", "raw.h5", "-o", "two.csv"}, 2)["cleaning"];
  CHECK(box.read("two.csv") == box.read("rows.csv"));
  CHECK(done["traces"] == 150);
  CHECK(done["dead"] == 3);
  CHECK(done["spikes"] == 1);
  CHECK(done["reversed"].size() == 1);
  CHECK_THAT(box.call({"measure", "raw.h5", "--no-clean"}).output, !Catch::Contains("Cleaning"));
}

TEST_CASE("A step of process puts right one fault and leaves the others") {
  const testing::Sandbox box;
  raw_zero_offset_vsp().write(box.path("raw.h5"));
  box.write("hum.toml", "[[process.step]]\nkind = 'clean'\nonly = 'hum'\n");
  box.write("all.toml", "[[process.step]]\nkind = 'clean'\n");
  const auto first = box.ask({"process", "raw.h5", "--case", "hum.toml", "-o", "a.h5"})["cleaning"];
  CHECK(first["hum"] == 147);
  CHECK(first["drift"] == 0);
  const auto rest = box.ask({"process", "a.h5", "--case", "all.toml", "-o", "b.h5"})["cleaning"];
  CHECK(rest["hum"] == 0);
  CHECK(rest["drift"] == 147);
}

TEST_CASE("Clipping is still known after the tools have been turned") {
  const testing::Sandbox box;
  SyntheticSurvey raw(testing::orthorhombic_rock(), 25, testing::shot_grid(300, 300),
                      testing::well_levels(700, 5));
  const auto rail = static_cast<float>(0.4 * testing::peak_of(raw));
  raw.mix_components(2, elastic::rotation(40, 0, 0));
  for (float& value : raw.traces.values()) {
    value = std::clamp(value, -rail, rail);
  }
  raw.write(box.path("raw.h5"));
  CHECK_THAT(box.call({"process", "raw.h5", "--orient", "-o", "turned.h5"}, 2).errors,
             Catch::Contains("25 records of a shot at a level are clipped"));
  CHECK_THAT(box.call({"measure", "turned.h5", "--write-picks", "picks.csv"}).errors,
             Catch::Contains("25 records of a shot at a level are clipped"));
  const survey::Picks picks = io::read_picks(box.path("picks.csv"));
  CHECK(picks.rows.size() >= 25);
  for (const survey::Pick& pick : picks.rows) {
    CHECK(pick.polarization.hasNaN() == (pick.wave != survey::Wave::p));
  }
}

TEST_CASE("Splitting is measured through hum, offsets, spikes and a reversed channel") {
  const testing::Sandbox box;
  SyntheticSurvey raw = testing::causal_vsp(21);
  raw.add([](const survey::Point& receiver, double time) -> elastic::Matrix3 {
    const elastic::Vector3 motion =
        testing::causal_pulse(time - receiver.z() / 1500) * elastic::direction(90, 30) +
        0.7 * testing::causal_pulse(time - receiver.z() / 1350) * elastic::direction(90, 120);
    return motion * elastic::Vector3::UnitZ().transpose();
  });
  raw.add_noise(0.02, 1);
  raw.mix_components(9, elastic::Vector3(-1, 1, 1).asDiagonal());
  testing::add_drift(raw, 2, 2);
  testing::add_hum(raw, 3, 50, 0, 3);
  raw.traces.trace(0, 0, 4, 1)[100] += 50;
  raw.write(box.path("raw.h5"));
  const auto found = box.ask({"split", "raw.h5", "--window", "300"});
  CHECK(found["cleaning"]["reversed"].size() == 1);
  REQUIRE(found["windows"].size() == 1);
  CHECK(found["windows"][0]["fast_azimuth"].get<double>() == Approx(30).margin(0.5));
  CHECK(found["windows"][0]["fast_velocity"].get<double>() == Approx(1500).margin(3));
  CHECK(found["windows"][0]["slow_velocity"].get<double>() == Approx(1350).margin(3));
}

TEST_CASE("Records of noise and hum alone are refused") {
  const testing::Sandbox box;
  SyntheticSurvey raw = testing::causal_vsp(50);
  core::Random random{1};
  std::ranges::generate(raw.traces.values(), [&] { return static_cast<float>(random.normal()); });
  testing::add_hum(raw, 5, 50, 0, 2);
  raw.write(box.path("raw.h5"));
  CHECK_THAT(box.call({"measure", "raw.h5"}).refusal(), Catch::Contains("no row"));
}

}  // namespace
}  // namespace anisovsp::drivers
