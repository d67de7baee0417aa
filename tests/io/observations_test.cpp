#include <cmath>

#include "anisovsp/io/observations_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

TEST_CASE("Observations keep their values and their gaps in CSV and HDF5", "[io][table]") {
  const testing::Sandbox box;
  const auto typed = box.write("typed.csv",
                               "depth,shot,wave,px,py,pz (s/m),ax,ay,az\n"
                               "902.1,17,s1,,,0.001104,0,3,4\n");
  CHECK_THROWS_WITH(read_observations(box.write("unit.csv", "depth,wave,pz\n1,P,4000\n")),
                    Catch::Contains("unit.csv:2: no rock"));
  const auto path = box.path(GENERATE("out.csv", "out.h5"));
  write_observations(path, read_observations(typed), {});
  const survey::Observations rows = read_observations(path);
  REQUIRE(rows.size() == 1);
  CHECK(rows[0].depth == 902.1);
  CHECK(rows[0].shot == 17);
  CHECK(rows[0].wave == survey::Wave::s1);
  CHECK(std::isnan(rows[0].slowness.x()));
  CHECK(rows[0].slowness.z() == Approx(1.104));
  CHECK(rows[0].polarization.isApprox(Eigen::Vector3d(0, 0.6, 0.8)));
}

TEST_CASE("The azimuth of a line is kept where rows have one", "[io][table]") {
  const testing::Sandbox box;
  const auto typed = box.write("typed.csv",
                               "depth,wave,px,py,pz,along\n"
                               "900,P,0.1,0.2,0.3,63.5\n900,P,0.1,0.2,0.3,\n900,P,,0.2,0.3,90\n");
  const auto path = box.path(GENERATE("out.csv", "out.h5"));
  write_observations(path, read_observations(typed), {});
  const survey::Observations rows = read_observations(path);
  CHECK(rows.at(0).along == 63.5);
  CHECK(std::isnan(rows.at(1).along));
  CHECK(rows.at(2).along == 90);
  const auto read = [&](const std::string& row) {
    return read_observations(box.write("bad.csv", "depth,wave,px,py,pz,along\n" + row));
  };
  CHECK_THROWS_WITH(read("900,P,0.1,,0.3,45"), Catch::Contains("bad.csv:2: the slowness along"));
  CHECK_THROWS_WITH(read("900,P,0.1,0,0.3,999"), Catch::Contains("bad.csv:2: along is an azimuth"));
}

}  // namespace
}  // namespace anisovsp::io
