#include <cmath>

#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "support/catch.hpp"
#include "support/prodml_files.hpp"
#include "support/program.hpp"
#include "support/synthetic_survey.hpp"

namespace anisovsp::drivers {
namespace {

constexpr elastic::Thomsen rock_around_fibre{
    .vp0 = 3, .vs0 = 1.6, .epsilon = 0.2, .delta = 0.08, .gamma = 0.1};

// Writes shot1.h5 and so on, with exact strain rates in a vertical well and noise of 0.2% of each
// shot's peak. Channels are 10 m apart from `top`, and each one's gauge reaches to its neighbours.
// The fibre is 2% longer than the well, and its first channel is 204 m from the interrogator.
std::vector<std::string> write_fibre_shots(const testing::Sandbox& box,
                                           const std::vector<survey::Point>& shots, double top,
                                           int channels) {
  std::vector<survey::Point> ends;
  for (int end = -1; end <= channels; ++end) {
    ends.emplace_back(0, 0, top + 10 * end);
  }
  const testing::SyntheticSurvey exact(elastic::from_thomsen(rock_around_fibre), 40, shots, ends,
                                       {2});
  core::Random random{1};
  std::vector<std::string> names;
  for (core::Index shot = 0; shot < std::ssize(shots); ++shot) {
    testing::ProdmlFibre fibre{
        .acquisition = {{"GaugeLength", 20.4}, {"SpatialSamplingInterval", 10.2}},
        .raw = {{"StartLocusIndex", 20.0}}};
    float peak = 0;
    for (int channel = 0; channel < channels; ++channel) {
      std::vector<float>& rate = fibre.loci.emplace_back(exact.layout.samples);
      std::ranges::transform(exact.traces.trace(shot, 0, channel + 2, 2),
                             exact.traces.trace(shot, 0, channel, 2), rate.begin(),
                             [](float below, float above) { return (below - above) / 20; });
      peak = std::max({peak, std::ranges::max(rate), -std::ranges::min(rate)});
    }
    for (std::vector<float>& rate : fibre.loci) {
      for (float& sample : rate) {
        sample += 0.002F * peak * static_cast<float>(random.normal());
      }
    }
    names.push_back(box.write("shot" + std::to_string(shot + 1) + ".h5", fibre.bytes()));
  }
  return names;
}

// To raw.h5, with the shots' positions and the ties in tables. It must give no warning.
void import_fibre_survey(const testing::Sandbox& box, const std::vector<survey::Point>& shots,
                         double top, int channels) {
  std::string positions = "shot,northing\n";
  for (std::size_t shot = 0; shot < shots.size(); ++shot) {
    positions += std::to_string(shot + 1) + ',' + std::to_string(shots[shot].x()) + '\n';
  }
  box.write("shots.csv", positions);
  box.write("taps.csv", "distance,md\n204," + std::to_string(top) + "\n1224," +
                            std::to_string(top + 1000) + '\n');
  box.write("case.toml", R"([import]
    fibre_depths = "taps.csv"
    map = [{ field = "source_north", table = "shots.csv" }])");
  std::vector<std::string> words{"import", "--case", "case.toml", "-o", "raw.h5"};
  std::ranges::copy(write_fibre_shots(box, shots, top, channels), std::back_inserter(words));
  const testing::Call call = box.call(words, 2);
  REQUIRE(call.status == 0);
  CHECK_THAT(call.errors, !Catch::Contains("warning"));
}

TEST_CASE("A walkaway over a fibre gives epsilon and delta", "[cli][fibre]") {
  const testing::Sandbox box;
  std::vector<survey::Point> shots;
  for (int north = -800; north <= 800; north += 50) {
    shots.emplace_back(north + 7, 0, 0);
  }
  import_fibre_survey(box, shots, 560, 9);
  box.ask({"measure", "raw.h5", "-o", "rows.h5"});
  for (const survey::Observation& row : io::read_observations(box.path("rows.h5"))) {
    REQUIRE_FALSE(row.polarization.allFinite());
  }
  const nlohmann::json level = box.ask({"vti", "rows.h5", "--vs0", "1600"}).at("levels").at(4);
  CHECK(level["depth"].get<double>() == Approx(600));
  CHECK(level["vp0"].get<double>() == Approx(3000).epsilon(0.005));
  CHECK(level["epsilon"].get<double>() == Approx(rock_around_fibre.epsilon).margin(0.025));
  CHECK(level["delta"].get<double>() == Approx(rock_around_fibre.delta).margin(0.025));
  CHECK_THAT(box.call({"vti", "rows.h5", "--method", "polarization"}).refusal(),
             Catch::Contains("polarization"));
}

TEST_CASE("A check shot over a fibre gives the vertical speed and times", "[cli][fibre]") {
  const testing::Sandbox box;
  import_fibre_survey(box, {{40, 0, 0}}, 400, 41);
  const nlohmann::json answer =
      box.ask({"checkshot", "raw.h5", "--layers", "0", "--delay", "0.0375"});
  const nlohmann::json& layer = answer.at("layers").at(0);
  CHECK(layer["vp"].get<double>() == Approx(3000).epsilon(0.003));
  CHECK(layer["inverse_qp"].get<double>() == Approx(0).margin(0.005));
  REQUIRE(answer.at("levels").size() == 41);
  for (const nlohmann::json& level : answer.at("levels")) {
    CHECK(level["vertical_time"].get<double>() ==
          Approx(level["depth"].get<double>() / 3000).margin(5e-4));
  }
}

TEST_CASE("A modelled fibre keeps its gauge through process, export and import", "[cli][fibre]") {
  const testing::Sandbox box;
  box.write("case.toml", R"(
    time = { duration = 0.3 }
    boundary = { width = 6 }
    source = { frequency = 10, forces = ["z"], positions = [[30, 0, 0]] }
    receivers = { record = "strain_rate", gauge = 7.5, positions = [[0, 0, 90], [0, 0, 95], [3, 0, 99]] }
    layer = [{ density = 2200, vp0 = 3000, vs0 = 1500 }]
    process = { step = [{ kind = "bandpass", corners = [1, 3, 25, 35] }] })");
  box.ask({"model", "case.toml", "-o", "modelled.h5"});
  box.ask({"process", "modelled.h5", "--case", "case.toml", "-o", "filtered.h5"});
  box.ask({"export", "filtered.h5", "-o", "fibre.sgy"});
  box.ask({"import", "fibre.sgy", "-o", "again.h5"});
  for (const char* name : {"modelled.h5", "filtered.h5", "fibre.sgy", "again.h5"}) {
    CHECK(box.ask({"info", name}).at("gauge") == 7.5);
  }
  const io::GathersReader before(box.path("filtered.h5"));
  const io::GathersReader after(box.path("again.h5"));
  CHECK(after.layout().measurand == survey::Measurand::strain_rate);
  const survey::Traces written = before.read(before.layout().all());
  const survey::Traces read = after.read(after.layout().all());
  CHECK(std::ranges::equal(written.values(), read.values()));
  CHECK(std::ranges::equal(written.mask(), read.mask()));
  CHECK_THAT(box.call({"export", "again.h5", "-o", "fibre.su"}).errors, Catch::Contains("gauge"));
}

TEST_CASE("A PRODML file that overruns HDF5's buffers gets one message", "[cli][fibre]") {
  const testing::Sandbox box;
  std::string bytes = testing::ProdmlFibre{.loci = {{1, 2}, {3, 4}}}.bytes();
  CHECK(box.ask({"info", box.write("sound.h5", bytes)}).at("gauge") == 10);
  // Before an attribute's name stand the sizes of its name, its type and its shape.
  bytes.replace(bytes.find("GaugeLength") - 4, 4, "\xFF\xFF\xFF\xFF");
  box.write("damaged.h5", bytes);
  CHECK_THAT(box.call({GENERATE("info", "import"), "damaged.h5"}).refusal(),
             Catch::Contains("damaged.h5: is damaged"));
}

}  // namespace
}  // namespace anisovsp::drivers
