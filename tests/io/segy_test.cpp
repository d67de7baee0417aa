#include "anisovsp/io/file_info.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;
using testing::distance_from_survey;
using testing::import_bytes;
using testing::nine_component_survey;
using testing::SegyFile;

TraceFileInfo describe_bytes(const std::string& bytes) {
  const testing::Sandbox box;
  return describe_trace_file(box.write("file1", bytes));
}

TEST_CASE("SEG-Y is read in every sample format and either byte order", "[io][segy]") {
  const auto [format, low, high] = GENERATE(table<int, double, double>({{1, -118.625, 0x1p-20},
                                                                        {2, -0x1p31, 0x1p30},
                                                                        {3, -32768, 32767},
                                                                        {5, -1.5, 0x1p100},
                                                                        {6, -0.25, 0x1p-100},
                                                                        {7, -8388608, 8388607},
                                                                        {8, -128, 127},
                                                                        {9, -0x1p60, 0x1p40},
                                                                        {10, 1, 0x1.8p31},
                                                                        {11, 1, 65535},
                                                                        {12, 1, 0x1p62},
                                                                        {15, 1, 16777215},
                                                                        {16, 1, 255}}));
  const std::endian order = GENERATE(std::endian::big, std::endian::little);
  CAPTURE(format, order == std::endian::big);
  const SegyFile file{.traces = {{.samples = {low, 0, high}}}, .order = order, .format = format};
  const testing::Imported imported = import_bytes({file.bytes()});
  const std::span<const float> trace = imported.traces.trace(0, 0, 0, 2);
  CHECK(std::vector<double>(trace.begin(), trace.end()) == std::vector<double>{low, 0, high});
}

TEST_CASE("The textbook IBM float C276A000 is -118.625", "[io][segy]") {
  std::string bytes = SegyFile{.traces = {{.samples = {0}}}, .format = 1}.bytes();
  bytes.replace(3840, 3, "\xC2\x76\xA0");
  CHECK(describe_bytes(bytes).min == -118.625);
}

TEST_CASE("SU is told from SEG-Y by its content, in either byte order", "[io][segy]") {
  SegyFile file = nine_component_survey(2, 2, GENERATE(8, 257));  // 257 reads the same both ways
  file.order = GENERATE(std::endian::big, std::endian::little);
  CHECK(describe_bytes(file.trace_bytes()).format == "SU");
  CHECK(distance_from_survey(import_bytes({file.trace_bytes()}), 2, 2) == 0);
}

TEST_CASE("Extended text headers are counted, or run to their stanza", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 2);
  file.extended_texts = {"((Contractor: notes))", "((SEG: EndText))"};
  file.binary = {{3505, 2, GENERATE(2.0, -1.0)}};
  CHECK(distance_from_survey(import_bytes({file.bytes()}), 1, 2) == 0);
  CHECK(describe_bytes(file.bytes()).text ==
        std::vector<std::string>{"C 1 SYNTHETIC VSP", "((Contractor: notes))", "((SEG: EndText))"});
}

TEST_CASE("An EBCDIC text header is decoded, and control codes are not passed on", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 1);
  file.text = "\xC3\xF1\x40\xE6\x85\x93\x93\x27\xF4" + std::string(3191, '\x40');
  CHECK(describe_bytes(file.bytes()).text == std::vector<std::string>{"C1 Well 4"});
}

TEST_CASE("Revision 0 may hold anything in the bytes that later revisions use", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 2);
  file.binary = {{3501, 1, 0}, {3269, 4, 77}, {3505, 2, 12345}, {3507, 2, 3}, {3529, 4, 9}};
  CHECK(distance_from_survey(import_bytes({file.bytes()}), 1, 2) == 0);
}

TEST_CASE("Revision 2 brings header extensions, wide fields and trailers", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 1);
  file.order = GENERATE(std::endian::big, std::endian::little);
  file.binary = {{3501, 1, 2},          {3221, 2, 0}, {3269, 4, 8}, {3273, 8, 62.5, true},
                 {3297, 4, 0x01020304}, {3507, 2, 1}, {3529, 4, 1}};
  for (testing::FieldTrace& trace : file.traces) {
    trace.extension = {{273, 8, -870.123456, true}};
  }
  const testing::Imported imported = import_bytes({file.bytes() + std::string(3200, ' ')});
  CHECK(imported.layout.interval == 62.5e-6);
  CHECK(imported.layout.receivers.at(0).z() == 870.123456);
  CHECK(distance_from_survey(imported, 1, 1) == Approx(870.25 - 870.123456));
}

