#include <catch2/catch.hpp>
#include <cmath>

#include "anisovsp/io/observations_file.hpp"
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

}  // namespace
}  // namespace anisovsp::io
