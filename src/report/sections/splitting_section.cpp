#include <fmt/format.h>

#include <cmath>

#include "kinds.hpp"
#include "report/drawing/depth_tracks.hpp"
#include "report/drawing/heat_map.hpp"

namespace anisovsp::report {
namespace {

std::vector<Tick> half_turn_ticks() {
  return {{0, "0"}, {45, "45"}, {90, "90"}, {135, "135"}, {180, "180"}};
}

// The first azimuth is painted again at 180 degrees.
void paint_azimuth_panel(Canvas& canvas, Axes& axes, std::vector<double> panel,
                         const std::vector<double>& rows, const ColourScale& scale) {
  const std::size_t azimuths = panel.size() / rows.size();
  const std::vector<double> first(panel.begin(), panel.begin() + std::ssize(rows));
  panel.insert(panel.end(), first.begin(), first.end());
  heat_map(canvas, axes, edges_around(even_edges({0, 180}, azimuths)), edges_around(rows), panel,
           scale);
  axes.mark_bottom(half_turn_ticks(), "Azimuth (°)");
}

void mark_panel_pick(Canvas& canvas, Spot spot) {
  canvas.ring(spot, 5, ink);
  canvas.ring(spot, 6.3, white);
}

// The part of the scan around the picks, or all of it if there are none.
Span speeds_to_show(const Results& results) {
  std::vector<double> picks;
  for (const char* name : {"fast_velocity", "slow_velocity", "velocity"}) {
    picks.insert(picks.end(), results.at(name).values.begin(), results.at(name).values.end());
  }
  const Span scan = span_of(results.at("scan_velocity").values);
  const Span near{std::max(scan.from, 0.7 * span_of(picks).from),
                  std::min(scan.to, 1.35 * span_of(picks).to)};
  return near.from < near.to ? near : scan;
}

Figure spectrum_figure(const Results& results, Index window) {
  const auto of = [&](const char* name) { return value_at(results, name, window); };
  const std::span<const double> panel = block_at(results, "spectrum", window);
  const Area area{72, 15, 300, 280};
  const ColourScale scale{{0, 1}};
  Canvas canvas(460, 342);
  Axes axes(canvas, area, {0, 180}, speeds_to_show(results));
  paint_azimuth_panel(canvas, axes, {panel.begin(), panel.end()},
                      results.at("scan_velocity").values, scale);
  axes.mark_left(round_ticks(axes.y_span()), "Speed (m/s)");
  mark_panel_pick(canvas, axes.at(of("fast_azimuth"), of("fast_velocity")));
  mark_panel_pick(canvas, axes.at(of("slow_azimuth"), of("slow_velocity")));
  mark_panel_pick(canvas, axes.at(of("polarization"), of("velocity")));
  colour_bar(canvas, area, scale, "Semblance over its peak");
  return canvas.figure("spectrum", "The azimuthal velocity spectrum. Rings are the answer.");
}

// North samples and then east ones.
void draw_particle_motion(Canvas& canvas, const Area& area, std::span<const double> motion,
                          double reach, const std::string& title) {
  Axes axes(canvas, area, {-1.1, 1.1}, {-1.1, 1.1});
  const std::size_t samples = motion.size() / 2;
  std::vector<Spot> path(samples);
  for (std::size_t sample = 0; sample < samples; ++sample) {
    path[sample] = axes.at(motion[samples + sample] / reach, motion[sample] / reach);
  }
  canvas.line(path, blue, 1.2);
  axes.title(title);
  axes.mark("East, over the peak", "North, over the peak");
}

void draw_confidence(Canvas& canvas, const Area& area, const Results& results, Index window) {
  const std::vector<double> delays = scaled(results.at("scan_delay").values, 1e3);
  std::vector<double> logarithms;
  const std::span<const double> misfits = block_at(results, "misfit", window);
  for (const double misfit : misfits) {
    logarithms.push_back(misfit <= 1 ? NAN : std::log10(misfit));
  }
  const ColourScale scale{{0, span_of(logarithms).to}};
  Axes axes(canvas, area, {0, 180}, {0, delays.back()});
  paint_azimuth_panel(canvas, axes, logarithms, delays, scale);
  axes.title("Misfit; grey is the 95% region");
  axes.mark_left(round_ticks(axes.y_span(), 4), "Delay (ms)");
  mark_panel_pick(canvas, axes.at(value_at(results, "fast_azimuth", window),
                                  1e3 * value_at(results, "delay", window)));
  colour_bar(canvas, area, scale, "log10 (misfit / 95% limit)");
}

Figure motion_figure(const Results& results, Index window) {
  const std::span<const double> recorded = block_at(results, "recorded_motion", window);
  const std::span<const double> corrected = block_at(results, "corrected_motion", window);
  double reach = 0;
  for (std::size_t sample = 0; sample < recorded.size(); ++sample) {
    reach = std::fmax(reach, std::fmax(std::abs(recorded[sample]), std::abs(corrected[sample])));
  }
  const bool has_misfit = results.find("misfit") != nullptr;
  Canvas canvas(has_misfit ? 880 : 540, 260);
  draw_particle_motion(canvas, {72, 25, 188, 188}, recorded, reach, "Recorded");
  draw_particle_motion(canvas, {338, 25, 188, 188}, corrected, reach, "Corrected");
  if (has_misfit) {
    draw_confidence(canvas, {604, 25, 188, 188}, results, window);
  }
  return canvas.figure("motion", "Particle motion before and after undoing the splitting.");
}

Content splitting_window(const Results& results, Index window) {
  Content content;
  if (results.find("spectrum") != nullptr) {
    content.figures.push_back(spectrum_figure(results, window));
  }
  if (results.find("recorded_motion") != nullptr) {
    content.figures.push_back(motion_figure(results, window));
  }
  content.tables.push_back(table_of_place(
      results, "This window",
      {"verdict", "grade", "fast_velocity", "slow_velocity", "fast_azimuth", "splitting", "gamma",
       "delay", "velocity", "polarization", "coherence", "q", "length", "levels"},
      window));
  return content;
}

std::vector<Track> splitting_tracks(const Results& results) {
  std::vector<Track> tracks = {{"S speed (m/s)", {"fast_velocity", "slow_velocity", "velocity"}},
                               {"Thomsen's γ", {"gamma"}, {}, {0}},
                               {"Fast azimuth (°)", {"fast_azimuth"}, {}, {0, 180}},
                               {"Delay (s)", {"delay"}, {}, {0}}};
  if (results.find("log_depth") == nullptr) {
    return tracks;
  }
  const std::vector<double>& depths = results.at("log_depth").values;
  const std::vector<double>& fast = results.at("log_fast_velocity").values;
  const std::vector<double>& slow = results.at("log_slow_velocity").values;
  Reference gamma{depths, {}};
  Reference azimuth{depths, {}};
  double before = NAN;
  for (Index sample = 0; sample < std::ssize(depths); ++sample) {
    gamma.values.push_back((std::pow(fast[sample] / slow[sample], 2) - 1) / 2);
    const double logged = value_at(results, "log_fast_azimuth", sample);
    const double turned = logged - 180 * std::floor(logged / 180);
    azimuth.values.push_back(std::abs(turned - before) > 90 ? NAN : turned);
    before = turned;
  }
  tracks[0].references = {{depths, fast, pale(blue)}, {depths, slow, pale(vermilion)}};
  tracks[1].references = {gamma};
  tracks[2].references = {azimuth};
  return tracks;
}

}  // namespace

Section splitting_section(const SharedResults& shared) {
  const Results& results = *shared;
  const std::vector<double>& depths = results.at("depth").values;
  Index split = 0;
  for (Index window = 0; window < std::ssize(depths); ++window) {
    split += word_at(results, "verdict", window) == "split" ? 1 : 0;
  }
  Section section{
      .title = "Shear-wave splitting",
      .answer = {fmt::format("S waves are split in {} of {} {}.", split,
                             counted(std::ssize(depths), "window"), depth_range_text(depths)),
                 spread_sentence(results, "fast_azimuth", "The fast azimuth"),
                 spread_sentence(results, "fast_velocity", "The fast speed"),
                 spread_sentence(results, "splitting", "The splitting"),
                 spread_sentence(results, "delay", "The delay")},
      .depths = depths,
      .level = [shared](Index window) { return splitting_window(*shared, window); }};
  add_depth_figure(section.content, results, splitting_tracks(results), "profile",
                   results.find("log_depth") != nullptr
                       ? "Splitting against depth, over the sonic log."
                       : "Splitting against depth.");
  section.content.tables.push_back(
      table_of_columns(results, "Every window",
                       {"depth", "verdict", "grade", "fast_velocity", "slow_velocity",
                        "fast_azimuth", "splitting", "delay"}));
  return section;
}

}  // namespace anisovsp::report
