#include <algorithm>
#include <cmath>

#include "anisovsp/report/splitting_pictures.hpp"
#include "heat_map.hpp"

namespace anisovsp::report {
namespace {

using split::Measured;
using split::Window;

constexpr Colour log_grey{0.55, 0.55, 0.55};
constexpr Colour log_blue{0.6, 0.78, 0.9};
constexpr Colour log_vermilion{0.95, 0.75, 0.6};

struct WindowSeries {
  Measured Window::* quantity;
  Colour colour;
};

struct LogSeries {
  double (*quantity)(const DipoleSample&);
  Colour colour;
  bool wraps = false;  // an azimuth, which a line must not join across the track
};

struct DepthTrack {
  std::string name;
  std::vector<WindowSeries> measured;
  std::vector<LogSeries> logged;
  std::vector<double> always_shown{};
};

std::vector<DepthTrack> splitting_tracks() {
  using Sample = const DipoleSample&;
  const auto gamma = [](Sample at) {
    return (std::pow(at.fast_velocity / at.slow_velocity, 2) - 1) / 2;
  };
  const auto azimuth = [](Sample at) {
    return at.fast_azimuth - 180 * std::floor(at.fast_azimuth / 180);
  };
  return {
      {"S speed (m/s)",
       {{&Window::slow_velocity, vermilion},
        {&Window::fast_velocity, blue},
        {&Window::velocity, ink}},
       {{[](Sample at) { return at.slow_velocity; }, log_vermilion},
        {[](Sample at) { return at.fast_velocity; }, log_blue}}},
      {"Thomsen's gamma", {{&Window::gamma, blue}}, {{gamma, log_grey}}, {0}},
      {"Fast azimuth (degrees)",
       {{&Window::fast_azimuth, blue}},
       {{azimuth, log_grey, true}},
       {0, 180}},
  };
}

Span track_span(const DepthTrack& track, const std::vector<Window>& windows,
                const std::vector<DipoleSample>& log) {
  std::vector<double> values = track.always_shown;
  for (const WindowSeries& series : track.measured) {
    for (const Window& window : windows) {
      values.push_back((window.*series.quantity).value);
    }
  }
  for (const LogSeries& series : track.logged) {
    std::ranges::transform(log, std::back_inserter(values), series.quantity);
  }
  return ColourScale::covering(values).span.padded(0.08);
}

void draw_log_series(Canvas& canvas, const Axes& axes, const LogSeries& series,
                     const std::vector<DipoleSample>& log) {
  std::vector<Spot> run;
  double last = 0;
  for (const DipoleSample& sample : log) {
    const double value = series.quantity(sample);
    if (!std::isfinite(value) || (series.wraps && std::abs(value - last) > 90)) {
      canvas.line(run, series.colour);
      run.clear();
    }
    if (std::isfinite(value)) {
      run.push_back(axes.at(value, sample.depth));
      last = value;
    }
  }
  canvas.line(run, series.colour);
}

void draw_window_series(Canvas& canvas, const Axes& axes, const WindowSeries& series,
                        const std::vector<Window>& windows) {
  for (const Window& window : windows) {
    const auto [value, sigma] = window.*series.quantity;
    if (std::isfinite(value + sigma)) {
      canvas.line(
          {axes.at(value - 2 * sigma, window.depth), axes.at(value + 2 * sigma, window.depth)},
          series.colour, 1.5);
    }
    if (std::isfinite(value) && window.grade == split::Grade::poor) {
      canvas.ring(axes.at(value, window.depth), 3, series.colour);
    } else if (std::isfinite(value)) {
      canvas.dot(axes.at(value, window.depth), 3, series.colour);
    }
  }
}

}  // namespace

std::string splitting_profile_picture(const split::Profile& profile,
                                      const std::vector<DipoleSample>& log) {
  const Window& top = profile.windows.front();
  const Window& bottom = profile.windows.back();
  const Span depths =
      Span{bottom.depth + bottom.length / 2, top.depth - top.length / 2}.padded(0.03);
  std::vector<DipoleSample> shown;
  std::ranges::copy_if(log, std::back_inserter(shown), [&](const DipoleSample& sample) {
    return sample.depth >= depths.to && sample.depth <= depths.from;
  });

  Canvas canvas(860, 640);
  canvas.text({430, 18}, "Shear-wave splitting against depth", {.size = 14});
  canvas.text({430, 40},
              "Blue: fast. Orange: slow. Black: a lone wave. Rings: poor. Bars: two sigma." +
                  std::string(shown.empty() ? "" : " Pale lines: the sonic log."));
  double left = 75;
  for (const DepthTrack& track : splitting_tracks()) {
    const Span values = track_span(track, profile.windows, shown);
    Axes axes(canvas, {left, 60, 240, 525}, values, depths);
    axes.mark_bottom(round_ticks(values, 4), track.name);
    axes.mark_left(round_ticks(depths, 8), left == 75 ? "Depth (m)" : "");
    canvas.clip(axes.area());
    for (const LogSeries& series : track.logged) {
      draw_log_series(canvas, axes, series, shown);
    }
    for (const WindowSeries& series : track.measured) {
      draw_window_series(canvas, axes, series, profile.windows);
    }
    canvas.unclip();
    left += 262;
  }
  return canvas.png();
}

}  // namespace anisovsp::report
