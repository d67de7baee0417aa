#include "anisovsp/report/vti_pictures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "heat_map.hpp"

namespace anisovsp::report {
namespace {

// A few wild levels must not squeeze the rest.
Span usual_span(const std::vector<double>& values, const std::vector<double>& sigmas) {
  std::vector<double> ends;
  for (std::size_t level = 0; level < values.size(); ++level) {
    if (std::isfinite(values[level] + sigmas[level])) {
      ends.insert(ends.end(),
                  {values[level] - 2 * sigmas[level], values[level] + 2 * sigmas[level]});
    }
  }
  if (ends.empty()) {
    return {0, 1};
  }
  std::ranges::sort(ends);
  const std::size_t spared = ends.size() / 25;
  return Span{ends[spared], ends[ends.size() - 1 - spared]}.padded(0.2);
}

void draw_vti_track(Canvas& canvas, const Area& area, const survey::Results& profile,
                    const std::string& name, const std::string& title) {
  constexpr Colour band{0.72, 0.85, 0.93};
  const std::vector<double>& depths = profile.at("depth").values;
  const std::vector<double>& values = profile.at(name).values;
  const std::vector<double>& sigmas = profile.at("sigma_" + name).values;
  const Span across = usual_span(values, sigmas);
  const Span down = Span{depths.back(), depths.front()}.padded(0.03);
  Axes axes(canvas, area, across, down);
  canvas.clip(area);
  const double thickness = std::clamp(area.height / static_cast<double>(depths.size()), 1.0, 6.0);
  for (std::size_t level = 0; level < depths.size(); ++level) {
    if (std::isfinite(values[level] + sigmas[level])) {
      canvas.line({axes.at(values[level] - 2 * sigmas[level], depths[level]),
                   axes.at(values[level] + 2 * sigmas[level], depths[level])},
                  band, thickness);
    }
  }
  for (std::size_t level = 0; level < depths.size(); ++level) {
    if (std::isfinite(values[level])) {
      canvas.dot(axes.at(values[level], depths[level]), 1.8, blue);
    }
  }
  canvas.unclip();
  axes.frame();
  axes.mark_bottom(round_ticks(across, 4), title);
  axes.mark_left(round_ticks(down), name == "vp0" ? "Depth, m" : "");
}

Span cells_around(const std::vector<double>& centres) {
  return Span{centres.front(), centres.back()}.padded(0.5 /
                                                      static_cast<double>(centres.size() - 1));
}

void draw_error_map(Canvas& canvas, const Area& area, const survey::Results& maps,
                    const std::string& name, std::size_t first) {
  const std::vector<double>& epsilons = maps.at("epsilons").values;
  const std::vector<double>& deltas = maps.at("deltas").values;
  const auto errors =
      std::span(maps.at(name + "_error").values).subspan(first, epsilons.size() * deltas.size());
  ColourScale scale = ColourScale::covering(errors);
  scale.span = {0, std::max(scale.span.to, 1e-3)};
  Axes axes(canvas, area, cells_around(epsilons), cells_around(deltas));
  heat_map(canvas, axes, even_edges(cells_around(epsilons), epsilons.size()),
           even_edges(cells_around(deltas), deltas.size()), errors, scale);
  const survey::Array& methods = maps.at("method");
  axes.title(fmt::format("{} method, to {:g}\u00B0",
                         methods.label.words.at(static_cast<std::size_t>(methods.values[first])),
                         maps.at("aperture").values[first]));
  axes.mark_bottom(round_ticks(cells_around(epsilons), 4), "\u03B5 of the rock");
  axes.mark_left(round_ticks(cells_around(deltas), 4), "\u03B4 of the rock");
  colour_bar(canvas, area, scale,
             name == "epsilon" ? "rms error of \u03B5" : "rms error of \u03B4");
}

}  // namespace

std::string vti_profile_picture(const survey::Results& profile) {
  const std::vector<std::pair<std::string, std::string>> tracks{
      {"vp0", "Vp0, m/s"}, {"epsilon", "\u03B5"}, {"delta", "\u03B4"}, {"eta", "\u03B7"}};
  Canvas canvas(860, 620);
  double left = 75;
  for (const auto& [name, title] : tracks) {
    draw_vti_track(canvas, {left, 45, 175, 520}, profile, name, title);
    left += 195;
  }
  canvas.text({455, 22}, "Thomsen's parameters, with two standard deviations", {.size = 13});
  return canvas.png();
}

std::string error_maps_picture(const survey::Results& maps) {
  constexpr double row_height = 270;
  constexpr std::size_t most_rows = 40;  // of a picture; cairo has a limit
  const std::size_t map_size = maps.at("epsilons").values.size() * maps.at("deltas").values.size();
  const std::size_t rows = std::min(maps.at("method").values.size() / map_size, most_rows);
  Canvas canvas(780, row_height * static_cast<double>(rows));
  for (std::size_t row = 0; row < rows; ++row) {
    const double top = 32 + row_height * static_cast<double>(row);
    draw_error_map(canvas, {70, top, 220, 190}, maps, "epsilon", row * map_size);
    draw_error_map(canvas, {455, top, 220, 190}, maps, "delta", row * map_size);
  }
  return canvas.png();
}

}  // namespace anisovsp::report
