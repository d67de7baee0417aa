#include "polarity.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "parallel/packing.hpp"
#include "process/arrivals/record.hpp"
#include "process/tiles.hpp"

namespace anisovsp::process {
namespace {

constexpr Index levels_in_vote = 7;

// The strongest wave on one channel.
struct ChannelPeak {
  std::vector<double> around{};  // the filtered trace, centred on it; empty if there is no wave
  double amplitude = 0;          // times the distance from the shot
  Index sample = 0;
  Point receiver = Point::Zero();
};

ChannelPeak strongest_wave(const Record& record, Index component, int axis, const Point& source,
                           const Point& receiver) {
  constexpr double above_median = 5;
  constexpr double share_of_station = 0.02;
  std::vector<double> energy(record.samples.size());
  std::ranges::transform(record.samples, energy.begin(), [&](const Motion& motion) {
    return square(motion.real(component, axis)) + square(motion.imaginary(component, axis));
  });
  const Index peak = std::ranges::max_element(energy) - energy.begin();
  if (energy[peak] <= share_of_station * record.samples[peak].energy() ||
      energy[peak] <= above_median * signal::quantile(energy, 0.5)) {
    return {};
  }
  const Index reach = std::lround(2 * record.period);
  ChannelPeak wave{std::vector<double>(2 * reach + 1),
                   (receiver - source).norm() * std::sqrt(energy[peak]), peak, receiver};
  const Range inside = record.between(as_real(peak - reach), as_real(peak + reach));
  for (Index sample = inside.begin; sample < inside.end; ++sample) {
    wave.around[sample - peak + reach] = record.samples[sample].real(component, axis);
  }
  return wave;
}

struct Likeness {
  int sign = 0;  // 1 if two waves are alike, -1 if one is upside down, and 0 if that is not clear
  Index delay = 0;  // of the second, in samples
};

Likeness likeness(const ChannelPeak& first, const ChannelPeak& second, const Record& timing) {
  constexpr double least_correlation = 0.8;
  constexpr double least_lead = 0.1;
  constexpr double slowest_wave = 250;  // m/s
  const double apart = (second.receiver - first.receiver).norm();
  if (as_real(std::abs(second.sample - first.sample)) >
      apart / (slowest_wave * timing.interval) + timing.period) {
    return {};
  }
  const Eigen::Map<const Eigen::VectorXd> own(first.around.data(), std::ssize(first.around));
  const Eigen::Map<const Eigen::VectorXd> other(second.around.data(), own.size());
  const Index most_lag = own.size() / 5;
  const Index length = own.size() - 2 * most_lag;
  const Eigen::VectorXd middle = own.segment(most_lag, length).normalized();
  Eigen::ArrayXd correlations(2 * most_lag + 1);
  for (Index start = 0; start < correlations.size(); ++start) {
    const auto moved = other.segment(start, length);
    correlations[start] = middle.dot(moved) / moved.norm();
  }
  Index best = 0;
  const double lead = correlations.maxCoeff() + correlations.minCoeff();
  const bool is_clear =
      correlations.abs().maxCoeff(&best) > least_correlation && std::abs(lead) > least_lead;
  if (!is_clear) {
    return {};
  }
  return {lead > 0 ? 1 : -1, second.sample - first.sample + best - most_lag};
}

struct PolarityVote {
  Channel channel;
  Index sign;  // as of `likeness`
};

// Where waves overlap, a channel's strongest may not be its neighbours', so some votes are unclear
// and a few are wrong.
struct Tally {
  Index votes = 0;
  Index opposed = 0;
  Index agreed = 0;

