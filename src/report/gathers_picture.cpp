#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/report/pictures.hpp"
#include "axes.hpp"

namespace anisovsp::report {
namespace {

using survey::Index;

struct ShotOnLine {
  double distance;  // from the well, along the line
  Index shot;
};

struct ShotLine {
  double azimuth = 0;  // in radians
  std::vector<ShotOnLine> shots{};
};

ShotLine shots_near_line(const std::vector<Eigen::Vector2d>& offsets, double azimuth,
                         double tolerance) {
  const Eigen::Vector2d along(std::cos(azimuth), std::sin(azimuth));
  ShotLine line{azimuth};
  for (Index shot = 0; shot < std::ssize(offsets); ++shot) {
    const double distance = offsets[shot].dot(along);
    if ((offsets[shot] - distance * along).norm() <= tolerance) {
      line.shots.push_back({distance, shot});
    }
  }
  std::ranges::sort(line.shots, {}, &ShotOnLine::distance);
  return line;
}

// North, east, or towards the furthest shot: whichever has the most shots.
ShotLine fullest_line(const survey::GatherLayout& layout, Index receiver) {
  constexpr Index most_traces = 60;
  std::vector<Eigen::Vector2d> offsets;
  offsets.reserve(layout.sources.size());
  for (const survey::Point& source : layout.sources) {
    offsets.emplace_back((source - layout.receivers[receiver]).head<2>());
  }
  const Eigen::Vector2d furthest = std::ranges::max(offsets, {}, &Eigen::Vector2d::norm);
  ShotLine best;
  for (const double azimuth : {0.0, core::pi / 2, std::atan2(furthest.y(), furthest.x())}) {
    ShotLine line = shots_near_line(offsets, azimuth, 0.015 * furthest.norm());
    if (line.shots.size() > best.shots.size()) {
      best = std::move(line);
    }
  }
  ShotLine thinned{best.azimuth};
  const Index stride = (std::ssize(best.shots) - 1) / most_traces + 1;
  for (Index index = 0; index < std::ssize(best.shots); index += stride) {
    thinned.shots.push_back(best.shots[index]);
  }
  return thinned;
}

double largest_amplitude(const std::vector<survey::Traces>& records) {
  double largest = 0;
  for (const survey::Traces& record : records) {
    for (const float value : record.values()) {
      largest = std::isfinite(value) ? std::max<double>(largest, std::abs(value)) : largest;
    }
  }
  return largest;
}

void draw_wiggle(Canvas& canvas, const Axes& axes, const survey::GatherLayout& layout,
                 std::span<const float> trace, double distance, double metres_per_unit) {
  std::vector<Spot> wiggle;
  std::vector<Spot> peaks = {axes.at(distance, layout.start)};
  for (std::size_t sample = 0; sample < trace.size(); ++sample) {
    const double swing = std::isfinite(trace[sample]) ? metres_per_unit * trace[sample] : 0;
    const double time = layout.time(static_cast<double>(sample));
    wiggle.push_back(axes.at(distance + swing, time));
    peaks.push_back(axes.at(distance + std::max(swing, 0.0), time));
  }
  peaks.push_back({peaks.front().x, peaks.back().y});
  canvas.fill(peaks, ink);
  canvas.line(wiggle, ink, 0.4);
}

}  // namespace

std::string gathers_picture(const survey::GatherLayout& layout, const survey::TraceReader& read,
                            survey::Index receiver) {
  const ShotLine line = fullest_line(layout, receiver);
  const auto forces = std::ssize(layout.forces);
  std::vector<survey::Traces> records;
  records.reserve(line.shots.size());
  for (const ShotOnLine& entry : line.shots) {
    records.push_back(read({core::only(entry.shot), {0, forces}, core::only(receiver)}));
  }
  const auto count = static_cast<double>(line.shots.size());
  const Span distances =
      Span{line.shots.front().distance, line.shots.back().distance}.padded(1.5 / count);
  const Span times{layout.time(static_cast<double>(layout.samples - 1)), layout.start};
  const double largest = largest_amplitude(records);
  const double widest_swing = 2.5 * (distances.to - distances.from) / (count + 3);

  Canvas canvas(990, 85 + 275 * static_cast<double>(forces));
  canvas.text(
      {495, 20},
      fmt::format("Particle velocity at a depth of {:g} m, from shots along azimuth {:.0f}°; "
                  "the widest swing is {:.2g}",
                  layout.receivers[receiver].z(), std::fmod(core::degrees(line.azimuth) + 360, 360),
                  largest),
      {.size = 14});
  for (Index force = 0; force < forces; ++force) {
    for (Index component = 0; component < survey::component_count; ++component) {
      const Area area{75 + 303 * static_cast<double>(component),
                      60 + 275 * static_cast<double>(force), 288, 245};
      Axes axes(canvas, area, distances, times);
      axes.title(
          fmt::format("Force {}, component {}", "xyz"[layout.forces[force]], "xyz"[component]));
      axes.mark_left(round_ticks(times), component == 0 ? "Time (s)" : "");
      axes.mark_bottom(round_ticks(distances, 5), force + 1 == forces ? "Offset (m)" : "");
      canvas.clip(area);
      for (std::size_t index = 0; index < records.size(); ++index) {
        const auto [distance, shot] = line.shots[index];
        if (records[index].is_recorded(shot, force, receiver, component)) {
          draw_wiggle(canvas, axes, layout, records[index].trace(shot, force, receiver, component),
                      distance, largest > 0 ? widest_swing / largest : 0);
        }
      }
      canvas.unclip();
    }
  }
  return canvas.png();
}

}  // namespace anisovsp::report
