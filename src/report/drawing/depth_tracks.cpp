#include "depth_tracks.hpp"

#include <algorithm>
#include <cmath>

#include "curves.hpp"

namespace anisovsp::report {
namespace {

constexpr double track_height = 430;

std::pair<double, double> band_at(const Results& results, const std::string& name, Index level) {
  const double reach = std::fmax(2 * value_at(results, "sigma_" + name, level), 0);
  return {value_at(results, name, level) - reach, value_at(results, name, level) + reach};
}

Span track_span(const Results& results, const Track& track, Span depths) {
  std::vector<double> values;
  std::vector<double> sigmas;
  std::vector<double> shown = track.always_shown;
  for (const std::string& name : track.columns) {
    for (Index level = 0; level < std::ssize(results.at(name).values); ++level) {
      values.push_back(value_at(results, name, level));
      sigmas.push_back(value_at(results, "sigma_" + name, level));
      shown.push_back(value_at(results, "true_" + name, level));
    }
  }
  for (const Reference& reference : track.references) {
    for (std::size_t sample = 0; sample < reference.depths.size(); ++sample) {
      if (reference.depths[sample] >= depths.to && reference.depths[sample] <= depths.from) {
        shown.push_back(reference.values[sample]);
      }
    }
  }
  const Span usual = usual_span_of(values);
  const double reach = std::fmax(2.5 * median_of(sigmas), 0);
  shown.insert(shown.end(), {usual.from - reach, usual.to + reach});
  return span_of(shown).padded(0.06);
}

void draw_reference(Canvas& canvas, const Axes& axes, const Reference& reference) {
  std::vector<Spot> spots;
  spots.reserve(reference.depths.size());
  for (std::size_t sample = 0; sample < reference.depths.size(); ++sample) {
    spots.push_back(axes.at(reference.values[sample], reference.depths[sample]));
  }
  canvas.line(spots, reference.colour);
}

void draw_bands(Canvas& canvas, const Axes& axes, const Results& results, const std::string& name,
                Colour colour) {
  const std::vector<double>& depths = results.at("depth").values;
  const double thickness = std::clamp(track_height / static_cast<double>(depths.size()), 1.0, 8.0);
  std::vector<Spot> bars;
  for (Index level = 0; level < std::ssize(depths); ++level) {
    const auto [low, high] = band_at(results, name, level);
    bars.insert(bars.end(),
                {axes.at(low, depths[level]), axes.at(high, depths[level]), {NAN, NAN}});
  }
  canvas.line(bars, pale(colour), thickness);
}

// A value beyond the scale is a ring on its edge.
void draw_values(Canvas& canvas, const Axes& axes, const Results& results, const std::string& name,
                 Colour colour) {
  const std::vector<double>& depths = results.at("depth").values;
  if (const Array* truth = results.find("true_" + name)) {
    draw_reference(canvas, axes, {depths, truth->values, ink});
  }
  std::vector<Spot> spots;
  for (Index level = 0; level < std::ssize(depths); ++level) {
    const double value = value_at(results, name, level);
    const double shown = std::clamp(value, axes.x_span().from, axes.x_span().to);
    if (shown == value) {
      spots.push_back(axes.at(value, depths[level]));
    } else {
      canvas.ring(axes.at(shown, depths[level]), 3, colour);
    }
  }
  canvas.dots(spots, depths.size() > 60 ? 1.5 : 2.6, colour);
}

void draw_track(Canvas& canvas, const Area& area, const Results& results, const Track& track,
                const std::string& depth_name) {
  const Span levels = span_of(results.at("depth").values).padded(0.04);
  const Span down{levels.to, levels.from};
  Axes axes(canvas, area, track_span(results, track, down), down);
  canvas.clip(area);
  for (std::size_t place = 0; place < track.columns.size(); ++place) {
    draw_bands(canvas, axes, results, track.columns[place], series_colour(place));
  }
  for (const Reference& reference : track.references) {
    draw_reference(canvas, axes, reference);
  }
  std::vector<Curve> legend;
  for (std::size_t place = 0; place < track.columns.size(); ++place) {
    draw_values(canvas, axes, results, track.columns[place], series_colour(place));
    legend.push_back({track.columns[place], series_colour(place)});
    std::ranges::replace(legend.back().name, '_', ' ');
  }
  canvas.unclip();
  axes.mark(track.title, depth_name);
  for (std::size_t place = 0; legend.size() > 1 && place < legend.size(); ++place) {
    const auto above = static_cast<double>(legend.size() - place);
    draw_legend(canvas, {area.left, area.top + 3 - 13 * above}, {legend[place]});
  }
}

}  // namespace

void add_depth_figure(Content& content, const Results& results, std::vector<Track> tracks,
                      std::string name, std::string caption) {
  std::size_t legend_lines = 1;
  bool has_truth = false;
  for (Track& track : tracks) {
    std::erase_if(track.columns, [&](const std::string& column) {
      return !has_known_value(results.find(column));
    });
    legend_lines = std::max(legend_lines, track.columns.size());
    for (const std::string& column : track.columns) {
      has_truth = has_truth || results.find("true_" + column) != nullptr;
    }
  }
  std::erase_if(tracks, [](const Track& track) { return track.columns.empty(); });
  if (tracks.empty()) {
    return;
  }
  const double pitch = std::min(280.0, 820 / static_cast<double>(tracks.size()));
  const double top = 6 + 13 * static_cast<double>(legend_lines);
  Canvas canvas(75 + pitch * static_cast<double>(tracks.size()), top + track_height + 48);
  for (std::size_t place = 0; place < tracks.size(); ++place) {
    draw_track(canvas, {72 + pitch * static_cast<double>(place), top, pitch - 24, track_height},
               results, tracks[place], place == 0 ? "Depth (m)" : "");
  }
  caption += " Bands are two standard deviations, and a ring on an edge is a value beyond it.";
  caption += has_truth ? " Black lines are the rock that was modelled." : "";
  content.figures.push_back(canvas.figure(std::move(name), std::move(caption)));
}

}  // namespace anisovsp::report
