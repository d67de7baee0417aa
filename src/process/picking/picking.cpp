#include "anisovsp/process/picking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "first_break.hpp"
#include "late_picks.hpp"
#include "parallel/packing.hpp"
#include "pick_phases.hpp"
#include "pick_table.hpp"
#include "plane_waves.hpp"
#include "process/tiles.hpp"
#include "shot_records.hpp"

namespace anisovsp::process {
namespace {

constexpr double largest_misfit = 0.3;
constexpr Index shear_waves = 2;
// Periods by which a pulse may peak after the time that a user picked, which may be its first
// break.
constexpr double longest_rise = 1.3;

Found failure(Index shot, Index level, Reason reason) {
  return {.shot = shot, .level = level, .reason = reason};
}

// Only their polarizations tell two S waves apart that overlap, so clipping spoils their times too.
void drop_clipped_shear_pair(std::span<Found> station, double frequency) {
  constexpr double pulse_length = 1.5;  // periods
  const auto fast = std::ranges::find(station, Wave::s1, &Found::wave);
  const auto slow = std::ranges::find(station, Wave::s2, &Found::wave);
  if (fast != station.end() && slow != station.end() &&
      (slow->pulse.time - fast->pulse.time) * frequency < pulse_length &&
      std::isnan(fast->polarization_error + slow->polarization_error)) {
    *fast = *slow = failure(fast->shot, fast->level, Reason::interference);
  }
}

// The span in which a pulse peaks, given a time that may be its peak or its first break.
void include_time(std::optional<TimeSpan>& span, double time, double period) {
  constexpr double periods_before = 0.7;
  const TimeSpan before = span.value_or(TimeSpan{HUGE_VAL, -HUGE_VAL});
  span = {std::min(before.earliest, time - periods_before * period),
          std::max(before.latest, time + longest_rise * period)};
}

class Picker {
 public:
  Picker(const Gathers& gathers, const PickingOptions& options, const PickTable& hints)
      : gathers_(gathers),
        options_(options),
        hints_(hints),
        frequency_(options.frequency ? *options.frequency : dominant_frequency(gathers)),
        make_record_(gathers, frequency_) {}

  double frequency() const { return frequency_; }
  Index non_finite_traces() const { return non_finite_traces_; }
  Index whole_stations() const { return whole_stations_; }

  // An entry for each wave that a station could show: P and two S waves if it has all three
  // components, and otherwise the first arrival alone.
  std::vector<Found> pick(const TraceSelection& tile) {
    const GatherLayout& layout = gathers_.layout;
    Traces traces = gathers_.read(widened(tile, std::max(span(), levels_in_guide), layout));
    non_finite_traces_ += mask_non_finite(traces, tile.receivers);
    std::vector<Found> found;
    for (Index shot = tile.shots.begin; shot < tile.shots.end; ++shot) {
      ShotRecords records(make_record_, layout, traces, shot);
      records.keep_guides_of_p(layout, shot);
      for (Index level = tile.receivers.begin; level < tile.receivers.end; ++level) {
        whole_stations_ += records.is_whole(level) ? 1 : 0;
        const std::size_t first = found.size();
        for (const Arrival& arrival : arrivals_at(records, shot, level)) {
          found.push_back(checked_arrival(arrival, records, traces, shot, level));
        }
        drop_clipped_shear_pair(std::span(found).subspan(first), frequency_);
        if (found.size() == first && records[level].forces > 0) {
          found.push_back(failure(shot, level, Reason::not_found));
        }
        if (records.is_whole(level)) {
          found.resize(first + 1 + shear_waves, failure(shot, level, Reason::not_found));
        } else {
          found.resize(first + 1, failure(shot, level, Reason::dead_traces));
        }
      }
    }
    return found;
  }

 private:
  Index span() const { return options_.plane_waves > 1 ? options_.levels : 1; }

  Search search_at(const ShotRecords& records, Index shot, Index level) const {
    const Vector3 path = gathers_.layout.receivers[level] - gathers_.layout.sources[shot];
    Search search{.ray = path.normalized(), .distance = path.norm()};
    for (const Pick& hint : hints_.at(level, shot)) {
      include_time(hint.wave == Wave::p ? search.p_times : search.s_times, hint.time,
                   1 / frequency_);
    }
    search.guide = search.p_times ? std::nullopt : records.guide(level);
    return search;
  }

