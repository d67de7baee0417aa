#include "anisovsp/io/file_info.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;
using testing::import_bytes;
using testing::Seg2Record;

// One vertical geophone, 30 below a source that stands 5 to the east.
Seg2Record downhole_record(const std::vector<std::string>& more = {}) {
  Seg2Record record{
      {{{"RECEIVER VERTICAL_GEOPHONE 1", "RECEIVER_LOCATION 0 0 -30", "SOURCE_LOCATION 5 0 0"},
        {1, -2, 3, 4}}}};
  std::ranges::copy(more, std::back_inserter(record.traces[0].strings));
  return record;
}

bool first_vertical_is(const testing::Imported& imported, const std::vector<double>& samples) {
  return std::ranges::equal(imported.traces.trace(0, 0, 0, 2), samples);
}

TEST_CASE("SEG-2 is read in every sample format and both byte orders", "[io][seg2]") {
  Seg2Record record = downhole_record();
  record.order = GENERATE(std::endian::little, std::endian::big);
  record.terminator = GENERATE(std::string(1, '\0'), std::string("\r\n"));
  const int format = GENERATE(1, 2, 3, 4, 5);
  const double large = format == 1 ? 32767 : 32767.0 * 4096;
  const std::vector<double> samples{1, -2, large, -large, 0, format > 3 ? 0.25 : 7, -1, 300};
  record.traces[0].format = format;
  record.traces[0].samples = samples;
  const testing::Imported imported = import_bytes({record.bytes()});
  CHECK(first_vertical_is(imported, samples));
  CHECK(imported.layout.interval == 0.002);
  CHECK(imported.warnings.empty());
}

TEST_CASE("SEG-2's 20-bit floats have their first exponent in the lowest bits", "[io][seg2]") {
  Seg2Record record = downhole_record();
  record.traces[0].format = 3;
  std::string bytes = record.bytes();
  bytes.replace(bytes.size() - 12, 10, "\x21\xF0\x03\x00\xFE\xFF\xFF\x7F\x00\x80", 10);
  CHECK(first_vertical_is(import_bytes({bytes}), {3 * 2, -1 * 4, 32767, -32767.0 * 32768}));
}

TEST_CASE("SEG-2 samples become the millivolts of one shot", "[io][seg2]") {
  const Seg2Record record =
      downhole_record({"DESCALING_FACTOR 5.0E-001", "STACK 4", "POLARITY -1", "DELAY -0,010"});
  const testing::Imported imported = import_bytes({record.bytes()});
  CHECK(first_vertical_is(imported, {-0.125, 0.25, -0.375, -0.5}));
  CHECK(imported.layout.start == -0.01);
  const ImportOptions doubled{.map = {{Field::gain, FromOrder{.values = {2}}}}};
  CHECK(first_vertical_is(import_bytes({record.bytes()}, doubled), {-0.25, 0.5, -0.75, -1}));
}

TEST_CASE("SEG-2 positions follow its units and its datum", "[io][seg2]") {
  const auto [units, metres] = GENERATE(table<std::string, double>(
      {{"METERS", 1}, {"FEET", 0.3048}, {"INCHES", 0.0254}, {"CENTIMETERS", 0.01}, {"NONE", 1}}));
  Seg2Record record = downhole_record({"receiver_location\t10  20 -300", "DATUM 100"});
  record.strings = {"UNITS " + units};
  const survey::GatherLayout layout = import_bytes({record.bytes()}).layout;
  CHECK(layout.receivers.at(0).isApprox(metres * survey::Point(20, 10, 200)));
  CHECK(layout.sources.at(0).isApprox(metres * survey::Point(0, 5, -100)));
}

TEST_CASE("An unknown unit in SEG-2 must be replaced", "[io][seg2]") {
  Seg2Record record = downhole_record();
  record.strings = {"UNITS CHAINS"};
  CHECK_THROWS_WITH(import_bytes({record.bytes()}), Contains("chains") && Contains("length_unit"));
  CHECK(import_bytes({record.bytes()}, {.length_unit = 20}).layout.receivers.at(0).z() == 600);
}

