#include "anisovsp/io/checkshot_files.hpp"

#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

TimeDepthTable time_depth_of(const std::string& text, const TimeDepthFormat& format = {}) {
  const testing::Sandbox box;
  return read_time_depth(box.write("table.txt", text), format);
}

}  // namespace

TEST_CASE("a time-depth table is read however a contractor writes it", "[checkshot]") {
  const auto [text, format] = GENERATE(table<std::string, TimeDepthFormat>({
      {"TVD (m),OWT (s)\n304.8,0.15\n609.6,0.28\n", {}},
      {"Well 7\n\nTVDSS (ft);TWT (ms)\n0;0\n-1000;300,0\n-1500;-999,25\n-2000;560,0\n", {}},
      {"Curve Name   TVD      TVDSS    Two Way Time\nA   329.8  -304.8  300\nA   634.6  -609.6  "
       "560\n",
       {}},
      {"Z,TWT picked\n-304.8,-300\n-609.6,-560\n", {}},
      {"tvd (m),owt (ms),owt (s)\n304.8,150,0.15\n609.6,280,0.28\n", {}},
      {"depth,time\n1000,300\n2000,560\n", {.times = TimeKind::two_way, .length_unit = "ft"}},
      {"Tiefe (m),Zeit (ms)\n304.8,150\n609.6,280\n",
       {.times = TimeKind::one_way, .time_column = "Zeit", .depth_column = "Tiefe (m)"}},
      {"tvd,owt\n329.8,0.15\n634.6,0.28\n", {.wellhead = survey::Point(0, 0, -25)}},
      {"~V\nVERS. 2.0:\n~C\nDEPT.F :\nTWT.MS :\n~A\n1000 300\n2000 560\n", {}},
  }));
  CAPTURE(text);
  const TimeDepthTable table = time_depth_of(text, format);
  REQUIRE(table.picks.rows.size() == 2);
  CHECK(table.picks.receivers[0].z() == Approx(304.8));
  CHECK(table.picks.receivers[1].z() == Approx(609.6));
  CHECK(table.picks.rows[0].time == Approx(0.15));
  CHECK(table.picks.rows[1].time == Approx(0.28));
  CHECK(table.datum == 0);
  CHECK(table.warnings.empty());
}

TEST_CASE("a time-depth table that could mean two things is refused", "[checkshot]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"depth (m),time (ms)\n300,150\n600,280\n", "--times"},
      {"tvd,owt\n1000,150\n2000,280\n", "--length-unit"},
      {"tvd,first break\n300,150\n600,280\n", "--source"},
      {"md,tvd,first break,offset\n300,300,150,50\n650,600,280,50\n", "--deviation"},
      {"tvd (m),owt (s)\n300,150\n600,280\n", "no rock"},
      {"tvd,speed\n300,1500\n600,2800\n", "--time-column"},
      {"tvd,owt\n300,150\n,280\n", ":3: the row has a time but no depth"},
      {"tvd,owt\n0,0\n300,150\n", "two or more depths"},
  }));
  CHECK_THROWS_WITH(time_depth_of(text), Catch::Contains("table.txt") && Catch::Contains(cause));
}

TEST_CASE("measured depths follow the deviation survey", "[checkshot]") {
  const testing::Sandbox box;
  TimeDepthFormat format{.deviation = box.write("well.csv", "md,inc,azi\n0,60,90\n2000,60,90\n"),
                         .wellhead = survey::Point(10, 0, -20),
                         .source = survey::Point(50, 0, 3)};
  const std::string text = "MD (m),First break (ms),S first break (ms)\n600,300,\n1000,480,900\n";
  const TimeDepthTable table = time_depth_of(text, format);
  CHECK(table.picks.receivers[1].isApprox(survey::Point(10, 500 * std::sqrt(3), 480)));
  CHECK(table.picks.sources == std::vector{survey::Point(50, 0, 3)});
  CHECK(table.picks.rows.back().wave == survey::Wave::s);
  CHECK(table.measured_depths == std::vector<double>{600, 1000});
  CHECK_THROWS_WITH(time_depth_of("depth,pick\n600,300\n1000,480\n", format),
                    Catch::Contains("--depths"));
  CHECK_THROWS_WITH(time_depth_of("md,tvd,pick\n600,600,300\n1000,1000,480\n", format),
                    Catch::Contains(":2: the deviation survey puts this level at z = 280.0 m"));
  CHECK_THROWS_WITH(time_depth_of("md (ft),pick\n600,100\n1000,160\n", format),
                    Catch::Contains("well.csv: md names no unit"));
  format.deviation.reset();
  CHECK(time_depth_of(text, format).warnings.size() == 1);
}

TEST_CASE("a table shows its own datum and wellhead", "[checkshot]") {
  CHECK(time_depth_of("tvd,twt\n25,0\n325,300\n625,560\n").datum == 25);
  CHECK(time_depth_of("tvd,tvdss,twt\n325,300,300\n625,600,560\n").wellhead_z == -25);
  CHECK_FALSE(time_depth_of("tvdss,twt\n300,300\n600,560\n").wellhead_z);
}

TEST_CASE("a sonic log is read upward or downward, and never without its unit", "[checkshot]") {
  const testing::Sandbox box;
  const auto las = box.write("log.las",
                             "~V\nVERS. 2.0:\n~W\nNULL. -999.25:\n~C\nDEPT.F :\nBATC.USEC/F :\n~A\n"
                             "1002 100\n1001 -999.25\n1000 60.96\n999 0\n");
  const survey::SonicLog log = read_sonic_log(las, "BATC");
  CHECK(log.depths[1] == Approx(304.8));
  CHECK(log.p_slowness[1] == Approx(0.2));
  CHECK((std::isnan(log.p_slowness[0]) && std::isnan(log.p_slowness[2])));
  CHECK(log.s_slowness.empty());
  CHECK_THROWS_WITH(read_sonic_log(las), Catch::Contains("--sonic-curve"));
  CHECK(read_sonic_log(box.write("a.csv", "md,vp (km/s)\n1,2\n2,4\n")).p_slowness[1] ==
        Approx(0.25));
  CHECK_THROWS_WITH(read_sonic_log(box.write("b.csv", "depth,dt\n1,100\n2,90\n")),
                    Catch::Contains("names no unit"));
}

}  // namespace anisovsp::io
