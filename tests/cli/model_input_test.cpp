#include <fmt/format.h>

#include <bit>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/medium_file.hpp"
#include "io/hdf5/hdf5.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

// The table [source] comes last, so that a test can add to it.
const std::string tiny_survey = R"(
[grid]
spacing = 12
origin = [0, 0, 0]
size = [5, 6, 14]
[time]
duration = 0.28
sample = 0.004
[boundary]
top = "free"
width = 6
[receivers]
positions = [[36, 24, 132], [12, 48, 0]]
[source]
positions = [[20, 31, 10]]
)";
const std::string tiny_shot = tiny_survey + "frequency = 10\nforces = 'z'\n";
const std::string tiny_layer = "[[layer]]\ntop = 0\ndensity = 2200\nvp0 = 3000\nvs0 = 1500\n";

survey::Traces traces_of_case(const testing::Sandbox& box, const std::string& text,
                              const std::string& blocks = "1,1,1", int ranks = 1) {
  box.write("case.toml", text);
  box.ask({"model", "case.toml", "--blocks", blocks}, ranks);
  const io::GathersReader gathers(box.path("gathers.h5"));
  return gathers.read(gathers.layout().all());
}

double misfit_of_cases(const testing::Sandbox& box, const std::string& one,
                       const std::string& other) {
  return testing::relative_misfit(traces_of_case(box, one).values(),
                                  traces_of_case(box, other).values());
}

