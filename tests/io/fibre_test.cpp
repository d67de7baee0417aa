#include <cmath>
#include <csignal>
#include <numbers>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "io/prodml/isolation.hpp"
#include "io/traces/trace_file.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/prodml_files.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

using Catch::Contains;
using testing::import_bytes;
using testing::ProdmlFibre;

// Five loci, whose samples are 10 times their place plus 1, 2 and 3.
ProdmlFibre short_fibre() {
  ProdmlFibre fibre;
  for (const float base : {0.0F, 10.0F, 20.0F, 30.0F, 40.0F}) {
    fibre.loci.push_back({base + 1, base + 2, base + 3});
  }
  return fibre;
}

// The same as channels 1 to 5 of SEG-Y that gives no geometry.
testing::SegyFile short_fibre_segy() {
  testing::SegyFile file;
  for (const double place : {0, 1, 2, 3, 4}) {
    file.traces.push_back({{{9, 4, 1}, {13, 4, place + 1}, {29, 2, 1}, {217, 2, 1}},
                           {10 * place + 1, 10 * place + 2, 10 * place + 3}});
  }
  return file;
}

ImportOptions tied_at(const std::vector<FibreTie>& ties, bool by_channel = false) {
  return {.map = {{Field::source_east, FromOrder{.values = {50}}}},
          .fibre_depths = FibreDepths{ties, by_channel, "ties"}};
}

// Each channel's depth, and the first of its samples.
void check_channels(const testing::Imported& imported, const std::vector<double>& depths,
                    const std::vector<double>& samples) {
  std::vector<double> found_depths;
  std::vector<double> found_samples;
  for (core::Index channel = 0; channel < std::ssize(imported.layout.receivers); ++channel) {
    found_depths.push_back(imported.layout.receivers[channel].z());
    found_samples.push_back(imported.traces.trace(0, 0, channel, 2)[0]);
    CHECK_FALSE(imported.traces.is_recorded(0, 0, channel, 0));
    CHECK_FALSE(imported.traces.is_recorded(0, 0, channel, 1));
  }
  CHECK_THAT(found_depths, Catch::Matchers::Approx(depths).margin(1e-9));
  CHECK(found_samples == samples);
  CHECK(imported.layout.measurand == survey::Measurand::strain_rate);
}

TEST_CASE("PRODML is read in both versions, orders and kinds of storage", "[io][fibre]") {
  ProdmlFibre fibre = short_fibre();
  fibre.version = GENERATE("2.0", "2.1");
  fibre.is_by_locus = GENERATE(false, true);
  fibre.is_compressed = GENERATE(false, true);
  fibre.raw = {{"StartLocusIndex", -1.0}};
  const std::string unit = fibre.version == "2.0" ? "Unit" : ".uom";
  fibre.acquisition = {{"GaugeLength" + unit, "ft"}, {"SpatialSamplingInterval" + unit, "ft"}};
  const testing::Imported imported = import_bytes({fibre.bytes()}, tied_at({{0, 100}}));
  check_channels(imported, {99.3904, 100, 100.6096, 101.2192, 101.8288}, {1, 11, 21, 31, 41});
  CHECK(std::ranges::equal(imported.traces.trace(0, 0, 4, 2), std::array{41, 42, 43}));
  CHECK(imported.layout.gauge == Approx(3.048));
  CHECK(imported.layout.interval == 0.002);
  CHECK(imported.warnings.empty());

  const testing::Sandbox box;
  const TraceFileInfo info = describe_trace_file(box.write("fibre.h5", fibre.bytes()));
  CHECK(std::tuple(info.format, info.revision, info.traces, info.samples, info.min, info.max) ==
        std::tuple("PRODML", fibre.version, 5, 3, 1.0, 43.0));
  CHECK(info.gauge.value_or(0) == Approx(3.048));
}

TEST_CASE("PRODML gives the same traces however few are read ahead", "[io][fibre]") {
  ProdmlFibre fibre = short_fibre();
  fibre.is_by_locus = GENERATE(false, true);
  const testing::Sandbox box;
  const auto file = TraceFile::open(box.write("fibre.h5", fibre.bytes()));
  file->limit_read_ahead(GENERATE(1, 7));
  Bytes buffer;
  std::vector<float> samples(3);
  for (const int locus : {4, 3, 2, 0, 1}) {
    file->read_samples(locus, buffer, samples);
    CHECK(samples == fibre.loci[locus]);
  }
}

