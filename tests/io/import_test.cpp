#include <cmath>
#include <random>

#include "anisovsp/core/units.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;
using testing::distance_from_survey;
using testing::import_bytes;
using testing::Imported;
using testing::nine_component_survey;
using testing::SegyFile;
using testing::survey_sample;

TEST_CASE("The order of traces, and how they are spread over files, do not matter",
          "[io][import]") {
  std::mt19937 random(GENERATE(1, 2, 3));
  SegyFile whole = nine_component_survey(3, 4);
  std::ranges::shuffle(whole.traces, random);
  std::vector<SegyFile> parts{{.format = 1}, {.order = std::endian::little}, {.format = 3}};
  for (const testing::FieldTrace& trace : whole.traces) {
    parts[random() % 3].traces.push_back(trace);
  }
  const Imported imported =
      import_bytes({parts[0].bytes(), parts[1].trace_bytes(), parts[2].bytes()});
  CHECK(distance_from_survey(imported, 3, 4) == 0);
  CHECK(imported.layout.shot_numbers == std::vector<core::Index>{101, 102, 103});
  CHECK(imported.warnings.empty());
}

TEST_CASE("Repeated shots stack to the mean of their usable traces", "[io][import]") {
  const SegyFile first = nine_component_survey(1, 1);
  SegyFile second = first;
  second.set_in_every_trace({17, 4, 500});
  second.traces[0].samples[3] += 10;
  second.traces[1].samples[3] = NAN;
  const Imported stacked = import_bytes({first.bytes(), second.bytes()});
  CHECK(stacked.counts.repeats == 9);
  CHECK(stacked.traces.trace(0, 0, 0, 0)[3] == survey_sample(0, 0, 0, 0, 3) + 5);
  CHECK(stacked.traces.trace(0, 0, 0, 1)[3] == survey_sample(0, 0, 0, 1, 3));
  const Imported apart =
      import_bytes({first.bytes(), second.bytes()}, {.stacks_by_position = false});
  CHECK(apart.layout.shot_numbers == std::vector<core::Index>{101, 500});
}

TEST_CASE("A level that two tool settings share is stacked with a warning", "[io][import]") {
  const SegyFile upper = nine_component_survey(1, 1);
  SegyFile lower = upper;
  lower.set_in_every_trace({13, 4, 40});
  CHECK_THAT(import_bytes({upper.bytes(), lower.bytes()}).warnings,
             Contains("870.25 m") && Contains("different channels"));
  CHECK_THAT(import_bytes({upper.bytes(), upper.bytes()}).warnings,
             !Contains("different channels"));
}

TEST_CASE("Missing, dead, silent and non-finite traces are masked", "[io][import]") {
  SegyFile file = nine_component_survey(1, 2);
  file.traces[0].words.push_back({29, 2, 2});
  file.traces[1].samples[2] = HUGE_VAL;
  std::ranges::fill(file.traces[2].samples, 0);
  file.traces[3].words.push_back({29, 2, 6});  // a sweep
  file.traces.erase(file.traces.begin() + 4);
  const Imported imported = import_bytes({file.bytes()});
  CHECK(std::ranges::equal(imported.traces.mask().first(6), std::array{1, 1, 1, 1, 1, 0}));
  CHECK(std::ranges::count(imported.traces.values(), 0) == 40);
  CHECK(imported.counts.dead == 1);
  CHECK(imported.counts.auxiliary == 1);
  CHECK(imported.samples.not_finite == 1);
  CHECK(imported.samples.all_zero == 1);
  CHECK(imported.samples.masked == 5);
  CHECK(import_bytes({file.bytes()}, {.keeps_zeros = true}).samples.masked == 4);
}

TEST_CASE("A level that is dead throughout keeps its place", "[io][import]") {
  SegyFile file = nine_component_survey(1, 2);
  for (std::size_t trace = 0; trace < file.traces.size(); ++trace) {
    if (trace % 6 < 3) {
      file.traces[trace].words.push_back({29, 2, 2});
    }
  }
  const Imported imported = import_bytes({file.bytes()});
  CHECK(imported.layout.receivers.size() == 2);
  CHECK(imported.samples.masked == 9);
}