TEST_CASE("SEG-2 files of a moving tool make one shot with a level for each", "[io][seg2]") {
  const bool is_standard = GENERATE(true, false);
  const std::vector<std::string> sensors =
      is_standard ? std::vector<std::string>{"RECEIVER SV_HORIZONTAL_GEOPHONE",
                                             "RECEIVER SH_HORIZONTAL_GEOPHONE",
                                             "RECEIVER VERTICAL_GEOPHONE"}
                  : std::vector<std::string>{"REGISTRATION_DIRECTION X", "REGISTRATION_DIRECTION Y",
                                             "REGISTRATION_DIRECTION Z"};
  std::vector<std::string> files;
  for (const int depth : {12, 10}) {
    Seg2Record record{.traces = {{{"TRACE_TYPE UPHOLE"}, {9, 9}}},
                      .strings = {"SOURCE_LOCATION 3"}};
    for (const int axis : {2, 0, 1}) {
      record.traces.push_back({{sensors[axis], "RECEIVER_LOCATION " + std::to_string(depth)},
                               {1.0 * depth, 1.0 + axis}});
    }
    files.push_back(record.bytes());
  }
  CHECK_THAT(import_bytes(files).warnings, Contains("no receiver lies below a source"));
  const testing::Imported imported = import_bytes(
      files, {.map = {{Field::receiver_depth, FromHeader{.keyword = "RECEIVER_LOCATION"}}}});
  CHECK(imported.warnings.empty());
  CHECK(imported.counts.auxiliary == 2);
  CHECK(imported.layout.sources == std::vector<survey::Point>{{0, 3, 0}});
  CHECK(imported.layout.receivers == std::vector<survey::Point>{{0, 0, 10}, {0, 0, 12}});
  CHECK(std::ranges::equal(imported.traces.values(),
                           std::array{10, 1, 10, 2, 10, 3, 12, 1, 12, 2, 12, 3}));
}

TEST_CASE("SEG-2 shots keep their numbers, and a dead trace is masked", "[io][seg2]") {
  const testing::Imported imported = import_bytes(
      {downhole_record({"SHOT_SEQUENCE_NUMBER 12", "SOURCE_LOCATION 50", "TRACE_TYPE DEAD"})
           .bytes(),
       downhole_record({"SHOT_SEQUENCE_NUMBER 7"}).bytes()});
  CHECK(imported.layout.shot_numbers == std::vector<core::Index>{7, 12});
  CHECK(imported.traces.is_recorded(0, 0, 0, 2));
  CHECK_FALSE(imported.traces.is_recorded(1, 0, 0, 2));
}

TEST_CASE("A map reads SEG-2 by keyword and SEG-Y by byte", "[io][seg2]") {
  const std::string bytes = downhole_record({"STATIC_CORRECTIONS 0 -0.002 0"}).bytes();
  const auto statics = [](const FromHeader& source) {
    return ImportOptions{.map = {{Field::static_shift, source}}};
  };
  CHECK(first_vertical_is(
      import_bytes({bytes}, statics({.keyword = "static_corrections", .item = 2})), {-2, 3, 4, 0}));
  CHECK_THROWS_WITH(import_bytes({bytes}, statics({.keyword = "SKEW"})), Contains("'SKEW'"));
  CHECK_THROWS_WITH(import_bytes({bytes}, statics({99})), Contains("keywords instead"));
  CHECK_THROWS_WITH(
      import_bytes({testing::nine_component_survey(1, 1).bytes()}, statics({.keyword = "SKEW"})),
      Contains("there is none"));
}