TEST_CASE("Ties stretch a fibre, and what lies beyond them is left out", "[io][fibre]") {
  const std::string bytes = short_fibre().bytes();
  const testing::Imported down = import_bytes({bytes}, tied_at({{6, 503.8}, {2, 500}, {4, 502}}));
  check_channels(down, {500, 502, 503.8}, {11, 21, 31});
  CHECK(down.counts.outside_well == 2);
  check_channels(import_bytes({bytes}, tied_at({{0, 108}, {8, 100}})), {100, 102, 104, 106, 108},
                 {41, 31, 21, 11, 1});
  check_channels(import_bytes({bytes}, tied_at({{3, 0}})), {1, 3, 5}, {21, 31, 41});
  check_channels(import_bytes({bytes}, tied_at({{1, 70}, {3, 74}}, true)), {70, 72, 74},
                 {11, 21, 31});
}

TEST_CASE("Ties that cannot be right are refused or doubted", "[io][fibre]") {
  const std::string bytes = short_fibre().bytes();
  CHECK_THROWS_WITH(import_bytes({bytes}, tied_at({{0, 0}, {4, 4}, {8, 0}})),
                    Contains("turns back"));
  CHECK_THROWS_WITH(import_bytes({bytes}, tied_at({{0, 0}, {0, 4}})), Contains("two depths"));
  CHECK_THROWS_WITH(import_bytes({bytes}, tied_at({{1, 0}}, true)), Contains("two or more"));
  CHECK_THROWS_WITH(import_bytes({bytes}, tied_at({{90, 0}})), Contains("no channel"));
  CHECK_THAT(import_bytes({bytes}, tied_at({{0, 0}, {8, 26.2}})).warnings,
             Contains("3.2") && Contains("units"));
  CHECK_THAT(import_bytes({bytes}, tied_at({{0, 0}, {4, 26.2}}, true)).warnings, Contains("units"));
}

TEST_CASE("What PRODML leaves unsaid is warned of", "[io][fibre]") {
  ProdmlFibre fibre = short_fibre();
  fibre.acquisition = {{"GaugeLength", ""}};
  fibre.raw = {{"RawDescription", ""}, {"StartLocusIndex", -2.0}};
  const testing::Imported imported = import_bytes({fibre.bytes()});
  check_channels(imported, {0, 2, 4}, {21, 31, 41});
  CHECK_THAT(imported.warnings, Contains("no depth calibration") && Contains("gauge length") &&
                                    Contains("no source position") && Contains("'record'"));
  const ImportOptions on_a_map{.map = {{Field::source_north, FromOrder{.values = {6.1e6}}}}};
  CHECK_THAT(import_bytes({fibre.bytes()}, on_a_map).warnings, Contains("'wellhead'"));
}

TEST_CASE("The last calibration of a PRODML file gives the depths", "[io][fibre]") {
  ProdmlFibre fibre = short_fibre();
  fibre.facility["FacilityLengthUnit"] = "ft";
  // A lead-in of one depth, the way down, and the start of the way back.
  fibre.calibrations = {{{0, 7}, {4, 33}}, {{0, 1000}, {1, 1000}, {2, 1006}, {3, 1012}, {4, 1006}}};
  check_channels(import_bytes({fibre.bytes()}), {304.8, 306.6288, 308.4576}, {11, 21, 31});
  check_channels(import_bytes({fibre.bytes()}, tied_at({{6, 0}})), {0, 2}, {31, 41});
  CHECK_THROWS_WITH(import_bytes({fibre.bytes(), short_fibre().bytes()}), Contains("only some"));
  fibre.facility["FacilityKind"] = "pipeline";
  CHECK_THAT(import_bytes({fibre.bytes()}).warnings, Contains("no depth calibration"));
}

TEST_CASE("A fibre follows its well, and keeps its order where the well rises", "[io][fibre]") {
  ImportOptions options = tied_at({{0, 100}});
  options.well = survey::WellPath({{0, 120, 90}, {105, 120, 90}});
  options.wellhead = survey::Point(10, 20, 500);
  options.in_tool_frame = true;
  const testing::Imported imported = import_bytes({short_fibre().bytes()}, options);
  check_channels(imported, {450, 449, 448}, {1, 11, 21});
  CHECK(imported.layout.receivers[0].y() == Approx(20 + 50 * std::numbers::sqrt3));
  CHECK_FALSE(imported.layout.in_tool_frame);
  CHECK(imported.layout.tool_axes.empty());
}