  std::vector<Arrival> arrivals_at(const ShotRecords& records, Index shot, Index level) const {
    const GatherLayout& layout = gathers_.layout;
    if (!records.is_whole(level)) {
      const std::optional<Arrival> first = time_first_arrival(records[level], records.guide(level));
      return first ? std::vector{*first} : std::vector<Arrival>{};
    }
    Search search = search_at(records, shot, level);
    const std::optional<Guide> guide = search.guide;
    std::vector<Arrival> arrivals = find_arrivals(records[level], search);
    if (options_.plane_waves > 1) {
      const Range near = levels_around(level, span(), layout);
      const std::vector<Record> whole = records.whole_at(near);
      const Array array{whole, std::span(layout.receivers).subspan(near.begin, near.size()),
                        layout.sources[shot], level - near.begin};
      // The neighbours' stack holds the interference too, so it may place the wave but not time it.
      if (search.guide && is_confirmed(search.guide)) {
        search.guide->status = Guide::Status::unlike;
      }
      arrivals = find_arrivals(without_interference(array, arrivals, options_.plane_waves), search);
    }
    if (guide && is_confirmed(guide) && !arrivals.empty() && arrivals.front().wave == Wave::p) {
      Arrival& p = arrivals.front();
      if (!(p.misfit < largest_misfit) ||
          !moves_as_p(p.pattern.motion, ray_between(layout, shot, level))) {
        p = timed_by(*guide);
      }
    }
    return arrivals;
  }

  // Its window reaches a period either way.
  bool is_clipped(const Pulse& pulse, Index shot, Index level) const {
    const auto touches = [&](const survey::ClippedSpan& clipped) {
      return std::max(clipped.from - pulse.time, pulse.time - clipped.to) * frequency_ < 1;
    };
    return gathers_.clipped && std::ranges::any_of(gathers_.clipped(shot, level), touches);
  }

  Found checked_arrival(const Arrival& arrival, const ShotRecords& records, const Traces& traces,
                        Index shot, Index level) const {
    const Pulse& pulse = arrival.pulse;
    if (!is_complete(pulse, records[level])) {
      return failure(shot, level, pulse.frequency < 0 ? Reason::interference : Reason::cut_off);
    }
    const bool is_polarized =
        !std::isnan(arrival.polarization_error) && !is_clipped(pulse, shot, level);
    return {.shot = shot,
            .level = level,
            .pulse = pulse,
            .polarization = plain(is_polarized ? arrival.pattern.motion
                                               : Vector3::Constant(survey::unmeasured)),
            .time_error = arrival.time_error,
            .polarization_error = is_polarized ? arrival.polarization_error : survey::unmeasured,
            .first_break = first_break_of(traces, gathers_.layout, shot, level, arrival.pattern,
                                          pulse.time, 1 / frequency_),
            .wave = arrival.wave,
            .is_usable = arrival.misfit < largest_misfit,
            .is_confirmed = arrival.wave == Wave::p && is_confirmed(records.guide(level)),
            .reason = Reason::interference};
  }

