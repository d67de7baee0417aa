#include "wiggles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace anisovsp::report {
namespace {

void draw_wiggle(Canvas& canvas, const Axes& axes, const std::vector<double>& times,
                 std::span<const double> trace, double position, double widest, double peak) {
  std::vector<Spot> wiggle;
  std::vector<Spot> lobes = {axes.at(position, times.front())};
  for (std::size_t sample = 0; sample < trace.size(); ++sample) {
    const double share = trace[sample] / peak;
    const double swing = std::isfinite(share) ? widest * std::clamp(share, -1.0, 1.0) : 0;
    wiggle.push_back(axes.at(position + swing, times[sample]));
    lobes.push_back(axes.at(position + std::max(swing, 0.0), times[sample]));
  }
  lobes.push_back(axes.at(position, times.back()));
  canvas.fill(lobes, ink);
  canvas.line(wiggle, ink, 0.3);
}

}  // namespace

double usual_peak(const WiggleSet& set) {
  std::vector<double> peaks(set.positions.size());
  for (std::size_t sample = 0; sample < set.samples.size(); ++sample) {
    double& peak = peaks[sample * peaks.size() / set.samples.size()];
    peak =
        std::isfinite(set.samples[sample]) ? std::max(peak, std::abs(set.samples[sample])) : peak;
  }
  std::ranges::sort(peaks);
  const double usual = peaks[peaks.size() * 2 / 3];
  return usual > 0 ? usual : peaks.back();
}

std::vector<Axes> draw_wiggles(Canvas& canvas, const Area& area, const WiggleSet& set,
                               double peak) {
  constexpr Spot gap{10, 26};
  const std::size_t rows = set.panels.size() / 3;
  const auto count = static_cast<double>(set.positions.size());
  const Span across = Span{set.positions.front(), set.positions.back()}.padded(1.5 / count);
  const Span down{set.times.back(), set.times.front()};
  const double widest = 2 * (across.to - across.from) / (count + 3);
  const Spot pitch{(area.width + gap.x) / 3, (area.height + gap.y) / static_cast<double>(rows)};
  std::vector<Axes> frames;
  for (std::size_t panel = 0; panel < set.panels.size(); ++panel) {
    const std::size_t row = panel / 3;
    const Area frame{area.left + pitch.x * static_cast<double>(panel % 3),
                     area.top + pitch.y * static_cast<double>(row), pitch.x - gap.x,
                     pitch.y - gap.y};
    Axes& axes = frames.emplace_back(canvas, frame, across, down);
    axes.title(fmt::format("{} force, {} motion", set.panels[panel][0], set.panels[panel][1]));
    axes.mark(row + 1 == rows ? set.axis + " (m)" : "", panel % 3 == 0 ? "Time (s)" : "");
    canvas.clip(frame);
    for (std::size_t place = 0; place < set.positions.size(); ++place) {
      draw_wiggle(canvas, axes, set.times, set.trace(place, panel), set.positions[place], widest,
                  peak);
    }
    canvas.unclip();
  }
  return frames;
}

}  // namespace anisovsp::report