TEST_CASE("A fibre's strain becomes its rate", "[io][fibre]") {
  constexpr double rate = 2 * std::numbers::pi * 25;
  ProdmlFibre fibre{.loci = {std::vector<float>(100)}};
  for (int sample = 0; sample < 100; ++sample) {
    fibre.loci[0][sample] = static_cast<float>(5 + std::sin(rate * 0.002 * sample));
  }
  ImportOptions options;
  SECTION("by its description") {
    fibre.raw = {{"RawDescription", "Strain"}};
  }
  SECTION("by the unit of its optical phase") {
    fibre.raw = {{"RawDescription", "Single pulse"}, {"RawDataUnit", "rad * 2PI/2^16"}};
  }
  SECTION("by the user's word") {
    options.sensed = Sensed::strain;
  }
  const testing::Imported imported = import_bytes({fibre.bytes()}, options);
  for (int sample = 2; sample < 98; ++sample) {
    CHECK(imported.traces.trace(0, 0, 0, 2)[sample] / rate ==
          Approx(std::cos(rate * 0.002 * sample)).margin(1e-3));
  }
}

TEST_CASE("PRODML files are shots in their order, timed from their triggers", "[io][fibre]") {
  ProdmlFibre fibre = short_fibre();
  fibre.triggers = {2000};
  ProdmlFibre louder = fibre;
  louder.loci[0][0] = 7;
  const FromOrder easts{.values = {100, 50, 100}, .counted = FromOrder::Counted::files};
  const testing::Imported imported = import_bytes({fibre.bytes(), fibre.bytes(), louder.bytes()},
                                                  {.map = {{Field::source_east, easts}}});
  CHECK(imported.layout.sources == std::vector<survey::Point>{{0, 100, 0}, {0, 50, 0}});
  CHECK(imported.layout.start == -0.002);
  check_channels(imported, {0, 2, 4, 6, 8}, {4, 11, 21, 31, 41});
}

TEST_CASE("Files of different fibres are not joined", "[io][fibre]") {
  ProdmlFibre other = short_fibre();
  other.acquisition = {{"GaugeLength", 4.0}};
  CHECK_THROWS_WITH(import_bytes({short_fibre().bytes(), other.bytes()}),
                    Contains("file2: has a gauge of 4 m"));
  other.acquisition = {};
  other.raw = {{"RawDescription", "Strain"}};
  CHECK_THROWS_WITH(import_bytes({short_fibre().bytes(), other.bytes()}),
                    Contains("file2: holds another quantity"));
  CHECK_THROWS_WITH(import_bytes({other.bytes(), short_fibre_segy().bytes()}),
                    Contains("only one of them is PRODML"));
}

TEST_CASE("One-component SEG-Y is a fibre, tied by channel or by distance", "[io][fibre]") {
  const std::string bytes = short_fibre_segy().bytes();
  ImportOptions options = tied_at({{2, 300}, {5, 303}}, true);
  options.gauge = 8;
  const testing::Imported imported = import_bytes({bytes}, options);
  check_channels(imported, {300, 301, 302, 303}, {11, 21, 31, 41});
  CHECK(imported.layout.gauge == 8);
  CHECK(imported.warnings.empty());

  options = tied_at({{150, 0}});
  CHECK_THROWS_WITH(import_bytes({bytes}, options), Contains("map 'fibre_distance'"));
  options.map.push_back({Field::fibre_distance, FromOrder{.first = 148, .step = 1.5}});
  check_channels(import_bytes({bytes}, options), {1, 2.5, 4}, {21, 31, 41});
  CHECK_THROWS_WITH(import_bytes({testing::nine_component_survey(1, 1).bytes()}, {.gauge = 8}),
                    Contains("horizontal component"));
}

