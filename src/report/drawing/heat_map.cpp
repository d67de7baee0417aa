#include "heat_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::report {
namespace {

constexpr Colour no_value_grey{0.72, 0.72, 0.72};

double srgb_encoded(double linear) {
  const double light = std::clamp(linear, 0.0, 1.0);
  return light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

// Ottosson's (2020) Oklab space, in which equal steps look equal. The hue is in degrees.
Colour from_oklab(double lightness, double chroma, double hue) {
  const double a = chroma * std::cos(core::radians(hue));
  const double b = chroma * std::sin(core::radians(hue));
  const double l = std::pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  const double m = std::pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  const double s = std::pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
  return {srgb_encoded(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
          srgb_encoded(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
          srgb_encoded(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

Colour sequential_colour(double share) {
  const double chroma = 0.095 + 0.25 * (share - 0.42) * (share - 0.42);
  return from_oklab(0.29 + 0.63 * share, chroma, 312 - 210 * share);
}

Colour diverging_colour(double share) {
  const double strength = std::abs(2 * share - 1);
  return from_oklab(0.94 - 0.49 * strength, 0.15 * strength, share < 0.5 ? 255 : 28);
}

}  // namespace

Colour ColourScale::of(double value) const {
  if (std::isnan(value)) {
    return no_value_grey;
  }
  const double share = std::clamp((value - span.from) / (span.to - span.from), 0.0, 1.0);
  return palette == Palette::sequential ? sequential_colour(share) : diverging_colour(share);
}

ColourScale ColourScale::about_zero(Span span) {
  const double reach = std::max(-span.from, span.to);
  return {{-reach, reach}, Palette::diverging};
}

void heat_map(Canvas& canvas, const Axes& axes, std::span<const double> column_edges,
              std::span<const double> row_edges, std::span<const double> values,
              const ColourScale& scale) {
  const std::size_t rows = row_edges.size() - 1;
  std::vector<Colour> colours(values.size());
  std::ranges::transform(values, colours.begin(), [&](double value) { return scale.of(value); });
  const Area& area = axes.area();
  const auto cell_at = [](std::span<const double> edges, double value) {
    return std::upper_bound(edges.begin() + 1, edges.end() - 1, value) - edges.begin() - 1;
  };
  canvas.paint(area, 0.75, [&](Spot spot) {
    const Span across = axes.x_span();
    const Span up = axes.y_span();
    const double x = std::lerp(across.from, across.to, (spot.x - area.left) / area.width);
    const double y = std::lerp(up.from, up.to, (area.bottom() - spot.y) / area.height);
    return colours[cell_at(column_edges, x) * rows + cell_at(row_edges, y)];
  });
  axes.frame();
}

void colour_bar(Canvas& canvas, const Area& panel, const ColourScale& scale,
                const std::string& name) {
  constexpr std::size_t shades = 128;
  const Axes bar(canvas, {panel.right() + 8, panel.top, 11, panel.height}, {0, 1}, scale.span);
  const std::vector<double> edges = even_edges(scale.span, shades);
  const double half_shade = (edges[1] - edges[0]) / 2;
  heat_map(canvas, bar, std::array{0.0, 1.0}, edges,
           even_edges({edges.front() + half_shade, edges.back() - half_shade}, shades - 1), scale);
  for (const Tick& tick : round_ticks(scale.span, 5)) {
    const Spot spot = bar.at(1, tick.value);
    canvas.line({spot, {spot.x + 3, spot.y}}, ink, 0.8);
    canvas.text({spot.x + 5, spot.y}, tick.label, {.align = Align::left, .size = 10});
  }
  canvas.text({panel.right() + 72, panel.top + panel.height / 2}, name, {.runs_upward = true});
}

void coloured_dots(Canvas& canvas, const std::vector<Spot>& spots, std::span<const double> values,
                   const ColourScale& scale, double radius) {
  constexpr long shades = 24;
  const auto [from, to] = scale.span;
  // In several coats, so that no one shade covers the others.
  const std::size_t coats = std::min<std::size_t>(1 + spots.size() / 60, 6);
  for (std::size_t coat = 0; coat < coats; ++coat) {
    std::array<std::vector<Spot>, shades + 1> by_shade;
    for (std::size_t place = coat; place < spots.size(); place += coats) {
      if (std::isfinite(values[place])) {
        const double share = std::clamp((values[place] - from) / (to - from), 0.0, 1.0);
        by_shade[std::lround(share * shades)].push_back(spots[place]);
      }
    }
    for (long step = 0; step <= shades; ++step) {
      const long shade = (step * 11 + static_cast<long>(coat)) % (shades + 1);
      const double value = std::lerp(from, to, static_cast<double>(shade) / shades);
      canvas.dots(by_shade[shade], radius, scale.of(value));
    }
  }
}

std::vector<double> edges_around(std::span<const double> centres) {
  std::vector<double> edges = {1.5 * centres[0] - 0.5 * centres[1]};
  for (std::size_t next = 1; next < centres.size(); ++next) {
    edges.push_back((centres[next - 1] + centres[next]) / 2);
  }
  edges.push_back(2 * centres.back() - edges.back());
  return edges;
}

std::vector<double> even_edges(Span span, std::size_t count) {
  std::vector<double> edges(count + 1);
  for (std::size_t index = 0; index <= count; ++index) {
    edges[index] =
        std::lerp(span.from, span.to, static_cast<double>(index) / static_cast<double>(count));
  }
  return edges;
}

}  // namespace anisovsp::report