  void add(Index sign) {
    ++votes;
    opposed += sign < 0 ? 1 : 0;
    agreed += sign > 0 ? 1 : 0;
  }
  bool shows_reversal() const { return 2 * opposed > votes && opposed > 3 * agreed; }
};

// Nothing where the wave is weak, or where its strength changes fast: near a node it truly turns
// over from one level to the next.
std::optional<Index> vote_of(std::span<const ChannelPeak> near, const ChannelPeak& own,
                             const Record& timing) {
  constexpr double largest_shift = 0.2;  // periods, well short of the half that mimics a reversal
  const Vector3 axis = (near.back().receiver - near.front().receiver).normalized();
  std::vector<double> amplitudes;
  std::vector<Vector2> opposed;  // metres from the level, and the delay
  Index agreed = 0;
  for (const ChannelPeak& other : near) {
    if (other.around.empty() || own.around.empty()) {
      continue;
    }
    amplitudes.push_back(other.amplitude);
    const Likeness found = &other == &own ? Likeness{} : likeness(own, other, timing);
    agreed += found.sign > 0 ? 1 : 0;
    if (found.sign < 0) {
      opposed.emplace_back(axis.dot(other.receiver - own.receiver), as_real(found.delay));
    }
  }
  if (std::ssize(amplitudes) < std::max<Index>(3, std::ssize(near) - 2)) {
    return std::nullopt;
  }
  const double weak = signal::quantile(amplitudes, 0.2);
  if (signal::quantile(amplitudes, 0.8) > 2 * weak || own.amplitude < weak / 2) {
    return std::nullopt;
  }
  const Index against = std::ssize(opposed);
  if (against < 2 || against < 2 * agreed || 2 * against < std::ssize(amplitudes) - 1) {
    return agreed > against ? 1 : 0;
  }
  // A channel that rings looks reversed too, but only if it is moved by half a period.
  std::ranges::sort(opposed, {}, [](const Vector2& point) { return std::abs(point.x()); });
  const signal::MedianLine delays =
      signal::median_line(std::span(opposed).first(std::min<Index>(against, 4)));
  return std::abs(delays.intercept) < largest_shift * timing.period + 2 * delays.scatter ? -1 : 0;
}

std::vector<PolarityVote> votes_in(const Gathers& gathers, const TraceSelection& tile,
                                   const RecordMaker& make_record) {
  const GatherLayout& layout = gathers.layout;
  const Index shot = tile.shots.begin;
  const TraceSelection box = widened(tile, levels_in_vote, layout);
  Traces traces = gathers.read(box);
  mask_non_finite(traces, {});
  std::vector<Record> records(box.receivers.size());
  for (Index level = box.receivers.begin; level < box.receivers.end; ++level) {
    records[level - box.receivers.begin] = make_record.from_any_channels(traces, shot, level);
  }
  std::vector<PolarityVote> votes;
  std::vector<ChannelPeak> waves(records.size());
  const Range components{layout.in_tool_frame ? 2 : 0, survey::component_count};
  for_each_trace({tile.shots, tile.forces, core::only(0), components}, [&](Index, Index force,
                                                                           Index, Index component) {
    for (Index place = 0; place < std::ssize(waves); ++place) {
      waves[place] =
          strongest_wave(records[place], component, layout.forces[force], layout.sources[shot],
                         layout.receivers[box.receivers.begin + place]);
    }
    for (Index level = tile.receivers.begin; level < tile.receivers.end; ++level) {
      const Range near = levels_around(level, levels_in_vote, layout);
      const auto around = std::span(waves).subspan(near.begin - box.receivers.begin, near.size());
      if (const std::optional<Index> sign =
              vote_of(around, around[level - near.begin], records.front())) {
        votes.push_back({{level, component}, *sign});
      }
    }
  });
  return votes;
}

// Few enough that they cost little beside one pass over the survey.
std::vector<TraceSelection> sampled_tiles(GatherLayout layout) {
  const Index wanted = std::clamp<Index>(std::ssize(layout.sources) / 20, 6, 12);
  GatherLayout one_level = layout;
  one_level.receivers.resize(1);
  layout.sources.resize(1);
  std::vector<TraceSelection> boxes;
  sample_stations(one_level, wanted, [&](Index shot, Index) {
    for (TraceSelection box : tiles(layout)) {
      box.shots = core::only(shot);
      boxes.push_back(box);
    }
    return true;
  });
  return boxes;
}

// Gathers that hold no wave have no polarity, and the stage that needs a wave will say so.
std::optional<RecordMaker> record_maker_if_any(const Gathers& gathers) {
  try {
    return RecordMaker(gathers);
  } catch (const core::InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<Channel> find_reversed_channels(const Gathers& gathers,
                                            const parallel::Communicator& ranks) {
  const Index levels = std::ssize(gathers.layout.receivers);
  const std::optional<RecordMaker> make_record =
      levels < 3 ? std::nullopt : record_maker_if_any(gathers);
  if (!make_record) {
    return {};
  }
  const std::vector<TraceSelection> boxes = sampled_tiles(gathers.layout);
  const auto work = [&](Index box) { return votes_in(gathers, boxes[box], *make_record); };
  std::vector<std::array<Tally, survey::component_count>> tallies(levels);
  for (const auto& [channel, sign] :
       parallel::share_rows<PolarityVote>(ranks, std::ssize(boxes), work, {})) {
    tallies[channel.level].at(channel.component).add(sign);
  }
  std::vector<Channel> reversed;
  for (Index level = 0; level < levels; ++level) {
    for (Index component = 0; component < survey::component_count; ++component) {
      if (tallies[level].at(component).shows_reversal()) {
        reversed.push_back({level, component});
      }
    }
  }
  return reversed;
}

}  // namespace anisovsp::process
