#include <numeric>

#include "anisovsp/io/segy_export.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

// Each trace counts up from 1, and the second receiver's y is masked.
std::string exported_bytes(const survey::GatherLayout& layout, const std::string& name) {
  const testing::Sandbox box;
  export_gathers(box.path(name), layout, [&](const survey::TraceSelection& part) {
    survey::Traces traces(part, layout.samples);
    std::iota(traces.values().begin(), traces.values().end(), 1.0F);
    traces.set_recorded(part.shots.begin, part.forces.begin, 1, 1, false);
    return traces;
  });
  return box.read(name);
}

survey::GatherLayout layout_to_export(double start, double interval) {
  return {.sources = {{6100250.37, 500100.21, -12.5}},
          .receivers = {{6100000, 500000, 902.125}, {6100001, 500002, 917}},
          .forces = {1},
          .start = start,
          .interval = interval,
          .samples = 5,
          .shot_numbers = {417}};
}

TEST_CASE("Exported SEG-Y has its geometry at the standard's bytes", "[io][segy]") {
  const std::string bytes = exported_bytes(layout_to_export(0, 0.002), "out.sgy");
  const auto word = [&](std::size_t byte, std::size_t size) {
    long value = bytes.at(3599 + byte) < '\0' ? -1 : 0;
    for (const char part : bytes.substr(3599 + byte, size)) {
      value = value * 256 + static_cast<unsigned char>(part);
    }
    return value;
  };
  CHECK(bytes.size() == 3600 + 6 * (240 + 4 * 5));
  CHECK(word(17, 4) == 417);
  CHECK(word(29, 2) == 14);
  CHECK(word(41, 4) == -902125);
  CHECK(word(45, 4) == 12500);
  CHECK(word(69, 2) == -1000);
  CHECK(word(71, 2) == -100);
  CHECK(word(73, 4) == 50010021);
  CHECK(word(77, 4) == 610025037);
  CHECK(word(217, 2) == 2);
  CHECK(word(241, 4) == 0x3F800000);
}

TEST_CASE("Export keeps the mask and time axes that revision 1 cannot hold", "[io][segy]") {
  const auto [start, interval] =
      GENERATE(table<double, double>({{-0.1, 0.002}, {0.0125, 62.5e-6}, {40, 0.05}, {0, 0.1}}));
  const testing::Imported again =
      testing::import_bytes({exported_bytes(layout_to_export(start, interval), "out.sgy")});
  CHECK(again.layout.start == Approx(start));
  CHECK(again.layout.interval == Approx(interval));
  CHECK(again.layout.forces == std::vector{1});
  CHECK(std::ranges::equal(again.traces.mask(), std::array{0, 0, 0, 0, 1, 0}));
  CHECK_THROWS_WITH(exported_bytes(layout_to_export(0, 62.5e-6), "out.su"),
                    Catch::Contains("write SEG-Y"));
}

}  // namespace
}  // namespace anisovsp::io
