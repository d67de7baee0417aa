#include "tracking.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "core/lookup.hpp"
#include "core/neighbourhood.hpp"

namespace anisovsp::process {
namespace {

// Apparent speeds of direct P along a well, m/s.
constexpr double slowest_p = 1200;
constexpr double fastest_p = 12000;

constexpr double most_surprise =
    13;  // that a peak counts for, so that no single burst makes a wave
constexpr double least_score = 20;

// A peak, as the last of the best chain that leads to it.
struct Link {
  Index level = 0;
  Index sample = 0;
  double surprise = 0;
  double score = 0;
  Index previous = -1;
};

using Chain = std::vector<Link>;

// The chain of peaks, one to a level, with the most surprise beyond what a free choice among the
// peaks of noise would give. Dynamic programming over links that are in order of level.
Chain best_chain(const ShotArray& array, std::vector<Link> links) {
  constexpr Index longest_step = 4;
  constexpr double cost_of_link = 1.5;  // makes chains in noise die out
  constexpr double jitter = 0.4;        // of a peak of the envelope, in periods
  const Record& record = array.records.front();
  const auto earliness = [&](const Link& link) { return -1e-6 * as_real(link.sample); };
  for (Index to = 0; to < std::ssize(links); ++to) {
    Link& link = links[to];
    const double surprise = std::min(link.surprise, most_surprise);
    link.score = surprise - cost_of_link + earliness(link);
    for (Index from = to - 1; from >= 0 && link.level - links[from].level <= longest_step; --from) {
      const Index step = link.level - links[from].level;
      const double apart =
          (array.receivers[link.level] - array.receivers[links[from].level]).norm();
      const double reach = apart / (slowest_p * record.interval) + jitter * record.period;
      if (step == 0 || as_real(std::abs(link.sample - links[from].sample)) > reach) {
        continue;
      }
      const double choices = as_real(step) * (1 + 2 * reach / record.period);
      const double independence = apart < array.gauge ? apart / array.gauge : 1;
      const double score = links[from].score + earliness(link) +
                           independence * (surprise - std::log(choices) - cost_of_link);
      if (score > link.score) {
        link.score = score;
        link.previous = from;
      }
    }
  }
  Chain chain;
  const auto best = std::ranges::max_element(links, {}, &Link::score);
  for (Index at = links.empty() ? -1 : best - links.begin(); at >= 0; at = links[at].previous) {
    chain.push_back(links[at]);
  }
  std::ranges::reverse(chain);
  return chain;
}

// Noise with bursts makes chains too, but they wander. Crosstalk from the source, and a fibre's
// laser noise, reach all levels at once.
bool moves_as_a_wave(const ShotArray& array, const Chain& chain) {
  constexpr double along_the_well = 0.8;  // the cosine between the rays and the well
  const Record& record = array.records.front();
  const Point& first = array.receivers[chain.front().level];
  const Point& last = array.receivers[chain.back().level];
  std::vector<Vector2> points;
  for (const Link& link : chain) {
    points.emplace_back((array.receivers[link.level] - first).norm(), as_real(link.sample));
  }
  const signal::MedianLine line = signal::median_line(points);
  const double moveout = line.slope * (last - first).norm();
  const double further = (last - array.source).norm() - (first - array.source).norm();
  const double least_moveout = further / (fastest_p * record.interval);
  if (std::abs(further) > along_the_well * (last - first).norm()) {
    const bool would_show = std::abs(least_moveout) > 0.25 * record.period;
    return (!would_show || moveout / least_moveout >= 1) &&
           line.scatter < 0.35 * record.period + 0.05 * std::abs(moveout);
  }
  // Where rays cross the well, times lie on a curve.
  return true;
}

// Whether it could have come from the shot, if the record's times count from that.
bool is_in_time(const ShotArray& array, const Chain& chain) {
  constexpr double fastest_rock = 8500;
  const Link& middle = chain[chain.size() / 2];
  return fastest_rock * array.records.front().time(as_real(middle.sample)) >
         (array.receivers[middle.level] - array.source).norm();
}

// The time of the chain at its nearest level.
double chain_near(const Chain& chain, Index level) {
  const auto level_of = [](const Link& link) { return as_real(link.level); };
  return as_real(chain[core::nearest_index(chain, as_real(level), level_of)].sample);
}

// Real noise has more bursts than Gaussian noise, and the peaks before a chain show how many. This
// is its score with each peak worth no more than the rarity of its like among those.
double score_beside_earlier(const Chain& chain, const std::vector<Link>& links, Range levels,
                            double period) {
  constexpr double as_loud = 0.7;
  const double chances = as_real(levels.size() * chain[chain.size() / 2].sample) / period;
  double score = chain.back().score;
  for (const Link& link : chain) {
    const auto rivals = std::ranges::count_if(links, [&](const Link& other) {
      return other.surprise > as_loud * link.surprise &&
             as_real(other.sample) < chain_near(chain, other.level) - period;
    });
    if (rivals > 1) {
      const double rarity = std::log(chances / as_real(rivals - 1));
      score -= std::max(std::min(link.surprise, most_surprise) - rarity, 0.0);
    }
  }
  return score;
}

Chain earliest_chain(const ShotArray& array, std::span<const Detection> detections, Range levels) {
  const double period = array.records.front().period;
  std::vector<Link> links;
  Index live = 0;
  for (Index level = levels.begin; level < levels.end; ++level) {
    live += array.records[level].forces > 0 ? 1 : 0;
    for (const EnvelopePeak& peak : detections[level].peaks) {
      links.push_back({level, peak.sample, peak.surprise});
    }
  }
  Chain earliest;
  for (Chain chain = best_chain(array, links);
       std::ssize(chain) >= std::max<Index>(3, live / 3) && chain.back().score > least_score;
       chain = best_chain(array, links)) {
    // It takes more to displace a wave that has been found.
    const auto can_displace = [&] {
      return is_in_time(array, chain) && 2 * std::ssize(chain) >= live &&
             score_beside_earlier(chain, links, levels, period) > least_score;
    };
    const bool is_wave = moves_as_a_wave(array, chain) && (earliest.empty() || can_displace());
    std::erase_if(links, [&](const Link& link) {
      const double later = as_real(link.sample) - chain_near(chain, link.level);
      return later > -0.6 * period && (is_wave || later < 0.6 * period);
    });
    if (is_wave) {
      earliest = std::move(chain);
    }
  }
  return earliest;
}

}  // namespace

Range ShotArray::around(Index level, Index count) const {
  return core::window_around(level, count, size());
}

Track track_first_wave(const ShotArray& array, std::span<const Detection> detections) {
  // A wave may fade along the array, so each group of levels is judged by those around it.
  constexpr Index group = 8;
  constexpr double gauges_in_window = 6;
  const double length = (array.receivers.back() - array.receivers.front()).norm();
  const double dense = gauges_in_window * array.gauge / std::max(length, 1e-3);
  const Index window =
      std::max<Index>(2 * group, std::lround(std::min(dense, 1.0) * as_real(array.size())));
  Track track(array.size());
  for (Index first = 0; first < array.size(); first += window / 2) {
    const Range own{first, first + window / 2};
    for (const Link& link :
         earliest_chain(array, detections, array.around(first + window / 4, window))) {
      if (own.contains(link.level)) {
        track[link.level] = as_real(link.sample);
      }
    }
  }
  return track;
}

std::optional<Trend> trend_at(const ShotArray& array, const Track& track, Index level) {
  constexpr Index levels_in_trend = 11;
  constexpr double slope_change = 0.2;  // as a share of the slope
  const Range near = array.around(level, levels_in_trend);
  const Vector3 axis = (array.receivers[near.end - 1] - array.receivers[near.begin]).normalized();
  std::vector<Vector2> points;  // metres from the level, and samples
  double nearest = HUGE_VAL;
  for (Index other = near.begin; other < near.end; ++other) {
    if (const std::optional<double>& place = track[other]) {
      points.emplace_back(axis.dot(array.receivers[other] - array.receivers[level]), *place);
      nearest = other == level ? nearest : std::min(nearest, std::abs(points.back().x()));
    }
  }
  if (points.size() < 3) {
    return std::nullopt;
  }
  const signal::MedianLine line = signal::median_line(points);
  // The rock may change between one level and the next.
  const double bend = slope_change * std::abs(line.slope) * nearest;
  return Trend{line.intercept, 0.3 * array.records.front().period + 4 * line.scatter + bend,
               std::abs(line.slope) * array.records.front().interval};
}

}  // namespace anisovsp::process
