#include <random>

#include "support/catch.hpp"
#include "support/field_files.hpp"
#include "support/prodml_files.hpp"
#include "support/untrusted.hpp"

namespace anisovsp::io {
namespace {

// Overwrites a few bytes from `first` on with telling ones, and sometimes cuts the end off.
std::string damaged(std::string bytes, std::size_t first, std::string_view telling,
                    std::mt19937& random) {
  for (auto edits = 1 + random() % 4; edits > 0; --edits) {
    const char byte =
        random() % 3 == 0 ? static_cast<char>(random()) : telling[random() % telling.size()];
    bytes[first + random() % (bytes.size() - first)] = byte;
  }
  if (random() % 8 == 0) {
    bytes.resize(random() % bytes.size());
  }
  return bytes;
}

// Anything but acceptance or an InputError that names the file escapes, and fails the test.
void check_damage(const std::string& sound, std::size_t first, std::string_view telling,
                  bool (*attempt)(std::string_view), int trials = 1000) {
  REQUIRE(attempt(sound));
  int accepted = 0;
  for (int seed = 0; seed < trials; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    accepted += attempt(damaged(sound, first, telling, random)) ? 1 : 0;
  }
  CHECK(accepted > trials / 50);
  CHECK(accepted < trials - trials / 50);
}

constexpr std::string_view extreme_bytes{"\0\1\2\x7F\x80\xFF", 6};

TEST_CASE("Damaged SEG-Y and SU are read soundly or refused", "[io][property]") {
  testing::SegyFile file = testing::nine_component_survey(1, 1, 4);
  file.traces.resize(3);
  file.binary = {{3501, 1, GENERATE(0.0, 2.0)}};
  check_damage(file.bytes(), 3200, extreme_bytes, testing::try_as_traces);
  check_damage(file.trace_bytes(), 0, extreme_bytes, testing::try_as_traces);
}

TEST_CASE("Damaged SAC is read soundly or refused", "[io][property]") {
  check_damage(testing::sac_record({}, "BHN", {1, 2, 3}), 0, extreme_bytes, testing::try_as_traces);
}

TEST_CASE("Damaged SEG-2 is read soundly or refused", "[io][property]") {
  const testing::Seg2Record record{
      .traces = {{{"DELAY -0.01", "RECEIVER_LOCATION 1 2 -30", "STACK 2"}, {1, 2, 3, 4}, 3},
                 {{"DESCALING_FACTOR 1E-3", "RECEIVER_LOCATION 40"}, {1, 2, 3, 4}, 5}},
      .strings = {"UNITS FEET"}};
  check_damage(record.bytes(), 0, extreme_bytes, testing::try_as_traces);
}

TEST_CASE("Damaged PRODML is read soundly or refused", "[io][property]") {
  const testing::ProdmlFibre fibre{.loci = {{1, 2, 3}, {4, 5, 6}},
                                   .is_compressed = true,
                                   .calibrations = {{{0, 100}, {1, 102}}}};
  check_damage(fibre.bytes(), 0, extreme_bytes, testing::try_as_traces, 150);
}

TEST_CASE("A damaged table is read soundly or refused", "[io][property]") {
  check_damage("Well 4\nDepth (ft);shot;wave;pz;note\n902,1;1;P;0,4;\"a;b\"\n917,5;2;S1;;none\n", 0,
               "\"\n\r\t ,;.#e-9(\xFF", testing::try_as_table);
}

}  // namespace
}  // namespace anisovsp::io