TEST_CASE("A SEG-2 file is described with its strings", "[io][seg2]") {
  Seg2Record record = downhole_record({"DELAY 0.02", "DESCALING_FACTOR 10"});
  record.strings = {"UNITS FEET", "NOTE one\n\x1B[2Jtwo"};
  record.traces.push_back({{"RECEIVER_LOCATION 0 0 -45"}, {5, 6}, 1});
  const testing::Sandbox box;
  const TraceFileInfo info = describe_trace_file(box.write("1.dat", record.bytes()));
  CHECK(info.format == "SEG-2");
  CHECK(info.in_feet);
  CHECK(std::tuple(info.traces, info.samples, info.start, info.min, info.max) ==
        std::tuple(2, 4, 0.02, -2.0, 6.0));
  CHECK_THAT(info.text, Catch::VectorContains(std::string("NOTE one  [2Jtwo")));
  const auto depths = std::ranges::find(info.words, "RECEIVER_LOCATION 3", &HeaderWordInfo::name);
  REQUIRE(depths != info.words.end());
  CHECK(depths->first_values == std::vector<double>{-30, -45});
}

TEST_CASE("SEG-Y and SU that start with SEG-2's mark stay what they are", "[io][seg2]") {
  testing::SegyFile file = testing::nine_component_survey(1, 2);
  file.text = "U: SYNTHETIC";
  file.set_in_every_trace({1, 4, 0x3A55});
  file.order = std::endian::little;
  CHECK(testing::distance_from_survey(import_bytes({file.bytes()}), 1, 2) == 0);
  CHECK(testing::distance_from_survey(import_bytes({file.trace_bytes()}), 1, 2) == 0);
}

TEST_CASE("SEG-2 with a damaged structure is refused", "[io][seg2]") {
  Seg2Record record = downhole_record();
  record.traces.push_back(record.traces[0]);
  constexpr int trace = 44;  // after two pointers and an empty list of strings
  const auto [offset, patch, cause] = GENERATE_COPY(table<int, std::string, std::string>({
      {6, std::string(2, '\0'), "no traces"},
      {6, "\xFF\xFF", "65535 traces"},
      {8, "\x07", "terminator"},
      {36, "\xFF\xFF\xFF\xFF", "trace 2: the file is truncated"},
      {36, std::string(4, '\0'), "leads to no trace"},
      {36, std::string("\x2C\0\0\0", 4), "overlap"},
      {trace, "xx", "no trace descriptor"},
      {trace + 8, "\xFF\xFF\xFF\x7F", "2147483647 samples in 16 bytes"},
      {trace + 12, "\x09", "sample format 9"},
      {trace + 32, "\xFF\x7F", "strings are damaged"},
      {trace + 34, "X", "no SAMPLE_INTERVAL"},
  }));
  CHECK_THROWS_WITH(import_bytes({record.bytes().replace(offset, patch.size(), patch)}),
                    Contains("file1: ") && Contains(cause));
}

TEST_CASE("SEG-2 that is cut short anywhere is refused", "[io][seg2]") {
  const std::string bytes = downhole_record().bytes();
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    CHECK_THROWS_WITH(import_bytes({bytes.substr(0, size)}), Contains("truncated"));
  }
}

TEST_CASE("SEG-2 with a string that makes no sense is refused", "[io][seg2]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"SAMPLE_INTERVAL 0", "interval"},
      {"SAMPLE_INTERVAL 0.25 ms", "number of seconds"},
      {"DELAY soon", "DELAY is 'soon'"},
      {"DESCALING_FACTOR 1e300", "DESCALING_FACTOR cannot be"},
      {"RECEIVER_LOCATION 1,2,3", "RECEIVER_LOCATION is '1,2,3'"},
      {"SOURCE_LOCATION 1 2 3 4", "up to three"},
  }));
  CHECK_THROWS_WITH(import_bytes({downhole_record({text}).bytes()}),
                    Contains("file1: ") && Contains(cause));
}

}  // namespace
}  // namespace anisovsp::io
