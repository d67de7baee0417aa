#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/report/splitting_pictures.hpp"
#include "heat_map.hpp"

namespace anisovsp::report {
namespace {

using split::Window;

constexpr Colour mark_white{1, 1, 1};
constexpr Span half_turn{0, 180};

std::vector<Tick> half_turn_ticks() {
  return {{0, "0"}, {45, "45"}, {90, "90"}, {135, "135"}, {180, "180"}};
}

std::vector<double> edges_around(const std::vector<double>& centres, double scale = 1) {
  std::vector<double> edges = {scale * (1.5 * centres[0] - 0.5 * centres[1])};
  for (std::size_t next = 1; next < centres.size(); ++next) {
    edges.push_back(scale * (centres[next - 1] + centres[next]) / 2);
  }
  edges.push_back(2 * scale * centres.back() - edges.back());
  return edges;
}

// The first azimuth is painted again at 180 degrees.
void paint_azimuth_panel(Canvas& canvas, const Axes& axes, const Eigen::MatrixXd& panel,
                         const std::vector<double>& row_edges, const ColourScale& scale) {
  std::vector<double> values(panel.data(), panel.data() + panel.size());
  values.insert(values.end(), panel.data(), panel.data() + panel.rows());
  heat_map(canvas, axes, edges_around(even_edges(half_turn, panel.cols())), row_edges, values,
           scale);
}

void mark_panel_pick(Canvas& canvas, const Axes& axes, double azimuth, double value) {
  if (std::isfinite(azimuth + value)) {
    canvas.ring(axes.at(azimuth, value), 5, ink);
    canvas.ring(axes.at(azimuth, value), 6.3, mark_white);
  }
}

std::string verdict_words(const Window& window) {
  std::string words(name(window.verdict));
  std::ranges::replace(words, '_', ' ');
  return fmt::format("{:g} m: {}{}", window.depth, words, window.is_picked ? ", picked" : "");
}

// The part of the scan around the picks, or all of it if there are none.
Span speeds_to_show(const split::Profile& profile) {
  double least = HUGE_VAL;
  double most = 0;
  for (const Window& window : profile.windows) {
    least = std::fmin(least, std::fmin(window.slow_velocity.value, window.velocity.value));
    most = std::fmax(most, std::fmax(window.fast_velocity.value, window.velocity.value));
  }
  const Span scan{profile.speeds.front(), profile.speeds.back()};
  const Span near{std::max(scan.from, 0.7 * least), std::min(scan.to, 1.35 * most)};
  return near.from < near.to ? near : scan;
}

void draw_hodogram(Canvas& canvas, const Area& area, const Eigen::MatrixX2d& motion, double reach,
                   const std::string& title) {
  const Span span{-1.1, 1.1};
  Axes axes(canvas, area, span, span);
  axes.title(title);
  axes.mark_bottom(round_ticks(span, 3), "East");
  axes.mark_left(round_ticks(span, 3), "North");
  std::vector<Spot> path;
  for (core::Index sample = 0; sample < motion.rows(); ++sample) {
    path.push_back(axes.at(motion(sample, 1) / reach, motion(sample, 0) / reach));
  }
  canvas.line(path, blue, 1.2);
}

void draw_confidence(Canvas& canvas, const Area& area, const split::Profile& profile,
                     core::Index index) {
  const Span delays{0, 1e3 * profile.delays.back()};
  Axes axes(canvas, area, half_turn, delays);
  axes.title("Misfit; white: 95% region");
  axes.mark_bottom(half_turn_ticks(), "Fast azimuth (degrees)");
  axes.mark_left(round_ticks(delays, 4), "Delay (ms)");
  const Eigen::MatrixXd logarithm = profile.panels[index].array().log10();
  const ColourScale scale =
      ColourScale::covering({logarithm.data(), logarithm.data() + logarithm.size()});
  const std::vector<double> rows = edges_around(profile.delays, 1e3);
  const std::vector<double> columns = edges_around(profile.azimuths);
  paint_azimuth_panel(canvas, axes, logarithm, rows, scale);
  canvas.clip(area);
  for (core::Index column = 0; column < logarithm.cols(); ++column) {
    for (core::Index row = 0; row < logarithm.rows(); ++row) {
      if (logarithm(row, column) <= 0) {
        canvas.tile(axes.at(columns[column], rows[row]),
                    axes.at(columns[column + 1], rows[row + 1]), mark_white);
      }
    }
  }
  canvas.unclip();
  const Window& window = profile.windows[index];
  mark_panel_pick(canvas, axes, window.fast_azimuth.value, 1e3 * window.delay.value);
  colour_bar(canvas, area, scale, "log10 (misfit / 95% limit)");
}

}  // namespace

std::string splitting_spectra_picture(const split::Profile& profile,
                                      const std::vector<core::Index>& windows) {
  constexpr double pitch = 290;
  const std::size_t across = std::min<std::size_t>(windows.size(), 3);
  const std::size_t rows = (windows.size() + across - 1) / across;
  const double width = pitch * static_cast<double>(across) + 100;
  Canvas canvas(width, 45 + 320 * static_cast<double>(rows));
  canvas.text({width / 2, 18}, "Azimuthal velocity spectra; rings: picks", {.size = 14});
  const Span speeds = speeds_to_show(profile);
  const ColourScale scale{{0, 1}};
  for (std::size_t place = 0; place < windows.size(); ++place) {
    const Window& window = profile.windows[windows[place]];
    const std::size_t row = place / across;
    const Area area{72 + pitch * static_cast<double>(place % across),
                    62 + 320 * static_cast<double>(row), 215, 245};
    Axes axes(canvas, area, half_turn, speeds);
    axes.title(verdict_words(window));
    axes.mark_bottom(half_turn_ticks(), "Azimuth (degrees)");
    axes.mark_left(round_ticks(speeds), "Speed (m/s)");
    paint_azimuth_panel(canvas, axes, profile.panels[windows[place]], edges_around(profile.speeds),
                        scale);
    mark_panel_pick(canvas, axes, window.fast_azimuth.value, window.fast_velocity.value);
    mark_panel_pick(canvas, axes, window.slow_azimuth.value, window.slow_velocity.value);
    mark_panel_pick(canvas, axes, window.polarization, window.velocity.value);
    if (place + 1 == across) {
      colour_bar(canvas, area, scale, "Semblance / its peak");
    }
  }
  return canvas.png();
}

std::string particle_motion_picture(const split::Profile& profile,
                                    const std::vector<core::Index>& windows) {
  const double width = profile.panels.empty() ? 570 : 920;
  Canvas canvas(width, 45 + 275 * static_cast<double>(windows.size()));
  canvas.text({width / 2, 18}, "Particle motion before and after undoing the splitting",
              {.size = 14});
  double top = 62;
  for (const core::Index index : windows) {
    const auto& [recorded, corrected] = profile.motions[index];
    const double reach = recorded.size() == 0 ? 1
                                              : std::max(recorded.cwiseAbs().maxCoeff(),
                                                         corrected.cwiseAbs().maxCoeff());
    draw_hodogram(canvas, {70, top, 200, 200}, recorded, reach,
                  verdict_words(profile.windows[index]));
    draw_hodogram(canvas, {345, top, 200, 200}, corrected, reach, "Corrected");
    if (!profile.panels.empty()) {
      draw_confidence(canvas, {620, top, 200, 200}, profile, index);
    }
    top += 275;
  }
  return canvas.png();
}

}  // namespace anisovsp::report
