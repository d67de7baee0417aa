#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/lookup.hpp"
#include "kinds.hpp"
#include "report/drawing/curves.hpp"
#include "report/drawing/depth_tracks.hpp"

namespace anisovsp::report {
namespace {

Content observed_level(const survey::Observations& rows) {
  std::map<survey::Wave, std::array<Curve, 3>> by_wave;
  for (const survey::Observation& row : rows) {
    auto& [map, surface, polarizations] = by_wave[row.wave];
    map.x.push_back(row.slowness.y());
    map.y.push_back(row.slowness.x());
    surface.x.push_back(row.slowness.head<2>().norm());
    surface.y.push_back(row.slowness.z());
    const double sign = row.polarization.z() < 0 ? -1 : 1;
    polarizations.x.push_back(sign * row.polarization.y());
    polarizations.y.push_back(sign * row.polarization.x());
  }
  std::array<CurvePanel, 3> panels = {{{"Horizontal slowness", "East (s/km)", "North (s/km)"},
                                       {"Slowness", "Horizontal (s/km)", "Vertical (s/km)"},
                                       {"Polarization, pointing down", "East", "North"}}};
  Canvas canvas(880, 300);
  for (std::size_t place = 0; place < panels.size(); ++place) {
    std::vector<Curve>& curves = panels[place].curves;
    for (const auto& [wave, own] : by_wave) {
      curves.push_back({core::name_of(survey::wave_names, wave), series_colour(curves.size()),
                        own[place].x, own[place].y, false});
    }
    draw_curves(canvas, {72 + 293 * static_cast<double>(place), 48, 205, 205}, panels[place]);
  }
  draw_legend(canvas, {72, 12}, panels.front().curves);
  return {{}, {canvas.figure("observations", "The measured waves.")}};
}

// Tools that all point near north are drawn together, and not at both ends of the scale.
survey::Results gathered_about_north(survey::Results tools) {
  for (survey::Array& array : tools.arrays) {
    const auto is_southern = [](double azimuth) { return azimuth > 90 && azimuth < 270; };
    if (array.label.name == "azimuth" && std::ranges::none_of(array.values, is_southern)) {
      for (double& azimuth : array.values) {
        azimuth = std::remainder(azimuth, 360);
      }
    }
  }
  return tools;
}

}  // namespace

Section section_of(const survey::Observations& observations) {
  std::map<double, survey::Observations> by_depth;
  for (const survey::Observation& row : observations) {
    by_depth[row.depth].push_back(row);
  }
  Section section{"Observations"};
  for (const auto& entry : by_depth) {
    section.depths.push_back(entry.first);
  }
  section.answer = {fmt::format("{} at {} {}.", counted(std::ssize(observations), "row"),
                                counted(std::ssize(by_depth), "level"),
                                depth_range_text(section.depths))};
  section.level = [by_depth = std::move(by_depth), depths = section.depths](Index level) {
    return observed_level(by_depth.at(depths[level]));
  };
  return section;
}

Section orientation_section(const SharedResults& shared) {
  const Results& results = *shared;
  Section section{"Tool orientations",
                  {spread_sentence(results, "sigma_azimuth", "The error of a tool's azimuth")}};
  add_depth_figure(section.content, gathered_about_north(results),
                   {{"Azimuth of H1 (°)", {"azimuth"}, {}, {0}},
                    {"Its standard deviation (°)", {"sigma_azimuth"}, {}, {0}}},
                   "orientations", "Each tool's rotation, from direct P.");
  section.content.tables.push_back(
      table_of_columns(results, "Every tool", {"depth", "azimuth", "shots"}));
  return section;
}

}  // namespace anisovsp::report
