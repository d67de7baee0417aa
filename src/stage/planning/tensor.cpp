#include "anisovsp/invert/tensor.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/elastic/singularities.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "planned_survey.hpp"
#include "stage/estimation/estimate_output.hpp"
#include "stage/estimation/estimation_options.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

using elastic::Symmetry;

void add_nearest_rocks(const elastic::Stiffness& rock, const core::Settings& options,
                       Outcome& outcome) {
  for (const Symmetry symmetry :
       {Symmetry::isotropic, Symmetry::ti, Symmetry::orthorhombic, Symmetry::monoclinic}) {
    const invert::NearestRock nearest = invert::nearest_rock(rock, symmetry, read_axes(options));
    const std::string& name = name_of(elastic::symmetry_names, symmetry);
    outcome.json["nearest"][name] = {{"distance", nearest.distance},
                                     {"axes", columns_json(nearest.axes)},
                                     {"parameters", values_json(nearest.parameters)},
                                     {"stiffness", constants_json(nearest.stiffness.constants())}};
    const bool has_own_parameters = symmetry != Symmetry::monoclinic;
    outcome.summary +=
        fmt::format("The nearest {} rock is {:.3f}% away\n{}", name, nearest.distance,
                    has_own_parameters ? quantities_text(nearest.parameters) : "");
  }
  outcome.json["nearest"]["triclinic"] = {{"distance", 0},
                                          {"axes", columns_json(elastic::Matrix3::Identity())},
                                          {"parameters", Json::object()},
                                          {"stiffness", constants_json(rock.constants())}};
}

void add_singularities(const elastic::Stiffness& rock, Outcome& outcome) {
  const elastic::Singularities found = elastic::shear_singularities(rock);
  outcome.json["singularities"] = Json::array();
  outcome.json["singularities_are_isolated"] = found.are_isolated;
  outcome.summary += found.are_isolated
                         ? "The S waves have one speed at (polar angle, azimuth)\n"
                         : "The S waves have one speed along whole lines of directions\n";
  for (const elastic::Vector3& normal : found.normals) {
    const double polar = elastic::polar_angle(normal);
    const double azimuth = elastic::azimuth_angle(normal);
    outcome.json["singularities"].push_back({{"polar", polar}, {"azimuth", azimuth}});
    outcome.summary += found.are_isolated ? fmt::format("  {:6.2f} {:7.2f}\n", polar, azimuth) : "";
  }
}

std::vector<elastic::Vector3> tabulated_normals(const core::Settings& options) {
  std::vector<elastic::Vector3> normals = given_normals(options);
  if (normals.empty()) {
    for (int polar = 0; polar <= 90; polar += 5) {
      for (int azimuth = 0; azimuth < 360; azimuth += 5) {
        normals.push_back(elastic::direction(polar, azimuth));
      }
    }
  }
  return normals;
}

// The rock that is analysed, and the levels of the synthetic table.
struct AnalysedRocks {
  elastic::Stiffness rock;
  std::map<double, elastic::Stiffness> levels{};
};

AnalysedRocks rocks_at_levels(const Invocation& call) {
  const double chosen = chosen_depth(call);
  const bool uses_all = call.options.has("observations") && !call.options.has("depth");
  const std::vector<double> depths = uses_all ? planned_depths(call) : std::vector{chosen};
  const PlannedRocks rocks(call, depths);
  AnalysedRocks analysed{rocks.at(chosen)};
  for (const double depth : depths) {
    analysed.levels[depth] = rocks.at(depth);
  }
  return analysed;
}

survey::Rock average_over_interval(const Invocation& call) {
  const core::Settings& options = call.options;
  const std::vector<double> ends = options.numbers("interval");
  if (options.has("depth")) {
    options.reject("interval", "cannot be given together with depth");
  }
  if (!call.input_is_case) {
    options.reject("interval", "needs a case with layers or a log, not a single tensor");
  }
  if (ends[1] <= ends[0]) {
    options.reject("interval", "must be a top, and then a bottom that lies below it");
  }
  const PlannedRocks rocks(call, ends);
  if (!survey::is_flat(rocks.layers())) {
    options.reject("interval", "needs flat layers, and a layer of this case dips");
  }
  if (survey::is_fluid(survey::rock_at(rocks.layers(), {0, 0, ends[0]}))) {
    options.reject("interval", "begins in the water; it must lie below the sea bed");
  }
  return survey::average_between(rocks.layers(), ends[0], ends[1]);
}

