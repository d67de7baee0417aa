#include "anisovsp/io/table.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;

Table picks_table(const std::string& bytes) {
  return {"picks.csv",
          bytes,
          {{"depth", Quantity::length}, {"wave", Quantity::text}, {"time", Quantity::time}}};
}

std::string as_utf16(std::string_view latin, bool big_endian) {
  std::string bytes;
  for (const char letter : latin) {
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  }
  return bytes;
}

TEST_CASE("A table as people save it gives the clean table's values", "[io][table]") {
  const std::string clean = "depth,wave,time\n1219.2,P,0.25\n";
  const std::string bytes = GENERATE_COPY(
      as<std::string>{}, clean,
      "\xEF\xBB\xBF"
      "depth,wave,time\r\n1219.2,P,0.25\r\n",
      "depth,wave,time\r1219.2,P,0.25",
      "\xFF\xFE" + as_utf16("depth\twave\ttime\r\n1219.2\tP\t0.25\r\n", false),
      "\xFE\xFF" + as_utf16(clean, true), as_utf16(clean, false),
      "Puits n\xB0 4, relev\xE9\n\n" + clean + ",,\n\n", "Time and depth of each wave\n" + clean,
      "sep=,\n" + clean, "depth;wave;time\n1219,2;P;0,25\n", "depth;wave;time\n1.219,2;P;2,5E-01\n",
      "depth,wave,time\n\"1,219.2\",P,0.25\n", "depth,wave,time\n\"1219,2\",\"P\",\"0,25\"\n",
      "# depth   wave  time\n  1219.2   P   0.25\n",
      "TIME, Remark, Wave, DEPTH\n0.25, \"a, b\", P, 1219.2\n",
      "Depth (ft),wave,time [ms]\n4000,P,250\n", "depth_ft,wave,time_ms\n4000,P,250\n",
      "depth (ft) wave time (\xB5s)\n4000 P 250000\n", "depth,wave,time\nft,,ms\n4000,P,250\n");
  CAPTURE(bytes);
  const Table table = picks_table(bytes);
  REQUIRE(table.rows() == 1);
  CHECK(table.number(0, "depth") == Approx(1219.2).epsilon(1e-14));
  CHECK(table.text(0, "wave") == "P");
  CHECK(table.number(0, "time") == Approx(0.25).epsilon(1e-14));
}

TEST_CASE("What is wrong or ambiguous in a table is refused with its line", "[io][table]") {
  const auto [bytes, cause] = GENERATE(table<std::string, std::string>({
      {"", "picks.csv: is empty"},
      {"1,P,2\n", "picks.csv: has no header"},
      {"depth,wave,time\n", "no rows"},
      {"depth,wave\n1,P\n", ":1: the column 'time' is missing"},
      {"depth,wave,time,Time\n1,P,2,3\n", ":1: columns 3 and 4 are both time"},
      {"depth (s),wave,time\n1,P,2\n", ":1: 's' is not a unit of depth"},
      {"title\n\ndepth,wave,time\nabc,P,2\n", ":4: depth must be a number, not 'abc'"},
      {"depth,wave,time\n1,5,P,2,5\n",
       ":2: the row has 5 cells and the header has 3; with decimal commas"},
      {"depth;wave;time\n1,234;P;2\n", ":2: depth is '1,234', whose mark may be decimal"},
      {"depth,wave,time\n1e999,P,2\n", ":2: depth must be a number"},
      {"depth,wave,time\n#REF!,P,2\n", ":2: depth must be a number"},
      {"depth,wave,time\n1,\"P,2\n", ":2: a quotation mark is never closed"},
      {"PK\x03\x04", "save the sheet as CSV"},
  }));
  CHECK_THROWS_WITH(picks_table(bytes).number(0, "depth"), Contains(cause));
}

TEST_CASE("Random numbers survive every separator, decimal mark and column order",
          "[io][property]") {
  std::mt19937 random(GENERATE(range(0, 40)));
  const char separator = std::string_view(",;\t ")[random() % 4];
  const char mark = separator != ',' && random() % 2 == 0 ? ',' : '.';
  const bool time_first = random() % 2 == 0;
  std::string bytes = time_first ? "Time|wave|depth\n" : "DEPTH|wave|time\n";
  std::vector<double> depths(20);
  for (double& depth : depths) {
    depth = std::ldexp(std::normal_distribution()(random), static_cast<int>(random() % 80) - 40);
    bytes += time_first ? fmt::format("0.5|P|{}\n", depth) : fmt::format("{}|P|0.5\n\n", depth);
  }
  std::ranges::replace(bytes, '.', mark);
  std::ranges::replace(bytes, '|', separator);
  const Table table = picks_table(bytes);
  REQUIRE(table.rows() == 20);
  for (core::Index row = 0; row < table.rows(); ++row) {
    CHECK(table.number(row, "depth") == depths[row]);
  }
}

TEST_CASE("A matrix needs no header", "[io][table]") {
  const testing::Sandbox box;
  CHECK(read_matrix(box.write("m.txt", "Stiffness\n1,5;2\n\n-3;4\n"), 2) ==
        std::vector<std::vector<double>>{{1.5, 2}, {-3, 4}});
  CHECK_THROWS_WITH(read_matrix(box.write("m.txt", "1 2\n3\n"), 2),
                    Contains("m.txt:2: the row has 1 cells"));
}

TEST_CASE("Text written to CSV never becomes a formula", "[io][table]") {
  CsvWriter csv({"name", "value"});
  csv.add_row({"=1+1", -1.5});
  csv.add_row({" @sum", std::nan("")});
  csv.add_row({"a;-b \"c\"", core::Index{-2}});
  CHECK(csv.text() == "name,value\n'=1+1,-1.5\n '@sum,\n\"a;'-b \"\"c\"\"\",-2\n");
}

}  // namespace
}  // namespace anisovsp::io