std::string raw_cube_bytes(const std::vector<float>& values, bool is_big_endian) {
  std::string bytes;
  for (const float value : values) {
    for (int byte = 0; byte < 4; ++byte) {
      bytes += static_cast<char>(std::bit_cast<std::uint32_t>(value) >>
                                 8 * (is_big_endian ? 3 - byte : byte));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("a wavelet from a file gives the traces of its formula", "[wave]") {
  const testing::Sandbox box;
  std::string table = "time (ms),amplitude\n";
  for (int time = 0; time < 400; time += 5) {
    table +=
        fmt::format("{},{}\n", time, signal::Wavelet{.frequency = 10, .delay = 0.15}(time / 1e3));
  }
  box.write("pulse.csv", table);
  const std::string from_file = "wavelet = 'file'\nfile = 'pulse.csv'\nforce = [0, 0, 1]\n";
  CHECK(misfit_of_cases(box, tiny_survey + from_file + tiny_layer, tiny_shot + tiny_layer) < 1e-3);
}

TEST_CASE("a gradient gives the traces of many thin layers", "[wave]") {
  std::string thin;
  for (int top = 0; top < 170; top += 2) {
    thin += fmt::format("[[layer]]\ntop = {}\ndensity = {}\nvp0 = {}\nvs0 = {}\n", top, 2201 + top,
                        3004 + 4 * top, 1502 + 2 * top);
  }
  const std::string graded = tiny_layer + "gradient = 4\ndensity_gradient = 1\nbottom = 170\n";
  const std::string step = "[time]\nstep = 0.001";
  std::string shot = tiny_shot;
  shot.replace(shot.find("[time]"), 6, step);
  CHECK(misfit_of_cases({}, shot + graded, shot + thin) < 2e-3);
}

TEST_CASE("raw cubes of Thomsen's parameters with a tilt give the traces of that layer", "[wave]") {
  const testing::Sandbox box;
  std::string layer = "[[layer]]\n";
  std::string raw = "[medium.raw]\norder = 'zyx'\n";
  for (const auto& [name, value] : {std::pair{"density", 2200.0F},
                                    {"vp0", 3000.0F},
                                    {"vs0", 1500.0F},
                                    {"epsilon", 0.2F},
                                    {"delta", 0.1F},
                                    {"gamma", 0.15F},
                                    {"tilt", 30.0F},
                                    {"azimuth", 70.0F}}) {
    box.write(name, raw_cube_bytes(std::vector(420, value), false));
    layer += fmt::format("{} = {}\n", name, value);
    raw += fmt::format("{0} = '{0}'\n", name);
  }
  CHECK(misfit_of_cases(box, tiny_shot + raw, tiny_shot + layer) < 1e-4);
  box.write("vs0", "short");
  box.write("case.toml", tiny_shot + raw);
  CHECK_THAT(box.call({"model", "case.toml"}).refusal(), Catch::Contains("vs0: has 5 bytes"));
}

TEST_CASE("raw cubes are read in any order of axes and bytes, and vs0 = 0 is water", "[wave]") {
  const testing::Sandbox box;
  io::RawCubes raw{
      .files = {}, .size = {3, 20, 4}, .order = {0, 1, 2}, .is_big_endian = GENERATE(false, true)};
  std::vector<float> rising(240);
  std::iota(rising.begin(), rising.end(), 1000.0F);
  for (const char* name : {"density", "vp0"}) {
    raw.files[name] = box.write(name, raw_cube_bytes(rising, raw.is_big_endian));
  }
  raw.files["vs0"] = box.write("vs0", std::string(960, '\0'));
  do {
    const survey::Rock last =
        io::open_raw_medium("raw", raw).read({{{1, 3}, {1, 19}, {1, 3}}}).back();
    core::Index place = 0;
    for (const int axis : raw.order) {
      place = place * raw.size[axis] + std::array{2, 18, 2}[axis];
    }
    CHECK(last.density == rising[place]);
    CHECK(is_fluid(last));
  } while (std::ranges::next_permutation(raw.order).found);
}

TEST_CASE("water, a dip, a free surface and a moment give the same on any cut", "[wave]") {
  const testing::Sandbox box;
  const std::string text = tiny_survey + "frequency = 10\nmoment = [1, 2, 3, -2, 1, 4]\n" +
                           "[water]\ndepth = 40\n" + tiny_layer +
                           "[[layer]]\ntop = 90\ndip = 20\ndip_azimuth = 30\ndensity = 2500\n"
                           "vp0 = 3500\nvs0 = 1900\n[noise]\nratio = 50\n";
  const survey::Traces alone = traces_of_case(box, text);
  CHECK(testing::relative_misfit(traces_of_case(box, text, "2,1,2", 4).values(), alone.values()) <
        1e-5);
}

TEST_CASE("noise has the ratio that was asked for, and follows its seed", "[wave]") {
  const testing::Sandbox box;
  const std::string clean = tiny_shot + tiny_layer;
  const std::string noisy = clean + "[noise]\nratio = 4\n";
  CHECK(misfit_of_cases(box, noisy + "spectrum = 'white'\n", clean) == Approx(0.25).epsilon(0.1));
  CHECK(misfit_of_cases(box, noisy, clean) == Approx(0.25).epsilon(0.3));
  CHECK(misfit_of_cases(box, noisy + "seed = 2\n", noisy) > 0.2);
  for (const auto& entry : std::filesystem::directory_iterator(box.path())) {
    CHECK(entry.path().extension() != ".partial");
  }
}

TEST_CASE("a hydrophone fills the last component, in Pa", "[wave]") {
  const testing::Sandbox box;
  std::string text = tiny_shot + tiny_layer;
  text.insert(text.find("[source]"), "record = 'pressure'\n");
  const survey::Traces traces = traces_of_case(box, text);
  CHECK(std::ranges::equal(traces.mask(), std::array{1, 1, 0, 1, 1, 0}));
  CHECK(io::hdf5::File::open(box.path("gathers.h5")).dataset("traces").text_attribute("units") ==
        "Pa");
}

TEST_CASE("snapshots hold what a geophone on a node records", "[wave]") {
  const testing::Sandbox box;
  std::string text = tiny_shot + tiny_layer;
  text.replace(text.find("sample = 0.004"), 14, "sample = 0.0005\nstep = 0.001");
  const survey::Traces traces = traces_of_case(box, text);
  box.ask(
      {"model", "case.toml", "-o", "a&b.xdmf", "--snapshot-interval", "0.05", "--blocks", "2,1,1"},
      2);
  CHECK_THAT(box.read("a&b.xdmf"), Catch::Contains("Dimensions=\"14 6 5 3\"") &&
                                       Catch::Contains(">a&amp;b.xdmf.h5:/velocity/00004<"));
  const auto file = io::hdf5::File::open(box.path("a&b.xdmf.h5"));
  const std::vector<double> times = file.dataset("time").read_all<double>();
  REQUIRE(times.size() == 5);
  std::vector<float> seen(15);
  std::vector<float> recorded;
  for (std::size_t snapshot = 0; snapshot < times.size(); ++snapshot) {
    file.dataset(fmt::format("velocity/{:05}", snapshot))
        .read<float>({{11, 12}, {2, 3}, {3, 4}, {0, 3}}, std::span(seen).subspan(3 * snapshot, 3));
    for (int component = 0; component < 3; ++component) {
      recorded.push_back(traces.trace(0, 0, 0, component)[std::lround(times[snapshot] / 0.0005)]);
    }
  }
  CHECK(testing::relative_misfit(seen, recorded) < 0.01);
}

TEST_CASE("model refuses keys that contradict each other", "[wave]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {tiny_shot + "explosion = 1\n" + tiny_layer, "cannot be given together with forces"},
      {tiny_shot + "wavelet = 'ormsby'\n" + tiny_layer, "frequency: is not a key of the wavelet"},
      {tiny_survey + "wavelet = 'ormsby'\nband = [5, 4, 9, 12]\n" + tiny_layer, "4 rising"},
      {tiny_shot + tiny_layer + "gradient = 1\n", "'bottom' is missing"},
      {tiny_shot + tiny_layer + "[boundary.widths]\ntop = 9\n", "has no absorbing zone"},
  }));
  const testing::Sandbox box;
  box.write("case.toml", text);
  CHECK_THAT(box.call({"model", "case.toml"}).refusal(), Catch::Contains(cause));
}

}  // namespace anisovsp::drivers
