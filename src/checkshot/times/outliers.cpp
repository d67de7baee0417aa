#include "outliers.hpp"

#include <algorithm>

#include "stations.hpp"

namespace anisovsp::checkshot {
namespace {

constexpr Index trend_levels = 7;
constexpr Index least_trend_levels = 3;
constexpr Index spread_levels = 41;
constexpr double outlier_sigmas = 5;

struct Sample {
  double depth;
  double value;
};

// The places of a longest subsequence that never falls, by patience sorting.
std::vector<Index> longest_rising_run(const std::vector<double>& values) {
  std::vector<Index> ends;
  std::vector<Index> before(values.size());
  for (Index place = 0; place < std::ssize(values); ++place) {
    const auto slot =
        std::ranges::upper_bound(ends, values[place], {}, [&](Index end) { return values[end]; });
    before[place] = slot == ends.begin() ? -1 : *std::prev(slot);
    if (slot == ends.end()) {
      ends.push_back(place);
    } else {
      *slot = place;
    }
  }
  std::vector<Index> run;
  for (Index place = ends.back(); place >= 0; place = before[place]) {
    run.push_back(place);
  }
  std::ranges::reverse(run);
  return run;
}

struct Trend {
  double value = unmeasured;
  double slope = 0;
};

// Siegel's repeated-median line, at a depth.
Trend trend_at(const std::vector<Sample>& samples, double depth) {
  if (std::ssize(samples) < least_trend_levels) {
    return {};
  }
  std::vector<Eigen::Vector2d> points(samples.size());
  std::ranges::transform(samples, points.begin(), [&](const Sample& sample) {
    return Eigen::Vector2d(sample.depth - depth, sample.value);
  });
  const signal::MedianLine line = signal::median_line(points);
  return {line.intercept, line.slope};
}

// From the levels in a range, without one's own.
Trend trend_for(const std::vector<Sample>& levels, Index own, core::Range range) {
  std::vector<Sample> samples;
  for (Index level = std::max<Index>(range.begin, 0);
       level < std::min(range.end, std::ssize(levels)); ++level) {
    if (level != own) {
      samples.push_back(levels[level]);
    }
  }
  return trend_at(samples, levels[own].depth);
}

// Doubled at the ends of the array, where only one side can vouch for a level.
double step_to_neighbour(const std::vector<Sample>& levels, Index own) {
  const double up = own > 0 ? levels[own].depth - levels[own - 1].depth : 0;
  const double down = own + 1 < std::ssize(levels) ? levels[own + 1].depth - levels[own].depth : 0;
  return std::max(up, down) * (up > 0 && down > 0 ? 1 : 2);
}

// Speed mostly rises with depth, so no true time lies far above a line through the bulk of them.
// Such a line joins the medians of the nearer and the further half.
void drop_far_too_late(Arrivals& arrivals) {
  constexpr double share = 0.5;
  constexpr double seconds = 0.2;
  std::vector<double> distances(arrivals.size());
  std::vector<double> times(arrivals.size());
  std::ranges::transform(arrivals, distances.begin(), &Arrival::distance);
  std::ranges::transform(arrivals, times.begin(), &Arrival::time);
  const auto centre_of = [&](Index begin, Index end) {
    return Sample{median({distances.begin() + begin, distances.begin() + end}),
                  median({times.begin() + begin, times.begin() + end})};
  };
  const Sample upper = centre_of(0, std::ssize(times) / 2);
  const Sample lower = centre_of(std::ssize(times) / 2, std::ssize(times));
  const double slope = (lower.value - upper.value) / (lower.depth - upper.depth);
  const auto is_too_late = [&](const Arrival& arrival) {
    const double expected = upper.value + slope * (arrival.distance() - upper.depth);
    return slope > 0 && arrival.time > expected + std::max(seconds, share * expected);
  };
  // If most of a level's times are, its depth is wrong, and the rest go too.
  std::vector<bool> is_dropped(arrivals.size());
  for_each_level(arrivals, [&](core::Range own) {
    const auto late =
        std::count_if(arrivals.begin() + own.begin, arrivals.begin() + own.end, is_too_late);
    for (Index place = own.begin; place < own.end; ++place) {
      is_dropped[place] = 2 * late > own.size() || is_too_late(arrivals[place]);
    }
  });
  drop_marked(arrivals, is_dropped);
}

}  // namespace

void drop_gross_errors(Arrivals& arrivals) {
  // Straight rays, noise and statics may break the order of vertical times by about this much.
  constexpr double share = 0.1;
  constexpr double seconds = 0.02;
  if (count_levels(arrivals) > trend_levels) {
    drop_far_too_late(arrivals);
  }
  std::vector<double> times(arrivals.size());
  std::ranges::transform(arrivals, times.begin(), &Arrival::vertical_time);
  const std::vector<Index> run = longest_rising_run(times);
  std::vector<bool> is_dropped(arrivals.size());
  for (Index place = 0; place < std::ssize(arrivals); ++place) {
    const auto next = std::ranges::lower_bound(run, place);
    const double earliest = next == run.begin() ? -HUGE_VAL : times[*std::prev(next)];
    const double latest = next == run.end() ? HUGE_VAL : times[*next];
    const double allowed = std::clamp(times[place], earliest, latest);
    is_dropped[place] = std::abs(times[place] - allowed) > seconds + share * std::abs(allowed);
  }
  drop_marked(arrivals, is_dropped);
}

std::vector<bool> find_outliers(const Arrivals& arrivals, const std::vector<double>& values,
                                double leeway) {
  std::vector<Sample> levels;
  std::vector<core::Range> places;
  for_each_level(arrivals, [&](core::Range own) {
    levels.push_back({arrivals[own.begin].depth,
                      median({values.begin() + own.begin, values.begin() + own.end})});
    places.push_back(own);
  });
  std::vector<bool> is_outlier(arrivals.size());
  if (std::ssize(levels) <= trend_levels) {
    return is_outlier;
  }
  std::vector<double> misses(arrivals.size(), HUGE_VAL);
  std::vector<double> excuses(arrivals.size());
  std::vector<double> centred_misses;
  std::vector<double> level_misses;
  for (Index level = 0; level < std::ssize(levels); ++level) {
    const Trend both = trend_for(levels, level, {level - 4, level + 5});
    const Trend above = trend_for(levels, level, {level - trend_levels, level});
    const Trend below = trend_for(levels, level, {level, level + trend_levels + 1});
    for (Index place = places[level].begin; place < places[level].end; ++place) {
      for (const Trend& trend : {both, above, below}) {
        misses[place] = std::fmin(misses[place], std::abs(values[place] - trend.value));
      }
      excuses[place] = leeway * std::abs(both.slope) * step_to_neighbour(levels, level);
      centred_misses.push_back(values[place] - both.value);
    }
    level_misses.push_back(levels[level].value - both.value);
  }
  const double overall = robust_spread(centred_misses);
  for (Index level = 0; level < std::ssize(levels); ++level) {
    const double spread = std::max(overall, local_spread(level_misses, level, spread_levels));
    for (Index place = places[level].begin; place < places[level].end; ++place) {
      const double sigma = std::fmax(spread, arrivals[place].error);
      is_outlier[place] = misses[place] > std::max(outlier_sigmas * sigma, excuses[place]);
    }
  }
  return is_outlier;
}

}  // namespace anisovsp::checkshot
