#include <cmath>

#include "anisovsp/core/units.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;
using testing::import_bytes;
using testing::sac_record;

testing::Word sac_float(int byte, double value) {
  return {byte, 4, value, true};
}

TEST_CASE("SAC components are known by their names, with up turned to down", "[io][sac]") {
  const std::endian order = GENERATE(std::endian::little, std::endian::big);
  const testing::Imported imported =
      import_bytes({sac_record({}, "BHZ", {5, 6}, order), sac_record({}, "BHE", {3, 4}, order),
                    sac_record({}, "BHN", {1, 2}, order)});
  CHECK(std::ranges::equal(imported.traces.values(), std::array{1, 2, 3, 4, -5, -6}));
  CHECK(imported.layout.interval == 0.01);
}

TEST_CASE("SAC horizontals at any azimuth are turned to north and east", "[io][sac]") {
  const double azimuth = GENERATE(20.0, 135.0, 250.0, 340.0);
  const auto sensor = [](double degrees) {
    const double along =
        3 * std::cos(core::radians(degrees)) - 4 * std::sin(core::radians(degrees));
    return sac_record({sac_float(229, degrees), sac_float(233, 90)}, "BH1", {along, 1});
  };
  const testing::Imported imported =
      import_bytes({sensor(azimuth), sensor(azimuth + GENERATE(90, -90))});
  CHECK(imported.traces.trace(0, 0, 0, 0)[0] == Approx(3));
  CHECK(imported.traces.trace(0, 0, 0, 1)[0] == Approx(-4));
  CHECK_FALSE(imported.traces.is_recorded(0, 0, 0, 2));
}

TEST_CASE("A SAC event lies at its distance from the station, and time counts from it",
          "[io][sac]") {
  const survey::GatherLayout layout =
      import_bytes(
          {sac_record({sac_float(125, 0), sac_float(129, 0), sac_float(137, 250), sac_float(141, 1),
                       sac_float(145, 0), sac_float(153, 2), sac_float(21, 12), sac_float(29, 2)},
                      "BHZ", {1, 2})})
          .layout;
  // The first degree of a meridian is 110574 m long.
  CHECK((layout.sources.at(0) - survey::Point(110574, 0, 2000)).norm() < 1);
  CHECK(layout.receivers.at(0) == survey::Point(0, 0, 250));
  CHECK(layout.start == 10);
}

TEST_CASE("SAC records without an origin time are aligned by their clocks", "[io][sac]") {
  const std::vector<testing::Word> last_of_year{{281, 4, 2020}, {285, 4, 366}, {289, 4, 23},
                                                {293, 4, 59},   {297, 4, 59},  {301, 4, 990}};
  const testing::Imported imported =
      import_bytes({sac_record(last_of_year, "BHN", {1, 2}),
                    sac_record({{281, 4, 2021}, {285, 4, 1}}, "BHE", {3, 4})});
  CHECK(std::ranges::equal(imported.traces.values().first(6), std::array{1, 2, 0, 0, 3, 4}));
}

TEST_CASE("A broken SAC record is refused", "[io][sac]") {
  const auto [word, cause] = GENERATE(table<testing::Word, std::string>({
      {{317, 4, 2e9}, "truncated"},
      {{317, 4, -5}, "-5 samples"},
      {sac_float(1, 0), "interval"},
      {{421, 4, 0}, "evenly sampled"},
      {sac_float(137, NAN), "receiver_depth cannot be"},
  }));
  CHECK_THROWS_WITH(import_bytes({sac_record({word}, "BHZ", {1, 2})}),
                    Contains("file1: ") && Contains(cause));
}

}  // namespace
}  // namespace anisovsp::io
