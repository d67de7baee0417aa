#include <fmt/format.h>

#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/medium_file.hpp"
#include "io/hdf5/hdf5.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

const std::string lossy_survey = R"(
[grid]
spacing = 12
origin = [0, 0, 0]
size = [5, 6, 24]
[time]
duration = 0.3
[boundary]
top = "free"
width = 6
[receivers]
positions = [[36, 24, 172], [12, 48, 0]]
[source]
positions = [[20, 31, 10]]
frequency = 10
forces = "x"
)";

constexpr std::size_t lossy_nodes = 720;

using LossyProperties = std::vector<std::pair<std::string, float>>;

const LossyProperties lossy_shale = {{"density", 2200}, {"vp0", 3000}, {"vs0", 1500},
                                     {"gamma", 0.1},    {"tilt", 30},  {"qp", 30},
                                     {"qs", 15}};

std::string layer_of_properties(const LossyProperties& properties) {
  std::string layer = "[[layer]]\n";
  for (const auto& [name, value] : properties) {
    layer += fmt::format("{} = {}\n", name, value);
  }
  return layer;
}

void write_uniform_cubes(const std::filesystem::path& path, const LossyProperties& properties) {
  io::PendingFile output(path);
  io::hdf5::File file = io::hdf5::File::create(output, {"medium", 1}, {});
  for (const auto& [name, value] : properties) {
    file.write_dataset<double>(name, {5, 6, 24}, "", std::vector<double>(lossy_nodes, value));
  }
  file.close();
  output.commit();
}

survey::Traces lossy_traces(const testing::Sandbox& box, const std::string& medium,
                            const std::string& blocks = "1,1,1", int ranks = 1) {
  box.write("case.toml", lossy_survey + medium);
  box.ask({"model", "case.toml", "--blocks", blocks}, ranks);
  const io::GathersReader gathers(box.path("gathers.h5"));
  return gathers.read(gathers.layout().all());
}

}  // namespace

TEST_CASE("cubes of qp and qs give the traces of that lossy layer", "[attenuation]") {
  const testing::Sandbox box;
  const survey::Traces layered = lossy_traces(box, layer_of_properties(lossy_shale));
  const auto misfit = [&](const std::string& medium) {
    return testing::relative_misfit(lossy_traces(box, medium).values(), layered.values());
  };
  std::string raw = "[medium.raw]\norder = 'xyz'\n";
  for (const auto& [name, value] : lossy_shale) {
    const std::vector cube(lossy_nodes, value);
    box.write(name, {reinterpret_cast<const char*>(cube.data()), sizeof(float) * cube.size()});
    raw += fmt::format("{0} = '{0}'\n", name);
  }
  CHECK(misfit(raw) < 1e-4);
  write_uniform_cubes(box.path("lossy.h5"), lossy_shale);
  CHECK(misfit("[medium]\nfile = 'lossy.h5'\n") < 1e-4);
  write_uniform_cubes(box.path("lossless.h5"), {lossy_shale.begin(), lossy_shale.end() - 2});
  CHECK(misfit("[medium]\nfile = 'lossless.h5'\n") > 0.05);

  box.write("qs", std::string(sizeof(float) * lossy_nodes, '\0'));
  box.write("case.toml", lossy_survey + raw);
  CHECK_THAT(box.call({"model", "case.toml"}).refusal(), Catch::Contains("qs is 0"));
}

TEST_CASE("a misnamed cube of Q is refused, and a list of coordinates is not", "[attenuation]") {
  const testing::Sandbox box;
  LossyProperties properties = lossy_shale;
  properties.back().first = "xs";
  write_uniform_cubes(box.path("harmless.h5"), properties);
  CHECK_NOTHROW(io::open_medium(box.path("harmless.h5")));
  properties.back().first = "Qs";
  write_uniform_cubes(box.path("misnamed.h5"), properties);
  CHECK_THROWS_WITH(io::open_medium(box.path("misnamed.h5")), Catch::Contains("'qp' or 'qs'"));
}

TEST_CASE("lossy layers give the same traces on one rank and on several", "[attenuation]") {
  const testing::Sandbox box;
  const std::string layers =
      "[[layer]]\ndensity = 2000\nvp0 = 2500\nvs0 = 1300\nqp = 12\nqs = 20\n"
      "[[layer]]\ntop = 100\ndensity = 2400\nvp0 = 3200\nvs0 = 1700\nqp = 60\nqs = 40\n" +
      std::string(GENERATE("", "dip = 20\ndip_azimuth = 30\n"));
  const survey::Traces alone = lossy_traces(box, layers);
  CHECK(testing::relative_misfit(lossy_traces(box, layers, "2,1,2", 4).values(), alone.values()) <
        1e-5);
}

}  // namespace anisovsp::drivers
