#include "error_maps.hpp"

#include "anisovsp/invert/vti.hpp"
#include "stage/shared.hpp"

namespace anisovsp::stage {
namespace {

std::vector<double> map_axis(const core::Settings& table, const std::string& key) {
  const std::vector<double> ends = table.numbers(key);
  if (ends[0] >= ends[1]) {
    table.reject(key, "must run from a lower value to a higher one");
  }
  const core::Index count = table.integer("points");
  std::vector<double> values;
  values.reserve(count);
  for (core::Index index = 0; index < count; ++index) {
    values.push_back(
        std::lerp(ends[0], ends[1], static_cast<double>(index) / static_cast<double>(count - 1)));
  }
  return values;
}

double map_noise(const core::Settings& given, const std::string& key) {
  const std::vector<double> levels = given.has(key) ? given.numbers(key) : std::vector{0.0};
  if (levels.size() != 1) {
    given.reject(key, "must have one value for error maps");
  }
  return levels.front();
}

invert::ErrorMapOptions read_error_maps(const core::Settings& given) {
  const core::Settings table = given.table("vti");
  invert::ErrorMapOptions options{.vp0 = table.number("vp0"),
                                  .vs0 = table.number("vs0"),
                                  .epsilons = map_axis(table, "epsilon"),
                                  .deltas = map_axis(table, "delta"),
                                  .apertures = given.numbers("apertures"),
                                  .methods = {},
                                  .shots = table.integer("shots"),
                                  .slowness_error = map_noise(given, "slowness_error"),
                                  .polarization_error = map_noise(given, "polarization_error"),
                                  .realizations = given.integer("realizations"),
                                  .seed = static_cast<std::uint64_t>(given.integer("seed"))};
  if (options.vs0 > 0.7 * options.vp0) {
    table.reject("vs0", "must be under 0.7 times vp0");
  }
  for (const std::string& name : table.texts("methods")) {
    options.methods.push_back(named<invert::VtiMethod>(invert::vti_method_names, name));
  }
  return options;
}

// The median and the largest of those that are known.
std::string map_extremes(std::span<const double> map) {
  std::vector<double> known;
  std::ranges::copy_if(map, std::back_inserter(known),
                       [](double value) { return !std::isnan(value); });
  std::ranges::sort(known);
  return known.empty() ? fmt::format("{:>20}", "unseen")
                       : fmt::format("{:10.4f}{:10.4f}", known[known.size() / 2], known.back());
}

std::string error_maps_text(const survey::Results& results, std::size_t map_size) {
  std::string text = fmt::format(
      "Root mean square error over each map\n{:<23}{:>20}{:>20}\n{:<14}{:>9}{}{}\n", "", "epsilon",
      "delta", "method", "aperture", "    median   largest", "    median   largest");
  for (std::size_t first = 0; first < results.at("method").values.size(); first += map_size) {
    const auto extremes = [&](const std::string& name) {
      return map_extremes(std::span(results.at(name).values).subspan(first, map_size));
    };
    text += fmt::format(
        "{:<14}{:9g}{}{}\n", name_of(invert::vti_method_names, results.at("method").values[first]),
        results.at("aperture").values[first], extremes("epsilon_error"), extremes("delta_error"));
  }
  return text;
}

}  // namespace

Option error_maps_option() {
  return Option::table(
      "vti", "Map the errors of vti over a grid of rocks, in place of sweeping the 21 constants",
      {Option(Kind::number, "vp0", "Of every rock").unit("m/s").above(20),
       Option(Kind::number, "vs0", "Of every rock, and known to the methods").unit("m/s").above(20),
       Option(Kind::numbers, "epsilon", "The ends of the grid").length(2).above(-0.5),
       Option(Kind::numbers, "delta", "The ends of the grid").length(2).above(-0.5),
       Option(Kind::integer, "points", "Along each side of the grid")
           .at_least(2)
           .at_most(1000)
           .by_default(11),
       Option(Kind::integer, "shots", "On a line to both sides")
           .at_least(7)
           .at_most(1e5)
           .by_default(61),
       Option(Kind::texts, "methods", "As for vti")
           .one_of(invert::vti_method_names)
           .by_default("slowness")});
}

Outcome sweep_error_maps(const Invocation& call) {
  const invert::ErrorMapOptions options = read_error_maps(call.options);
  survey::Results results =
      invert::vti_error_maps(options, call.ranks, call.reporter, call.checkpoint());
  Outcome outcome{error_maps_text(results, options.epsilons.size() * options.deltas.size()), {}};
  for (std::size_t point = 0; point < results.at("method").values.size(); ++point) {
    Json& entry = outcome.json["points"][point];
    for (const survey::Array* column : results.columns()) {
      const double value = column->values[point];
      entry[column->label.name] =
          column->label.words.empty() ? Json(value) : Json(name_of(column->label.words, value));
    }
  }
  hand_over(std::move(results), call.reporter, outcome);
  return outcome;
}

}  // namespace anisovsp::stage
