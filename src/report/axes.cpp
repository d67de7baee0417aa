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

std::vector<Tick> round_ticks(Span span, int count) {
  const auto [low, high] = std::minmax(span.from, span.to);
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

}  // namespace anisovsp::report
