#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/tomo/tomography.hpp"
#include "io/readers.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"
#include "tomo_output.hpp"

namespace anisovsp::stage {
namespace {

const std::array<std::string, 5> tomo_held_keys{"vp0", "vs0", "epsilon", "delta", "gamma"};

Option tomo_options() {
  const tomo::Options usual;
  const auto length = [](const std::string& name, const std::string& help) {
    return Option(Kind::number, name, help).unit("m").above(0);
  };
  const auto held = [](const std::string& name) {
    return Option(Kind::numbers, name, "Hold " + name + " at one value, or one for each layer");
  };
  return Option::table(
      "tomo", "TI constants in layers or blocks, from P, SV and SH traveltimes",
      with_checkpoint_options(
          {Option(Kind::numbers, "layers",
                  "Tops of flat layers; without them the rock is homogeneous")
               .unit("m"),
           length("height", "Cut the rock into smoothed rows no thicker than this"),
           length("width", "Make an image, of blocks no wider than this"),
           Option(Kind::text, "method", "Exact TI rays, or the published ellipses")
               .one_of({"exact", "elliptical"})
               .by_default("exact"),
           Option(Kind::text, "arrivals", "What was picked; first arrivals include head waves")
               .one_of({"first", "direct"})
               .by_default("first"),
           Option(Kind::text, "axis",
                  "Of the ellipses; by default the one that the rays are nearer to")
               .one_of({"horizontal", "vertical"}),
           Option(Kind::number, "aperture", "Ellipses use the rays this near to their axis")
               .unit("degrees")
               .above(0)
               .at_most(90)
               .by_default(usual.aperture),
           Option(Kind::texts, "waves", "Use only these").one_of(survey::ti_wave_names),
           Option(Kind::number, "error",
                  "Of the times that state none; by default from the residuals")
               .unit("s")
               .above(0),
           Option(Kind::number, "smoothing",
                  "Its weight across the layering; by default from the errors")
               .at_least(0)
               .at_most(1e6),
           Option(Kind::number, "smoothing_along",
                  "How many times stronger it is along the layering")
               .above(0)
               .at_most(1e3)
               .by_default(usual.smoothing.along),
           Option(Kind::number, "smoothing_anisotropy",
                  "How many times stronger it is for Thomsen's parameters")
               .above(0)
               .at_most(1e3)
               .by_default(usual.smoothing.anisotropy),
           held("vp0").unit("m/s").above(20),
           held("vs0").unit("m/s").above(20),
           held("epsilon").above(-0.5),
           held("delta").above(-0.5),
           held("gamma").above(-0.5),
           Option(Kind::text, "loss", "A robust loss gives wild picks little weight")
               .one_of({"robust", "squares"})
               .by_default("robust"),
           Option(Kind::integer, "iterations", "The most steps of the fit")
               .at_least(1)
               .at_most(1e4)
               .by_default(usual.iterations),
           Option(Kind::integer, "error_samples",
                  "Random solutions behind the sigmas of a large model")
               .at_least(4)
               .at_most(1e4)
               .by_default(usual.error_samples),
           length("checkerboard", "Test the resolution with squares of this side"),
           Option(Kind::text, "length_unit",
                  "Of the table's positions, where its header names none")
               .one_of({"m", "ft"}),
           Option(Kind::text, "time_unit", "Of the table's times, where its header names none")
               .one_of({"s", "ms"}),
           Option(Kind::path, "tables", "A folder for tables of the cells and the residuals")
               .written_folder(tomo_table_names),
           pictures_option()}));
}

tomo::Options read_tomo_options(const core::Settings& given) {
  const auto list = [&](const std::string& key) {
    return given.has(key) ? given.numbers(key) : std::vector<double>{};
  };
  tomo::Options options{
      .mesh = {list("layers"), given.optional_number("height"), given.optional_number("width")},
      .method = given.text("method") == "exact" ? tomo::Method::exact : tomo::Method::elliptical,
      .arrivals =
          given.text("arrivals") == "first" ? tomo::Arrivals::first : tomo::Arrivals::direct,
      .aperture = given.number("aperture"),
      .smoothing = {given.optional_number("smoothing"), given.number("smoothing_along"),
                    given.number("smoothing_anisotropy")},
      .is_robust = given.text("loss") == "robust",
      .iterations = static_cast<int>(given.integer("iterations")),
      .error_samples = static_cast<int>(given.integer("error_samples")),
      .checkerboard = given.optional_number("checkerboard")};
  if (given.has("axis")) {
    options.axis = given.text("axis") == "vertical" ? tomo::Axis::vertical : tomo::Axis::horizontal;
  }
  std::ranges::transform(tomo_held_keys, options.held.begin(), list);
  return options;
}

survey::Traveltimes read_tomo_times(const Invocation& call) {
  const core::Settings& given = call.options;
  const auto unit = [&](const std::string& key) { return given.has(key) ? given.text(key) : ""; };
  survey::Traveltimes times =
      io::read_traveltimes(call.input(), {unit("length_unit"), unit("time_unit")});
  if (given.has("waves")) {
    const std::vector<std::string> wanted = given.texts("waves");
    std::erase_if(times, [&](const survey::Traveltime& pick) {
      return std::ranges::count(wanted, survey::ti_wave_names[index_of(pick.wave)]) == 0;
    });
  }
  const double error = given.optional_number("error").value_or(survey::unmeasured);
  for (survey::Traveltime& pick : times) {
    pick.error = std::isnan(pick.error) ? error : pick.error;
  }
  return times;
}

Outcome run_tomo(const Invocation& call) {
  survey::Traveltimes times;
  call.ranks.together([&] { times = read_tomo_times(call); });
  if (call.output && call.output->extension() == ".las" && call.options.has("width")) {
    throw core::InputError("{}: a log cannot hold an image; use .h5 or .csv", call.destination());
  }
  const parallel::Checkpoint checkpoint = call.checkpoint();
  const tomo::Options options = read_tomo_options(call.options);
  survey::Results results = naming_refusals(call.input().name(), [&] {
    return tomo::invert(times, options, call.ranks, call.reporter, checkpoint);
  });
  Outcome outcome = tomo_outcome(results);
  add_tomo_tables(call, results, outcome);
  outcome.result = std::move(results);
  return outcome;
}

}  // namespace

Command tomo_command() {
  return {.options = tomo_options(),
          .input = "TIMES",
          .input_help = "A table of traveltimes",
          .output_help = "The results: all in HDF5, or the cells in CSV or LAS",
          .output_extensions = io::results_extensions,
          .example = "anisovsp tomo times.csv --layers 0,100,200 -o layers.h5 --pictures pictures",
          .run = run_tomo};
}

}  // namespace anisovsp::stage