// The average is one level, in the middle of its interval.
AnalysedRocks rock_of_interval(const Invocation& call, Outcome& outcome) {
  const survey::Rock mean = average_over_interval(call);
  const std::vector<double> ends = call.options.numbers("interval");
  outcome.summary =
      fmt::format("The long-wave average from {:g} to {:g} m, of density {:.1f} kg/m^3", ends[0],
                  ends[1], mean.density);
  outcome.json["interval"] = ends;
  outcome.json["density"] = mean.density;
  for (const auto& [name, quality] : {std::pair("qp", mean.qp), std::pair("qs", mean.qs)}) {
    outcome.json[name] = std::isfinite(quality) ? Json(quality) : Json();
    outcome.summary += std::isfinite(quality) ? fmt::format(", {} {:.1f}", name, quality) : "";
  }
  outcome.summary += '\n';
  return {mean.stiffness, {{(ends[0] + ends[1]) / 2, mean.stiffness}}};
}

survey::Observations synthetic_rows(const Invocation& call, const AnalysedRocks& rocks) {
  const core::Settings& options = call.options;
  const std::vector<std::string> waves = options.texts("waves");
  const double percent = options.number("slowness_error");
  const double degrees = options.number("polarization_error");
  core::Random random{static_cast<std::uint64_t>(options.integer("seed"))};
  survey::Observations rows;
  for (const auto& [depth, rock] : rocks.levels) {
    for (survey::Observation row : planned_rows(call, rock, depth)) {
      invert::add_noise(row, percent, degrees, random);
      if (std::ranges::count(waves, name_of(survey::wave_names, row.wave)) > 0) {
        rows.push_back(row);
      }
    }
  }
  return rows;
}

void add_synthetic_rows(const Invocation& call, const AnalysedRocks& rocks, Outcome& outcome) {
  const std::filesystem::path path = call.options.path("observations");
  survey::Observations rows = synthetic_rows(call, rocks);
  outcome.summary +=
      fmt::format("Wrote {} synthetic rows to {}.\n", rows.size(), printable(path.string()));
  outcome.json["observations"] = rows.size();
  outcome.files[path] = std::move(rows);
}

Outcome run_tensor(const Invocation& call) {
  Outcome outcome{"", Json::object()};
  const AnalysedRocks rocks =
      call.options.has("interval") ? rock_of_interval(call, outcome) : rocks_at_levels(call);
  const elastic::Stiffness& rock = rocks.rock;
  const invert::Quantities splitting = invert::splitting_of(rock);
  outcome.summary += fmt::format("Stiffness over density, in km^2/s^2\n{}Vertical S waves\n{}",
                                 constants_text(rock.constants()), quantities_text(splitting));
  outcome.json.update(values_json(splitting));
  outcome.json["stiffness"] = constants_json(rock.constants());
  add_nearest_rocks(rock, call.options, outcome);
  add_singularities(rock, outcome);
  if (const auto host = read_fracture_host(call.options)) {
    const invert::Quantities fractures = invert::nearest_fractures(rock, *host);
    outcome.summary += "Fractures\n" + quantities_text(fractures);
    outcome.json["fractures"] = values_json(fractures);
  }
  if (call.options.has("observations")) {
    add_synthetic_rows(call, rocks, outcome);
  }
  hand_over(invert::wave_table(rock, tabulated_normals(call.options)), call.reporter, outcome);
  return outcome;
}

std::vector<Option> tensor_options() {
  std::vector<Option> options = planned_options();
  options.insert(
      options.end(),
      {Option(Kind::numbers, "interval",
              "Top and bottom: analyse the Backus average of a case between them")
           .unit("m")
           .length(2),
       axes_option(), fractures_option(),
       Option(Kind::path, "observations", "Write a synthetic table here, for every level of a case")
           .written(hdf5_or_csv_extensions)
           .incidental(),
       Option(Kind::texts, "waves", "Of that table")
           .one_of({"P", "S1", "S2"})
           .by_default("P,S1,S2"),
       Option(Kind::number, "slowness_error", "Noise in that table")
           .unit("%")
           .at_least(0)
           .by_default(0),
       Option(Kind::number, "polarization_error", "Noise in that table")
           .unit("degrees")
           .at_least(0)
           .by_default(0),
       Option(Kind::integer, "seed", "Of the noise").at_least(0).by_default(0), pictures_option()});
  return options;
}

}  // namespace

Command tensor_command() {
  return {.options = Option::table(
              "tensor", "Analyse a given tensor: symmetry, fractures and waves", tensor_options()),
          .input = "MATRIX_OR_CASE",
          .input_help = "Six rows of six numbers, or a case file",
          .case_input = CaseInput::if_toml,
          .output_help = "Velocities and polarizations by direction, in HDF5 or CSV",
          .output_extensions = hdf5_or_csv_extensions,
          .example = "anisovsp tensor inputs/vacuum/case.toml --observations observations.csv",
          .reads_tables = survey_and_medium_tables,
          .run = run_tensor};
}

}  // namespace anisovsp::stage
