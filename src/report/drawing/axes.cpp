#include "axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace anisovsp::report {
namespace {

constexpr double tick_length = 4;

double round_step_above(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double digit : {1.0, 2.0, 5.0}) {
    if (digit * decade >= least) {
      return digit * decade;
    }
  }
  return 10 * decade;
}

}  // namespace

Span Span::padded(double share) const {
  const double margin = to == from ? 1 : share * (to - from);
  return {from - margin, to + margin};
}

Span span_of(std::span<const double> values) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double value : values) {
    if (std::isfinite(value)) {
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
  if (low > high) {
    return {0, 1};
  }
  // Rounding errors in a uniform field must not look like structure.
  const double least_width = std::max(1e-3 * std::max(-low, high), low == high ? 1e-2 : 1e-6);
  const double margin = std::max(0.0, least_width - (high - low)) / 2;
  return {low - margin, high + margin};
}

Span usual_span_of(std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  std::ranges::sort(values);
  const std::size_t spared = values.size() / 50;
  return span_of(std::span(values).subspan(spared, values.size() - 2 * spared));
}

std::vector<Tick> decade_ticks(Span span) {
  const double decades = span.to - span.from;
  const long stride = 1 + static_cast<long>(decades / 7);
  const std::vector digits = decades < 2.5 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0};
  std::vector<Tick> ticks;
  for (long power = std::lround(std::floor(span.from)); power <= std::lround(span.to); ++power) {
    for (const double digit : digits) {
      const double value = static_cast<double>(power) + std::log10(digit);
      if (power % stride == 0 && value >= span.from && value <= span.to) {
        ticks.push_back({value, fmt::format("{:.4g}", std::pow(10, value))});
      }
    }
  }
  return ticks;
}

std::vector<Tick> word_ticks(const std::vector<std::string>& words) {
  std::vector<Tick> ticks;
  ticks.reserve(words.size());
  for (const std::string& word : words) {
    ticks.push_back({static_cast<double>(ticks.size()), word});
  }
  return ticks;
}

std::vector<Tick> round_ticks(Span span, int count) {
  const auto [low, high] = std::minmax(span.from, span.to);
  if (!std::isnormal(high - low)) {
    return {};
  }
  const double step = round_step_above((high - low) / (count + 1));
  const int decimals = std::max(0, static_cast<int>(-std::floor(std::log10(step) + 1e-9)));
  std::vector<Tick> ticks;
  for (long index = std::lround(std::ceil(low / step)); static_cast<double>(index) * step <= high;
       ++index) {
    const double value = static_cast<double>(index) * step;
    ticks.push_back({value, fmt::format("{:.{}f}", value, decimals)});
  }
  return ticks;
}

std::vector<Tick> counting_ticks(Span span) {
  std::vector<Tick> ticks;
  for (const Tick& tick : round_ticks(span, 5)) {
    if (std::abs(tick.value - std::round(tick.value)) < 1e-9) {
      ticks.push_back({tick.value, fmt::format("{:.0f}", tick.value)});
    }
  }
  return ticks;
}

Axes::Axes(Canvas& canvas, const Area& area, Span x, Span y)
    : canvas_(canvas), area_(area), x_(x), y_(y) {
  frame();
}

void Axes::frame() const {
  const Spot start = at(x_.from, y_.from);
  canvas_.line({start, at(x_.to, y_.from), at(x_.to, y_.to), at(x_.from, y_.to), start}, ink, 0.8);
}

Spot Axes::at(double x, double y) const {
  return {area_.left + area_.width * (x - x_.from) / (x_.to - x_.from),
          area_.bottom() - area_.height * (y - y_.from) / (y_.to - y_.from)};
}

void Axes::title(const std::string& words) {
  canvas_.text({area_.left, area_.top - 10}, words, {.align = Align::left});
}

void Axes::mark_bottom(const std::vector<Tick>& ticks, const std::string& name) {
  const double y = area_.bottom();
  for (const Tick& tick : ticks) {
    const double x = at(tick.value, y_.from).x;
    canvas_.line({{x, y}, {x, y + tick_length}}, ink, 0.8);
    if (!name.empty()) {
      canvas_.text({x, y + 13}, tick.label, {.size = 10});
    }
  }
  canvas_.text({area_.left + area_.width / 2, y + 31}, name);
}

void Axes::mark_left(const std::vector<Tick>& ticks, const std::string& name) {
  const double x = area_.left;
  for (const Tick& tick : ticks) {
    const double y = at(x_.from, tick.value).y;
    canvas_.line({{x - tick_length, y}, {x, y}}, ink, 0.8);
    if (!name.empty()) {
      canvas_.text({x - 7, y}, tick.label, {.align = Align::right, .size = 10});
    }
  }
  canvas_.text({x - 54, area_.top + area_.height / 2}, name, {.runs_upward = true});
}

void Axes::mark(const std::string& bottom, const std::string& left) {
  frame();
  mark_bottom(round_ticks(x_, std::clamp(static_cast<int>(area_.width / 60), 2, 8)), bottom);
  mark_left(round_ticks(y_, std::clamp(static_cast<int>(area_.height / 45), 3, 9)), left);
}

}  // namespace anisovsp::report
