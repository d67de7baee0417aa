#include "anisovsp/io/results_file.hpp"
#include "io/hdf5/hdf5.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

survey::Results small_profile() {
  survey::Results results{.kind = "stiffness", .notes = {{"method", "a"}}, .warnings = {"b", "c"}};
  results.add_coordinate({"depth", "m", "Vertical depth"}, {100, 115.5});
  results.add_column({"vp0", "m/s", "P speed"}, {2500.25, NAN});
  results.add_column({"grade", "1", "Quality", {"good", "=poor"}}, {0, 1});
  results.add({"axes", "1", "Two to a level"}, {{"depth", 2}, {"axis", 2}}, {1, 2, 3, 4});
  return results;
}

}  // namespace

TEST_CASE("results come back whole from HDF5", "[io]") {
  const testing::Sandbox box;
  write_results(box.path("a.h5"), small_profile(), {});
  const survey::Results read = read_results(box.path("a.h5"));
  CHECK(read.at("axes").values == std::vector<double>{1, 2, 3, 4});
  CHECK(read.at("axes").dimensions.back().name == "axis");
  CHECK(read.at("grade").label.words.back() == "=poor");
  CHECK(read.at("vp0").label.unit == "m/s");
  CHECK(read.notes.at("method") == "a");
  CHECK(read.warnings.size() == 2);
}

TEST_CASE("every dimension of a result has a scale, which xarray needs", "[io]") {
  const testing::Sandbox box;
  write_results(box.path("a.h5"), small_profile(), {});
  const auto file = hdf5::File::open(box.path("a.h5"));
  for (const char* name : {"depth", "axis"}) {
    CHECK(file.dataset(name).text_attribute("CLASS") == "DIMENSION_SCALE");
    CHECK(std::ranges::count(file.dataset(name).attribute_names(), "REFERENCE_LIST") == 1);
  }
  CHECK(file.dataset("depth").read_all<double>() == std::vector<double>{100, 115.5});
  CHECK(file.dataset("axis").read_all<double>() == std::vector<double>{0, 1});
  CHECK(read_results(box.path("a.h5")).arrays.size() == small_profile().arrays.size());
}

TEST_CASE("a profile's columns come back from CSV and LAS, with their gaps", "[io]") {
  const testing::Sandbox box;
  const std::string name = GENERATE("a.csv", "a.las");
  write_results(box.path(name), small_profile(), {});
  const Table log =
      read_log(box.path(name), {{"depth", Quantity::length}, {"vp0", Quantity::speed}});
  REQUIRE(log.rows() == 2);
  CHECK(log.number(1, "depth") == 115.5);
  CHECK(log.number(0, "vp0") == 2500.25);
  CHECK(std::isnan(log.number_or_nan(1, "vp0")));
  CHECK_THAT(box.read(name), !Catch::Contains(",=poor"));
}

}  // namespace anisovsp::io