TEST_CASE("A header map moves a field, or takes it from the trace order", "[io][import]") {
  SegyFile file = nine_component_survey(2, 3);
  for (std::size_t trace = 0; trace < file.traces.size(); ++trace) {
    const double depth = testing::survey_receiver(static_cast<core::Index>(trace / 3 % 3)).z();
    file.traces[trace].words.push_back({233, 4, depth, true});
    file.traces[trace].words.push_back({29, 2, static_cast<double>(trace % 3 + 1)});
  }
  for (const testing::Word& blank : {testing::Word{9, 4, 0}, {17, 4, 0}, {41, 4, 0}, {217, 2, 0}}) {
    file.set_in_every_trace(blank);
  }
  const Imported imported = import_bytes(
      {file.bytes()},
      {.map = {{.field = Field::receiver_depth,
                .source = FromHeader{233, NumberType::float32},
                .scale = 1},
               {.field = Field::component, .source = FromHeader{29}, .codes = {1, 2, 3}},
               {Field::force, FromOrder{.values = {1, 2, 3}, .every = 9}},
               {Field::shot, FromOrder{.first = 10, .step = 5, .every = 27}}}});
  CHECK(distance_from_survey(imported, 2, 3) == 0);
  CHECK(imported.layout.shot_numbers == std::vector<core::Index>{10, 15});
}

TEST_CASE("A header map takes geometry from tables, in their own units", "[io][import]") {
  const testing::Sandbox box;
  const FromTable shots{box.write(
      "shots.csv", "Shot;Northing;Easting\n102;6100175,25;500140,5\n101;6100250,25;500100,5\n")};
  const FromTable levels{
      .path = box.write("levels.csv", "level,depth (km)\n1,0.87025\n2,0.88525\n"),
      .key = Field::receiver};
  SegyFile file = nine_component_survey(2, 2);
  for (const int byte : {41, 73, 77}) {
    file.set_in_every_trace({byte, 4, 0});
  }
  ImportOptions options{.map = {{Field::source_north, shots},
                                {Field::source_east, shots},
                                {Field::receiver, FromOrder{.cycle = 2, .every = 3}},
                                {Field::receiver_depth, levels}}};
  CHECK(distance_from_survey(import_bytes({file.bytes()}, options), 2, 2) < 1e-9);
  file.traces[20].words.push_back({17, 4, 103});
  CHECK_THROWS_WITH(
      import_bytes({file.bytes()}, options),
      Contains("trace 21") && Contains("shots.csv gives no source_east for shot 103"));
}

TEST_CASE("Statics shift traces by whole and part samples, and the datum moves z", "[io][import]") {
  const auto pulse = [](double time) { return std::exp(-std::pow((time - 0.06) / 0.008, 2)); };
  SegyFile file{.traces = {{.words = {{41, 4, -500}, {45, 4, 120}, {99, 2, GENERATE(-4.0, 7.0)}}}}};
  for (int sample = 0; sample < 64; ++sample) {
    file.traces[0].samples.push_back(pulse(0.002 * sample));
  }
  CHECK_THAT(import_bytes({file.bytes()}).warnings, Contains("statics"));
  const Imported imported =
      import_bytes({file.bytes()}, {.map = {{Field::static_shift, FromHeader{99}}}, .datum = 100});
  const double shift = file.traces[0].words.back().value / 1000;
  for (int sample = 0; sample < 64; ++sample) {
    CHECK(imported.traces.trace(0, 0, 0, 2)[sample] ==
          Approx(pulse(0.002 * sample - shift)).margin(2e-3));
  }
  CHECK(imported.layout.sources.at(0).z() == -20);
  CHECK(imported.layout.receivers.at(0).z() == 600);
}

TEST_CASE("A rotated in-line axis turns forces and components to north and east", "[io][import]") {
  const double angle = core::radians(30);
  Eigen::Matrix3d axes;  // in-line, cross-line and down, as columns
  axes << std::cos(angle), -std::sin(angle), 0, std::sin(angle), std::cos(angle), 0, 0, 0, 1;
  Eigen::Matrix3d motion;  // by force and component
  motion << 1, 2, 3, -4, 5, 6, 7, -8, 9;
  const Eigen::Matrix3d recorded = axes.transpose() * motion * axes;
  SegyFile file = nine_component_survey(1, 1);
  for (int trace = 0; trace < 9; ++trace) {
    file.traces[trace].samples[0] = recorded(trace / 3, trace % 3);
  }
  const Imported imported = import_bytes({file.bytes()}, {.inline_azimuth = 30});
  for (int trace = 0; trace < 9; ++trace) {
    CHECK(imported.traces.trace(0, trace / 3, 0, trace % 3)[0] ==
          Approx(motion(trace / 3, trace % 3)));
  }
  file.traces[0].words.push_back({29, 2, 2});
  CHECK(import_bytes({file.bytes()}, {.inline_azimuth = 30}).samples.masked == 4);
}

