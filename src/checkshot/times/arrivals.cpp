#include "arrivals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include "survey/geometry.hpp"

namespace anisovsp::checkshot {
namespace {

using survey::Pick;
using survey::Point;
using survey::Wave;

double offset_between(const Point& source, const Point& receiver) {
  return (receiver - source).head<2>().norm();
}

bool goes_down(const Point& source, const Point& receiver) {
  return receiver.z() > source.z() + Interval::same_level;
}

// Within 3 degrees of the nearest shot, or 10 m, anisotropy and dip change a time by next to
// nothing.
double offset_leeway(const Point& source, const Point& receiver) {
  return std::max(10.0, 0.05 * (receiver.z() - source.z()));
}

// Split waves differ in speed, so one kind is followed down the well. A plain S joins any.
Wave commonest_shear_wave(const survey::Picks& picks) {
  const auto count = [&](Wave wave) { return std::ranges::count(picks.rows, wave, &Pick::wave); };
  const Wave commonest = std::ranges::max({Wave::s1, Wave::sh, Wave::sv}, {}, count);
  return count(commonest) > 0 ? commonest : Wave::s2;
}

}  // namespace

Levels::Levels(const std::vector<Point>& receivers) : of_receiver(receivers.size()) {
  for (const Index receiver : survey::order_by_depth(receivers)) {
    if (depths.empty() || receivers[receiver].z() - depths.back() >= Interval::same_level) {
      depths.push_back(receivers[receiver].z());
    }
    of_receiver[receiver] = std::ssize(depths) - 1;
  }
}

Index count_levels(const Arrivals& arrivals) {
  Index count = 0;
  Index last = -1;
  for (const Arrival& arrival : arrivals) {
    count += arrival.level != last ? 1 : 0;
    last = arrival.level;
  }
  return count;
}

Interval depth_range(const Arrivals& arrivals) {
  return {arrivals.front().depth, arrivals.back().depth};
}

double median_source_depth(const Arrivals& arrivals) {
  std::vector<double> depths(arrivals.size());
  std::ranges::transform(arrivals, depths.begin(), &Arrival::source_depth);
  return median(depths);
}

std::span<const Arrival> shallow_part(const Arrivals& arrivals) {
  return std::span(arrivals).first((arrivals.size() + 3) / 4);
}

std::vector<Index> useful_shots(const survey::GatherLayout& layout, const Options& options) {
  // Wider than what is used, since the nearest shot may not have been recorded at a level.
  constexpr double margin = 5;
  constexpr std::size_t most_levels_tried = 500;
  std::vector<bool> is_useful(layout.sources.size());
  const std::size_t stride = layout.receivers.size() / most_levels_tried + 1;
  for (std::size_t level = 0; level < layout.receivers.size(); level += stride) {
    const Point& receiver = layout.receivers[level];
    double nearest = HUGE_VAL;
    for (const Point& source : layout.sources) {
      nearest = std::min(nearest, offset_between(source, receiver));
    }
    for (std::size_t shot = 0; shot < is_useful.size(); ++shot) {
      const Point& source = layout.sources[shot];
      const double limit =
          options.max_offset.value_or(nearest + margin * offset_leeway(source, receiver));
      is_useful[shot] = is_useful[shot] || offset_between(source, receiver) <= limit;
    }
  }
  std::vector<Index> shots;
  for (Index shot = 0; shot < std::ssize(is_useful); ++shot) {
    if (is_useful[shot]) {
      shots.push_back(shot);
    }
  }
  return shots;
}

Arrivals choose_arrivals(const survey::Picks& picks, const Levels& levels, bool of_p,
                         const Options& options) {
  const Wave wanted = of_p ? Wave::p : commonest_shear_wave(picks);
  Arrivals arrivals;
  std::vector<double> nearest(levels.depths.size(), HUGE_VAL);
  for (const Pick& pick : picks.rows) {
    const Point& source = picks.sources[pick.shot];
    const Point& receiver = picks.receivers[pick.level];
    if (!goes_down(source, receiver)) {
      continue;
    }
    const Index level = levels.of_receiver[pick.level];
    const double offset = offset_between(source, receiver);
    if (pick.wave == wanted || (!of_p && pick.wave == Wave::s)) {
      nearest[level] = std::min(nearest[level], offset);
      const double error =
          pick.time_error > 0 ? pick.time_error : options.time_error.value_or(unmeasured);
      arrivals.push_back({pick, level, source.z(), receiver.z(), offset, pick.time, error});
    }
  }
  std::erase_if(arrivals, [&](const Arrival& arrival) {
    const double leeway =
        offset_leeway(picks.sources[arrival.pick.shot], picks.receivers[arrival.pick.level]);
    return arrival.offset > options.max_offset.value_or(nearest[arrival.level] + leeway);
  });
  std::ranges::sort(arrivals, {}, [](const Arrival& arrival) {
    return std::tuple(arrival.depth, arrival.pick.shot, arrival.pick.level, arrival.time);
  });
  return arrivals;
}

TimeZero time_zero(const Arrivals& arrivals, const Options& options, bool has_gathers) {
  // Where a pulse peaks or sets in is a matter of convention, to about this share of a period.
  constexpr double vagueness = 0.05;
  // A causal pulse peaks about half a period after it sets in. A zero-phase one has a side lobe
  // first, and takes three quarters or more.
  constexpr double longest_causal_rise = 0.65;
  std::vector<double> lags;
  std::vector<double> periods;
  for (const Arrival& arrival : shallow_part(arrivals)) {
    if (std::isfinite(arrival.pick.first_break)) {
      lags.push_back(arrival.pick.time - arrival.pick.first_break);
    }
    if (arrival.pick.frequency > 0) {
      periods.push_back(1 / arrival.pick.frequency);
    }
  }
  const double sigma = periods.empty() ? 0 : vagueness * median(periods);
  if (options.delay) {
    return {{*options.delay, sigma},
            fmt::format("the given delay, {:g} ms", 1000 * *options.delay)};
  }
  if (lags.empty()) {
    return {{0, sigma},
            has_gathers ? "that of the records, read at the peaks" : "that of the table"};
  }
  const double lag = median(lags);
  for (double& other : lags) {
    other -= lag;
  }
  const double scatter = robust_spread(lags) / std::sqrt(static_cast<double>(lags.size()));
  return {{lag, std::hypot(sigma, scatter)},
          fmt::format("that of the records, read at the first breaks, {:.3g} ms before the peaks; "
                      "a zero-phase pulse needs --delay",
                      1000 * lag),
          !periods.empty() && lag > longest_causal_rise * median(periods)};
}

}  // namespace anisovsp::checkshot