TEST_CASE("The sample count is unsigned, and the trace's interval stands in", "[io][segy]") {
  const SegyFile file{
      .traces = {{.words = {{109, 2, -250}, {215, 2, -10}}, .samples = std::vector(40000, 1.0)}},
      .format = 8,
      .binary = {{3217, 2, -1}}};
  const TraceFileInfo info = describe_bytes(file.bytes());
  CHECK(info.samples == 40000);
  CHECK(info.interval == 0.002);
  CHECK(info.start == -0.025);
}

TEST_CASE("Traces of several lengths are filled out with zeros", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 1);
  file.traces[1].samples.resize(5);
  const testing::Imported imported = import_bytes({file.bytes()});
  CHECK(imported.traces.trace(0, 0, 0, 1)[4] == testing::survey_sample(0, 0, 0, 1, 4));
  CHECK(imported.traces.trace(0, 0, 0, 1)[5] == 0);
  CHECK(imported.traces.trace(0, 2, 0, 2)[7] == testing::survey_sample(0, 2, 0, 2, 7));
  CHECK_THAT(imported.warnings, Contains("filled out with zeros"));
}

TEST_CASE("Feet and the scalars apply to positions", "[io][segy]") {
  const SegyFile file{.traces = {{.words = {{41, 4, -300},
                                            {45, 4, 5},
                                            {49, 4, 2},
                                            {69, 2, 10},
                                            {71, 2, 0},
                                            {73, 4, 1000}},
                                  .samples = {1, 2}}},
                      .binary = {{3255, 2, 2}}};
  const survey::GatherLayout feet = import_bytes({file.bytes()}).layout;
  CHECK(feet.receivers.at(0).z() == Approx(914.4));
  CHECK(feet.sources.at(0).isApprox(survey::Point(0, 304.8, -9.144)));
  CHECK(import_bytes({file.bytes()}, {.length_unit = 1}).layout.receivers.at(0).z() == 3000);
}

TEST_CASE("A description shows which header fields vary, and how", "[io][segy]") {
  const TraceFileInfo info = describe_bytes(nine_component_survey(2, 2).bytes());
  const auto word = [&](core::Index byte) {
    return info.words.at(std::ranges::find(info.words, byte, &HeaderWordInfo::byte) -
                         info.words.begin());
  };
  CHECK(info.traces == 36);
  CHECK(info.max == testing::survey_sample(1, 2, 1, 2, 7));
  CHECK(word(17).first_values == std::vector<double>{101, 102});
  CHECK(word(17).first_run == 18);
  CHECK(word(29).first_values == std::vector<double>{14, 13, 12, 14, 13, 12});
  CHECK_FALSE(word(71).varies());
  CHECK(std::ranges::count(info.words, 21, &HeaderWordInfo::byte) == 0);
}

TEST_CASE("An absurd file header is refused with its cause", "[io][segy]") {
  const auto [words, cause] = GENERATE(table<std::vector<testing::Word>, std::string>({
      {{{3225, 2, 4}}, "obsolete"},
      {{{3225, 2, 99}}, "is not SEG-Y"},
      {{{3221, 2, 60000}, {3503, 2, 1}}, "truncated"},
      {{{3505, 2, 30000}}, "text headers"},
      {{{3505, 2, -1}}, "EndText"},
      {{{3501, 1, 2}, {3269, 4, 2e9}, {3503, 2, 1}}, "2000000000 samples"},
      {{{3501, 1, 2}, {3507, 2, 60000}}, "added trace headers"},
      {{{3501, 1, 2}, {3513, 8, 1e15}}, "truncated"},
      {{{3501, 1, 2}, {3521, 8, 1e15}}, "first trace"},
      {{{3501, 1, 2}, {3273, 8, HUGE_VAL, true}}, "interval"},
  }));
  SegyFile file = nine_component_survey(1, 1);
  file.binary = words;
  CHECK_THROWS_WITH(describe_bytes(file.bytes()), Contains("file1: ") && Contains(cause));
}

TEST_CASE("A file without traces, an interval or its end is refused", "[io][segy]") {
  SegyFile file = nine_component_survey(1, 1);
  const std::string whole = file.bytes();
  CHECK_THROWS_WITH(describe_bytes(""), Contains("only 0 bytes"));
  CHECK_THROWS_WITH(describe_bytes(whole.substr(0, 3600)), Contains("no traces"));
  CHECK_THROWS_WITH(describe_bytes(whole.substr(0, whole.size() - 1)),
                    Contains("truncated") && Contains("trace 9"));
  file.binary = {{3217, 2, 0}};
  file.set_in_every_trace({117, 2, 0});
  CHECK_THROWS_WITH(describe_bytes(file.bytes()), Contains("no sample interval"));
  CHECK_THROWS_WITH(describe_bytes(file.trace_bytes()), Contains("no sample interval"));
}

}  // namespace
}  // namespace anisovsp::io