TEST_CASE("A grid whose northing points east is turned to north", "[io][import]") {
  const SegyFile file{.traces = {{.words = {{73, 4, 30}, {77, 4, 400}}, .samples = {1, 2}}}};
  CHECK(import_bytes({file.bytes()}, {.grid_azimuth = 90})
            .layout.sources.at(0)
            .isApprox(survey::Point(-30, 400, 0)));
}

TEST_CASE("Measured depths and a deviation survey give positions and tool axes", "[io][import]") {
  const Eigen::Vector3d down(0, 0.5, std::sqrt(0.75));
  const ImportOptions options{
      .map = {{.field = Field::receiver_md, .source = FromHeader{41}, .scale = -0.01}},
      .well = survey::WellPath({{0, 30, 90}, {880, 30, 90}}),
      .in_tool_frame = true};
  const survey::GatherLayout layout =
      import_bytes({nine_component_survey(1, 1).bytes()}, options).layout;
  CHECK((layout.receivers.at(0) - survey::Point(6100000, 500000, 0) - 870.25 * down).norm() < 1e-6);
  CHECK(layout.tool_axes.at(0).col(2).isApprox(down));
  CHECK(layout.in_tool_frame);
  CHECK_THROWS_WITH(import_bytes({nine_component_survey(1, 2).bytes()}, options),
                    Contains("survey ends at 880"));
}

TEST_CASE("Vertical depths below a wellhead are moved onto the well", "[io][import]") {
  ImportOptions options{.well = survey::WellPath({{0, 45, 0}, {2000, 45, 0}})};
  const std::string bytes = nine_component_survey(1, 2).bytes();
  const Imported imported = import_bytes({bytes}, options);
  CHECK((imported.layout.receivers.at(1) - survey::Point(6100885.25, 500000, 885.25)).norm() <
        1e-6);
  CHECK_THAT(imported.warnings, Contains("taken as vertical"));
  options.wellhead = survey::Point(10, 20, -14.75);
  options.grid_azimuth = 90;
  CHECK(import_bytes({bytes}, options)
            .layout.receivers.at(1)
            .isApprox(survey::Point(880, 10, 885.25)));
}

TEST_CASE("Intervals that disagree do not pass in silence", "[io][import]") {
  SegyFile file = nine_component_survey(1, 1);
  const std::string first = file.bytes();
  file.traces[4].words.push_back({117, 2, 4000});
  CHECK_THAT(import_bytes({file.bytes()}).warnings, Contains("byte 117 disagrees"));
  file.binary = {{3217, 2, 4000}};
  CHECK_THROWS_WITH(import_bytes({first, file.bytes()}),
                    Contains("file2: is sampled every 0.004 s"));
}

TEST_CASE("Headers that do not make gathers are refused with the trace and the cause",
          "[io][import]") {
  const auto [word, cause] = GENERATE(table<testing::Word, std::string>({
      {{89, 2, 3}, "trace 5: its coordinates are angles"},
      {{73, 4, 0}, "trace 5: shot 101 is at"},
      {{217, 2, 0}, "trace 5: its source type is unknown"},
      {{29, 2, 14}, "trace 5: channels 1 and 2 of record 2"},
      {{109, 2, 30000}, "too far for one time axis"},
  }));
  SegyFile file = nine_component_survey(1, 1);
  file.traces[4].words.push_back(word);
  CHECK_THROWS_WITH(import_bytes({file.bytes()}), Contains("file1: ") && Contains(cause));
}

TEST_CASE("Scattered positions are refused before they fill the disk", "[io][import]") {
  SegyFile file;
  for (int trace = 1; trace <= 2000; ++trace) {
    file.traces.push_back(
        {.words = {{9, 4, 1.0 * trace}, {41, 4, -1.0 * trace}, {73, 4, 1.0 * trace}},
         .samples = std::vector(20, 1.0)});
  }
  CHECK_THROWS_WITH(import_bytes({file.bytes()}),
                    Contains("scattered over 2000 shots and 2000 receivers"));
}

}  // namespace
}  // namespace anisovsp::io