  const Gathers& gathers_;
  const PickingOptions& options_;
  const PickTable& hints_;
  double frequency_;
  RecordMaker make_record_;
  Index non_finite_traces_ = 0;
  Index whole_stations_ = 0;
};

// Direct P stays close to the vertical plane through shot and receiver, unless the components are
// not x, y and z.
void warn_of_turned_tools(const survey::Picks& picks, const std::string& name,
                          const core::Reporter& reporter) {
  constexpr double least_sideways = 0.15;
  constexpr double widest_deflection = core::radians(18);  // of P from its plane, on average
  std::vector<Vector2> sums(picks.receivers.size(), Vector2::Zero());
  for (const Pick& pick : picks.rows) {
    const Vector3 ray = (picks.receivers[pick.level] - picks.sources[pick.shot]).normalized();
    if (pick.wave == Wave::p && has_polarization(pick) && ray.head<2>().norm() > least_sideways) {
      const Vector2 expected =
          ray.head<2>().normalized() * std::copysign(1.0, ray.dot(pick.polarization));
      sums[pick.level] += Vector2(expected.dot(pick.polarization.head<2>()),
                                  std::max(pick.polarization.head<2>().norm(), least_sideways));
    }
  }
  const auto turned = std::ranges::count_if(
      sums, [](const Vector2& sum) { return sum[0] < std::cos(widest_deflection) * sum[1]; });
  if (turned > 0) {
    reporter.warn(fmt::format(
        "{}: at {} of {} levels direct P does not point away from the shots; are the tools "
        "oriented (process --orient)?",
        name, turned, sums.size()));
  }
}

PickingResult pick_near(const PickTable& hints, const Gathers& gathers,
                        const PickingOptions& options, const parallel::Communicator& ranks,
                        const core::Reporter& reporter) {
  if (options.plane_waves > 1) {
    require_array(gathers);
  }
  Picker picker(gathers, options, hints);
  const std::vector<TraceSelection> boxes = tiles(gathers.layout);
  const std::vector<Found> arrivals = parallel::share_rows<Found>(
      ranks, std::ssize(boxes), [&](Index box) { return picker.pick(boxes[box]); }, reporter);
  std::array counts{as_real(picker.non_finite_traces()), as_real(picker.whole_stations())};
  ranks.sum(counts);
  warn_of_non_finite(gathers, std::lround(counts[0]), reporter);

  PickingResult result{
      .picks = {gathers.layout.sources, gathers.layout.receivers, {}, gathers.layout.shot_numbers},
      .frequency = picker.frequency()};
  add_picks(arrivals, result);
  drop_late_first_arrivals(result);
  // A station that lacks a component has lost its S waves. But if no station has all three, as on a
  // fibre, the survey could never have given them.
  const Index stations = std::ssize(gathers.layout.sources) * std::ssize(gathers.layout.receivers);
  if (const Index whole = std::lround(counts[1]); whole > 0 && whole < stations) {
    result.dropped[Reason::dead_traces] += shear_waves * (stations - whole);
  }
  if (options.checks_orientation) {
    warn_of_turned_tools(result.picks, gathers.name, reporter);
  }
  return result;
}

// The arrival that a user's pick stands for: that of its name, or else the nearest in time.
const Pick* arrival_for(const Pick& given, std::span<const Pick> arrivals) {
  const Pick* best = nullptr;
  double least = longest_rise;
  for (const Pick& arrival : arrivals) {
    const double periods = std::abs(arrival.time - given.time) * arrival.frequency;
    if ((arrival.wave == Wave::p) == (given.wave == Wave::p) && periods < least) {
      best = &arrival;
      least = arrival.wave == given.wave ? 0 : periods;
    } else if (arrival.wave == given.wave && periods < longest_rise) {
      return &arrival;
    }
  }
  return best;
}

}  // namespace

PickingResult pick_arrivals(const Gathers& gathers, const PickingOptions& options,
                            const parallel::Communicator& ranks, const core::Reporter& reporter) {
  return pick_near(PickTable({}), gathers, options, ranks, reporter);
}

PickingResult complete_picks(const Gathers& gathers, survey::Picks picks,
                             const PickingOptions& options, const parallel::Communicator& ranks,
                             const core::Reporter& reporter) {
  if (std::ranges::all_of(picks.rows, has_polarization)) {
    return {.picks = std::move(picks)};
  }
  PickingResult result = pick_near(PickTable(picks.rows), gathers, options, ranks, reporter);
  const PickTable arrivals(std::move(result.picks.rows));
  for (Pick& pick : picks.rows) {
    const Pick* arrival = arrival_for(pick, arrivals.at(pick.level, pick.shot));
    if (!has_polarization(pick) && arrival != nullptr) {
      pick.polarization = arrival->polarization;
      pick.polarization_error = arrival->polarization_error;
    }
  }
  result.picks = std::move(picks);
  result.dropped.clear();
  return result;
}

}  // namespace anisovsp::process
