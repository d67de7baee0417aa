#include <set>

#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/part_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "io/hdf5/hdf5.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

// tests/stored holds a small synthetic file of each kind, named KIND-VERSION.h5. A new version of a
// format adds a file, and none is ever replaced.
namespace anisovsp::drivers {
namespace {

std::filesystem::path stored_file(const std::string& name) {
  return testing::source_folder() / "tests/stored" / name;
}

}  // namespace

TEST_CASE("a stored file of every kind and version opens", "[stored]") {
  const testing::Sandbox box;
  std::set<std::string> kinds;
  std::vector<std::string> report = {"report", "-o", "all.html"};
  for (const auto& entry : std::filesystem::directory_iterator(stored_file(""))) {
    const io::Hdf5Info info = io::describe_hdf5_file(entry.path());
    CAPTURE(entry.path());
    CHECK(info.format_version >= 1);
    CHECK_FALSE(info.datasets.empty());
    kinds.insert(info.kind);
    if (info.kind != "part" && info.kind != "snapshots" && info.kind != "truth") {
      report.push_back(entry.path());
    }
  }
  CHECK(kinds == std::set<std::string>{"checkshot", "comparison", "design", "gathers",
                                       "observations", "orientation", "part", "snapshots",
                                       "splitting", "stiffness", "sweep", "tensor", "tomography",
                                       "truth", "vti", "vti error maps"});
  CHECK(box.ask(report)["sections"].size() == report.size() - 3);
}

TEST_CASE("stored files keep their values", "[stored]") {
  const io::GathersReader gathers(stored_file("gathers-1.h5"));
  CHECK(gathers.layout().receivers.back() == survey::Point(0, 0, 130));
  CHECK(std::ranges::max(gathers.read(gathers.layout().all()).values()) > 0);
  CHECK(gathers.layout().gauge == 0);
  CHECK(io::GathersReader(stored_file("gathers-1-fibre.h5")).layout().gauge == 10);
  CHECK(io::read_observations(stored_file("observations-1.h5")).size() == 39);
  CHECK(io::read_observations(stored_file("observations-1-along.h5")).front().along == Approx(35));
  CHECK(io::read_results(stored_file("stiffness-1.h5")).at("c33").values[0] == Approx(9));
  CHECK(io::read_results(stored_file("truth-1.h5")).at("epsilon").values[0] == Approx(0.1));
  CHECK(io::read_results(stored_file("checkshot-1.h5")).at("layer_vp").values[1] ==
        Approx(2900).epsilon(0.01));
  CHECK(io::read_part(stored_file("part-1.h5")).count == 2);
}

TEST_CASE("a file from a newer version is refused", "[stored]") {
  const testing::Sandbox box;
  const auto [kind, command] = GENERATE(table<std::string, std::string>(
      {{"gathers", "measure"}, {"observations", "invert"}, {"vti", "report"}, {"part", "merge"}}));
  io::PendingFile output(box.path("new.h5"));
  io::hdf5::File::create(output, {kind, 99}, {}).close();
  output.commit();
  CHECK_THAT(box.call({command, "new.h5"}).refusal(),
             Catch::Contains("new.h5: has format version 99") && Catch::Contains("upgrade"));
}

}  // namespace anisovsp::drivers
