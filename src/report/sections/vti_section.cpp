#include <fmt/format.h>

#include <cmath>

#include "kinds.hpp"
#include "report/drawing/depth_tracks.hpp"
#include "report/drawing/heat_map.hpp"
#include "report/figures/level_figures.hpp"

namespace anisovsp::report {
namespace {

Content vti_level(const Results& results, Index level) {
  if (std::isnan(value_at(results, "stop", level))) {
    return {{"This level was skipped; the warnings say why."}};
  }
  Content content;
  add_fit_figures(content, results, level);
  content.figures.push_back(vti_diagnostics_figure(results, level));
  content.tables.push_back(
      table_of_place(results, "Parameters",
                     {"vp0", "epsilon", "delta", "eta", "vs0", "gamma", "delta_vsp", "eta_vsp",
                      "tilt", "tilt_azimuth", "aperture", "same_sides_probability", "used_rows",
                      "wild_rows", "reduced_chi_square"},
                     level));
  return content;
}

void draw_error_map(Canvas& canvas, const Area& area, const Results& maps,
                    std::span<const double> errors, const std::string& title) {
  const std::vector<double> across = edges_around(maps.at("epsilons").values);
  const std::vector<double> up = edges_around(maps.at("deltas").values);
  const ColourScale scale{{0, std::max(usual_span_of({errors.begin(), errors.end()}).to, 1e-3)}};
  Axes axes(canvas, area, {across.front(), across.back()}, {up.front(), up.back()});
  heat_map(canvas, axes, across, up, errors, scale);
  axes.title(title);
  axes.mark("ε of the rock", "δ of the rock");
  colour_bar(canvas, area, scale, "Root mean square error");
}

}  // namespace

Section vti_section(const SharedResults& shared) {
  const Results& results = *shared;
  const std::vector<double>& depths = results.at("depth").values;
  const auto fitted = std::ranges::count_if(results.at("stop").values,
                                            [](double stop) { return !std::isnan(stop); });
  const auto method = results.notes.find("method");
  const std::string name = method != results.notes.end() ? method->second : "given";
  Section section{
      .title = fmt::format("VTI by the {} method", name),
      .answer = {fmt::format("Thomsen's parameters were fitted at {} of {} {}.", fitted,
                             counted(std::ssize(depths), "level"), depth_range_text(depths)),
                 spread_sentence(results, "epsilon", "Epsilon"),
                 spread_sentence(results, "delta", "Delta"),
                 spread_sentence(results, "vp0", "The vertical P speed"),
                 spread_sentence(results, "aperture", "The aperture")},
      .depths = depths,
      .level = [shared](Index level) { return vti_level(*shared, level); }};
  add_depth_figure(section.content, results,
                   {{"Vp0 (m/s)", {"vp0"}},
                    {"ε", {"epsilon"}},
                    {"δ", {"delta"}},
                    {"η", {"eta"}},
                    {"γ", {"gamma"}},
                    {"Aperture (°)", {"aperture"}, {}, {0, 90}}},
                   "profile", "Thomsen's parameters against depth.");
  return section;
}

Section error_maps_section(const SharedResults& shared) {
  const Results& maps = *shared;
  Section section{"Errors of the VTI methods"};
  const auto size = std::ssize(maps.at("epsilons").values) * std::ssize(maps.at("deltas").values);
  for (Index first = 0; first < std::ssize(maps.at("method").values); first += size) {
    const std::string method = word_at(maps, "method", first);
    const double aperture = value_at(maps, "aperture", first);
    const auto epsilon = std::span(maps.at("epsilon_error").values).subspan(first, size);
    const auto delta = std::span(maps.at("delta_error").values).subspan(first, size);
    const std::string subject = fmt::format("{} method to {:g}°", method, aperture);
    section.answer.push_back(fmt::format(
        "By the {}, the median error over the map is {:.2g} in epsilon and {:.2g} in delta.",
        subject, median_of(epsilon), median_of(delta)));
    Canvas canvas(780, 262);
    draw_error_map(canvas, {72, 25, 220, 190}, maps, epsilon, "ε, " + subject);
    draw_error_map(canvas, {465, 25, 220, 190}, maps, delta, "δ, " + subject);
    section.content.figures.push_back(
        canvas.figure(fmt::format("errors-{}-{:g}", method, aperture),
                      fmt::format("The {}. Grey: no such rock, or no estimate.", subject)));
  }
  return section;
}

}  // namespace anisovsp::report