TEST_CASE("A text header that gives a gauge length marks a fibre", "[io][fibre]") {
  const auto [line, gauge] = GENERATE(table<std::string, double>({
      {"C 7 GAUGE LENGTH: 10 M", 10},
      {"C12 Gauge Length (ft) = 33.5", 10.2108},
      {"C12 DAS, gauge_length=7.14m, spacing 1 m", 7.14},
      {"C12 GAUGE LENGTH 20FT.", 6.096},
      {"C12 GAUGE LENGTH: UNKNOWN, SPACING 1 M", 0},
      {"C12 PRESSURE GAUGE AT 2000 M", 0},
  }));
  testing::SegyFile file = short_fibre_segy();
  file.text = line;
  ImportOptions options{.map = {{Field::receiver_depth, FromOrder{}}}};
  const survey::GatherLayout layout = import_bytes({file.bytes()}, options).layout;
  CHECK(layout.gauge == Approx(gauge));
  CHECK((layout.measurand == survey::Measurand::strain_rate) == (gauge > 0));

  options.sensed = Sensed::velocity;
  CHECK(import_bytes({file.bytes()}, options).layout.measurand == survey::Measurand::velocity);
  testing::SegyFile geophones = testing::nine_component_survey(1, 1);
  geophones.text = line;
  CHECK(import_bytes({geophones.bytes()}).layout.measurand == survey::Measurand::velocity);
}

TEST_CASE("A fibre's depths are read from a table", "[io][fibre]") {
  const testing::Sandbox box;
  const FibreDepths depths = read_fibre_depths(box.write(
      "taps.csv", "Tap test\nFiber distance (km);Measured Depth (ft)\n2,5;1000\n0,1;\n2,2;0\n"));
  CHECK(depths.ties == std::vector<FibreTie>{{2200, 0}, {2500, 304.8}});
  CHECK_FALSE(depths.by_channel);
  CHECK(read_fibre_depths(box.write("loci.csv", "locus,md\n3,0\n9,6\n")).by_channel);
  CHECK_THROWS_WITH(read_fibre_depths(box.write("md.csv", "x,md\n3,0\n")),
                    Contains("'distance' or 'channel'"));
}

TEST_CASE("PRODML that contradicts itself is refused", "[io][fibre]") {
  using Change = std::function<void(ProdmlFibre&)>;
  const auto [change, cause] = GENERATE(table<Change, std::string>({
      {[](ProdmlFibre& file) { file.raw["NumberOfLoci"] = 3.0; }, "NumberOfLoci is 3"},
      {[](ProdmlFibre& file) { file.raw["OutputDataRate"] = 0.0; }, "interval"},
      {[](ProdmlFibre& file) { file.raw["OutputDataRate"] = 510.0; }, "OutputDataRate gives"},
      {[](ProdmlFibre& file) { file.raw["StartLocusIndex"] = 1e18; }, "StartLocusIndex"},
      {[](ProdmlFibre& file) { file.acquisition["GaugeLength"] = -10.0; }, "GaugeLength"},
      {[](ProdmlFibre& file) { file.acquisition["GaugeLength"] = std::nan(""); }, "GaugeLength"},
      {[](ProdmlFibre& file) { file.acquisition["GaugeLength.uom"] = "ns"; }, "no length"},
      {[](ProdmlFibre& file) { file.acquisition["SpatialSamplingInterval"] = ""; }, "Spatial"},
      {[](ProdmlFibre& file) { file.times = {0, 2000, 6000}; }, "at sample 3"},
      {[](ProdmlFibre& file) { file.times = {0, 2000}; }, "2 times for 3 samples"},
      {[](ProdmlFibre& file) { file.is_written = false; }, "does not hold"},
  }));
  ProdmlFibre fibre = short_fibre();
  fibre.is_compressed = GENERATE(false, true);
  change(fibre);
  CHECK_THROWS_WITH(import_bytes({fibre.bytes()}), Contains("file1: ") && Contains(cause));
}

TEST_CASE("PRODML that is cut short is refused", "[io][fibre]") {
  const std::string bytes = short_fibre().bytes();
  CHECK_THROWS_WITH(import_bytes({bytes.substr(0, bytes.size() - 1)}),
                    Contains("file1: ") && Contains("truncated"));
}

TEST_CASE("A reader that crashes, loops or wants all memory only has its file refused", "[io]") {
  using Reader = std::function<std::string()>;
  const Reader reader =
      GENERATE(Reader([] { return std::to_string(std::raise(SIGSEGV)); }),
               Reader([] { return std::string(std::size_t{1} << 30, 'x'); }), Reader([] {
                 while (std::raise(0) == 0) {
                 }
                 return std::string();
               }));
  CHECK_THROWS_MATCHES(read_in_isolation("a.h5", 0, reader), core::InputError,
                       Catch::Message("a.h5: is damaged: reading it makes the HDF5 library crash, "
                                      "loop or run out of memory"));
}

}  // namespace
}  // namespace anisovsp::io
