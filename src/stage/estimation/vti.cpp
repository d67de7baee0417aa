#include "anisovsp/invert/vti.hpp"

#include <map>

#include "anisovsp/core/error.hpp"
#include "estimate_output.hpp"
#include "estimation_options.hpp"
#include "io/readers.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

using invert::VtiEstimate;

// S slowness in s/km by depth, from a curve of speeds or of sonic slownesses.
std::map<double, double> read_shear_log(const io::Source& source) {
  const io::Table log =
      io::read_log(source, {{"depth", io::Quantity::length, true, {"tvd", "dept"}},
                            {"vs0", io::Quantity::speed, false, {"vs"}},
                            {"dts", io::Quantity::slowness, false, {"dtsm", "dtsh"}}});
  std::map<double, double> slownesses;
  for (core::Index row = 0; row < log.rows(); ++row) {
    const double slowness =
        log.has("vs0") ? 1000 / log.number_or_nan(row, "vs0") : log.number_or_nan(row, "dts");
    if (slowness < 0.1 || slowness > 50) {
      log.reject(row, fmt::format("no rock has an S speed of {:g} m/s; name the unit in the header",
                                  1000 / slowness));
    }
    if (!std::isnan(slowness)) {
      slownesses[log.number(row, "depth")] = slowness;
    }
  }
  if (slownesses.empty()) {
    throw core::InputError("{}: has no values of vs0, vs, dts, dtsm or dtsh", source.name());
  }
  return slownesses;
}

// Seismic waves feel the mean slowness over tens of metres. A sparse log is interpolated.
double logged_speed(const std::map<double, double>& log, double depth, double window) {
  const double reach = std::max(window / 2, 15.0);
  if (depth < log.begin()->first - reach || depth > log.rbegin()->first + reach) {
    return survey::unmeasured;
  }
  constexpr int samples = 201;
  double sum = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const double at = std::clamp(depth + reach * (2.0 * sample / (samples - 1) - 1),
                                 log.begin()->first, log.rbegin()->first);
    const auto below = log.lower_bound(at);
    const auto above = below->first == at ? below : std::prev(below);
    const double share = above == below ? 0 : (at - above->first) / (below->first - above->first);
    sum += std::lerp(above->second, below->second, share);
  }
  return 1000 * samples / sum;
}

invert::VtiOptions read_vti_options(const core::Settings& given) {
  invert::VtiOptions options{
      .method = named<invert::VtiMethod>(invert::vti_method_names, given.text("method")),
      .errors = read_data_errors(given),
      .vs0_error = given.number("vs0_error"),
      .fits_tilt = given.flag("tilted")};
  if (options.fits_tilt && options.method == invert::VtiMethod::weak) {
    given.reject("tilted", "needs an exact method: the weak formula has a vertical axis");
  }
  if (given.has("vs0") && given.has("vs0_log")) {
    given.reject("vs0_log", "cannot be given together with vs0");
  }
  if (given.has("vs0")) {
    options.vs0 = [speed = given.number("vs0")](double) { return speed; };
  } else if (given.has("vs0_log")) {
    options.vs0 = [log = read_shear_log(io::source_of(given, "vs0_log")),
                   window = given.number("window")](double depth) {
      return logged_speed(log, depth, window);
    };
  }
  return options;
}

Json vti_level_json(const VtiEstimate& estimate, const survey::Observations& rows) {
  invert::Quantities parameters;
  for (const std::string& name : invert::vti_parameter_names) {
    parameters.push_back(invert::quantity_named(estimate.parameters, name));
  }
  Json level = {{"depth", estimate.depth},
                {"failure", estimate.failure.empty() ? Json() : Json(estimate.failure)},
                {"warnings", estimate.warnings}};
  level.update(quantities_json(parameters));
  level["correlation"] = columns_json(estimate.correlation);
  level["aperture"] = estimate.aperture;
  level["same_sides_probability"] = estimate.same_sides_probability;
  add_fit_json(estimate.fit, rows, level);
  return level;
}

std::string vti_text(const std::vector<VtiEstimate>& profile) {
  std::string text = fmt::format("{:>9}{:>18}{:>20}{:>20}{:>20}{:>10}{:>6}\n", "depth, m",
                                 "vp0, m/s", "epsilon", "delta", "eta", "aperture", "rows");
  for (const VtiEstimate& level : profile) {
    if (!level.failure.empty()) {
      text += fmt::format("{:9.1f}  skipped: {}\n", level.depth, level.failure);
      continue;
    }
    const auto shown = [&](const std::string& name) {
      const invert::Quantity quantity = invert::quantity_named(level.parameters, name);
      return with_error(quantity.value, quantity.sigma);
    };
    text += fmt::format("{:9.1f} {:>17} {:>19} {:>19} {:>19}{:10.0f}{:6}\n", level.depth,
                        shown("vp0"), shown("epsilon"), shown("delta"), shown("eta"),
                        level.aperture, level.fit.used_rows());
  }
  return profile.size() == 1 ? text + quantities_text(profile.front().parameters) : text;
}

Outcome run_vti(const Invocation& call) {
  const invert::VtiOptions options = read_vti_options(call.options);
  const survey::Observations rows = read_rows(call);
  const std::vector<VtiEstimate> profile =
      invert::estimate_vti_profile(rows, invert::levels_of(rows, call.options.number("window")),
                                   options, call.ranks, call.reporter, call.checkpoint());
  const auto skipped = failed_levels(profile, call);
  survey::Results results = invert::vti_results(profile, rows);
  results.notes["method"] = call.options.text("method");
  Outcome outcome{vti_text(profile), {{"failed_levels", skipped}}};
  outcome.summary +=
      fmt::format("Fitted {} of {} levels.\n", std::ssize(profile) - skipped, profile.size());
  for (const VtiEstimate& estimate : profile) {
    outcome.json["levels"].push_back(vti_level_json(estimate, rows));
  }
  hand_over(std::move(results), call.reporter, outcome);
  return outcome;
}

std::vector<Option> vti_options() {
  std::vector<Option> options = {
      Option(Kind::text, "method",
             "From the whole slowness, or from pz and the polarization: exactly, or by the weak "
             "formula")
          .one_of(invert::vti_method_names)
          .by_default("slowness"),
      Option(Kind::number, "vs0", "The vertical S speed; without it or SV rows, half of vp0")
          .unit("m/s")
          .above(20),
      Option(Kind::path, "vs0_log", "In place of vs0: LAS or a table, with depth and vs or dts"),
      Option(Kind::number, "vs0_error", "Standard deviation of either")
          .unit("%")
          .above(0)
          .by_default(5),
      Option(Kind::flag, "tilted", "Also fit the tilt of the axis"),
      pictures_option()};
  std::ranges::move(estimation_options(), std::back_inserter(options));
  return with_checkpoint_options(options);
}

}  // namespace

Command vti_command() {
  return {.options = Option::table("vti", "Estimate Thomsen's parameters from a P-wave walkaway",
                                   vti_options()),
          .input = "OBSERVATIONS",
          .input_help = "A table or HDF5 file of observations",
          .output_help = "The profile in HDF5, CSV or LAS",
          .output_extensions = io::results_extensions,
          .example = "anisovsp vti observations.csv --vs0 1500 -o profile.las",
          .run = run_vti};
}

}  // namespace anisovsp::stage
