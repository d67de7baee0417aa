#include "anisovsp/core/error.hpp"
#include "anisovsp/tomo/synthetic.hpp"
#include "io/products.hpp"
#include "setup/medium.hpp"
#include "setup/positions.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

Option traveltimes_options() {
  const auto change = [](const std::string& name, const std::string& help) {
    return Option(Kind::number, name, help).unit("%").above(-100).by_default(0);
  };
  return Option::table(
      "traveltimes", "Synthetic P, SV and SH times of a case's survey, by exact TI rays",
      {Option(Kind::texts, "waves", "The waves")
           .one_of(survey::ti_wave_names)
           .by_default("P,SV,SH"),
       Option(Kind::text, "arrivals", "First arrivals include head waves")
           .one_of({"first", "direct"})
           .by_default("first"),
       Option(Kind::number, "noise", "Standard deviation of Gaussian noise")
           .unit("s")
           .at_least(0)
           .by_default(0),
       Option(Kind::integer, "seed", "Of the noise").at_least(0).by_default(1),
       Option(Kind::number, "block", "Size of the blocks that hold anomalies").unit("m").above(0),
       Option(Kind::tables, "anomaly", "Gaussian changes of speed in the plane of the survey")
           .with({Option(Kind::numbers, "center", "North, east and down").unit("m").length(3),
                  Option(Kind::numbers, "radii", "Across and down, to where it falls to 1 / e")
                      .unit("m")
                      .length(2)
                      .above(0),
                  change("vp", "Change of the P speeds at the centre"),
                  change("vs", "Change of the S speeds at the centre")})});
}

tomo::Synthetic read_synthetic_times_study(const Invocation& call) {
  const core::Settings& given = call.options;
  const survey::Medium medium = setup::read_medium(call.study, call.reporter);
  if (!std::holds_alternative<survey::Layers>(medium)) {
    call.study.reject(
        "medium",
        "is given on a grid, and rays need flat layers: [[layer]]s, a log, or results by depth");
  }
  tomo::Synthetic study{.sources = setup::read_positions(call.study.table("source")),
                        .receivers = setup::read_positions(call.study.table("receivers")),
                        .layers = std::get<survey::Layers>(medium),
                        .arrivals = given.text("arrivals") == "first" ? tomo::Arrivals::first
                                                                      : tomo::Arrivals::direct,
                        .noise = given.number("noise"),
                        .seed = static_cast<std::uint64_t>(given.integer("seed"))};
  for (const survey::TiWave wave : survey::ti_waves) {
    if (std::ranges::count(given.texts("waves"), survey::ti_wave_names[index_of(wave)]) > 0) {
      study.waves.push_back(wave);
    }
  }
  if (given.has("anomaly")) {
    study.block = given.number("block");
    for (const core::Settings& anomaly : given.tables("anomaly")) {
      const std::vector<double> radii = anomaly.numbers("radii");
      study.anomalies.push_back({survey::Point(anomaly.numbers("center").data()), radii[0],
                                 radii[1], anomaly.number("vp"), anomaly.number("vs")});
    }
  }
  return study;
}

void warn_of_missing_shear(const tomo::Synthetic& study, const core::Reporter& reporter) {
  const auto is_in_water = [&](const survey::Point& point) {
    return survey::is_fluid(survey::rock_at(study.layers, point));
  };
  if (study.waves.back() != survey::TiWave::p && survey::is_fluid(study.layers.front().rock) &&
      (std::ranges::any_of(study.sources, is_in_water) ||
       std::ranges::any_of(study.receivers, is_in_water))) {
    reporter.warn(
        "water carries no S waves, so the sources and receivers in it have no SV or SH times");
  }
}

Outcome run_traveltimes(const Invocation& call) {
  const tomo::Synthetic study = read_synthetic_times_study(call);
  const double began = MPI_Wtime();
  const survey::Traveltimes times =
      naming_refusals(call.study.place(), [&] { return tomo::synthesise(study, call.ranks); });
  const double seconds = MPI_Wtime() - began;
  warn_of_missing_shear(study, call.reporter);
  const std::string output = call.destination();
  return {fmt::format("Wrote {} synthetic times to {}.\n", times.size(), printable(output)),
          {{"output", output}, {"times", times.size()}, {"seconds", seconds}},
          io::table_of(times)};
}

}  // namespace

Command traveltimes_command() {
  return {.options = traveltimes_options(),
          .input = "CASE",
          .input_help = "The case file",
          .case_input = CaseInput::always,
          .output_help = "The table of times",
          .output_extensions = {".csv"},
          .default_output = "times.csv",
          .example = "anisovsp traveltimes inputs/tomography/layered.toml -o times.csv",
          .reads_tables = survey_and_medium_tables,
          .run = run_traveltimes};
}

}  // namespace anisovsp::stage
