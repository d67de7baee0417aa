#include "anisovsp/process/picking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "pick_table.hpp"
#include "plane_waves.hpp"
#include "sharing.hpp"
#include "tiles.hpp"

namespace anisovsp::process {
namespace {

constexpr double largest_misfit = 0.3;
constexpr double largest_phase_anomaly = core::radians(50);

// An arrival, as it travels between ranks.
struct Found {
  Index shot;
  Index level;
  Pulse pulse;
  PlainVector polarization;
  double time_error;
  double polarization_error;
  Wave wave;
  bool is_usable;
  Reason reason;  // if it is not
};

Found failure(Index shot, Index level, Reason reason) {
  return {shot, level, {}, {}, 0, 0, Wave::s, false, reason};
}

Found judged(const Arrival& arrival, const Record& record, Index shot, Index level) {
  if (!is_complete(arrival.pulse, record)) {
    return failure(shot, level,
                   arrival.pulse.frequency < 0 ? Reason::interference : Reason::cut_off);
  }
  return {shot,
          level,
          arrival.pulse,
          plain(arrival.pattern.motion),
          arrival.time_error,
          arrival.polarization_error,
          arrival.wave,
          arrival.misfit < largest_misfit,
          Reason::interference};
}

// The span in which a pulse peaks, given a time that may be its peak or its first break.
void include_time(std::optional<TimeSpan>& span, double time, double period) {
  const TimeSpan before = span.value_or(TimeSpan{HUGE_VAL, -HUGE_VAL});
  span = {std::min(before.earliest, time - 0.7 * period),
          std::max(before.latest, time + 1.3 * period)};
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

  // Three entries for each station of the tile.
  std::vector<Found> pick(const TraceSelection& tile) {
    const TraceSelection box = widened(tile, span(), gathers_.layout);
    Traces traces = gathers_.read(box);
    non_finite_traces_ += mask_non_finite(traces, tile.receivers);
    std::vector<Found> found;
    std::vector<Record> records(gathers_.layout.receivers.size());
    for (Index shot = tile.shots.begin; shot < tile.shots.end; ++shot) {
      for (Index level = box.receivers.begin; level < box.receivers.end; ++level) {
        records[level] = make_record_(traces, shot, level);
      }
      for (Index level = tile.receivers.begin; level < tile.receivers.end; ++level) {
        const Record& record = records[level];
        const std::size_t full = found.size() + 3;
        for (const Arrival& arrival : arrivals_at(records, shot, level)) {
          found.push_back(judged(arrival, record, shot, level));
        }
        if (record.forces == 0) {
          const Record partial = make_record_.from_any_channels(traces, shot, level);
          if (const std::optional<Arrival> first = time_first_arrival(partial)) {
            found.push_back(judged(*first, partial, shot, level));
          }
        }
        const Reason reason = record.forces == 0 ? Reason::dead_traces : Reason::not_found;
        found.resize(full, failure(shot, level, reason));
      }
    }
    return found;
  }

 private:
  Index span() const { return options_.plane_waves > 1 ? options_.levels : 1; }

  std::vector<Arrival> arrivals_at(std::span<const Record> records, Index shot, Index level) const {
    const GatherLayout& layout = gathers_.layout;
    Search search{.ray = (layout.receivers[level] - layout.sources[shot]).normalized()};
    for (const Pick& hint : hints_.at(level, shot)) {
      include_time(hint.wave == Wave::p ? search.p_times : search.s_times, hint.time,
                   1 / frequency_);
    }
    std::vector<Arrival> arrivals = find_arrivals(records[level], search);
    if (options_.plane_waves == 1) {
      return arrivals;
    }
    const Range near = levels_around(level, span(), layout);
    const Array array{records.subspan(near.begin, near.size()),
                      std::span(layout.receivers).subspan(near.begin, near.size()),
                      layout.sources[shot], level - near.begin};
    return find_arrivals(without_interference(array, arrivals, options_.plane_waves), search);
  }

  const Gathers& gathers_;
  const PickingOptions& options_;
  const PickTable& hints_;
  double frequency_;
  RecordMaker make_record_;
  Index non_finite_traces_ = 0;
};

// What the pulses of P, or of S, are usually like.
struct UsualPulse {
  double phase = 0;
  double cycles = 0;  // in one width
};

UsualPulse usual_pulse(const std::vector<Found>& arrivals, bool of_p) {
  Complex doubled = 0;  // since a pulse's sign means nothing
  std::vector<double> cycles = {0};
  for (const Found& found : arrivals) {
    if (found.is_usable && (found.wave == Wave::p) == of_p) {
      doubled += std::polar(1.0, 2 * found.pulse.phase);
      cycles.push_back(found.pulse.width * found.pulse.frequency);
    }
  }
  return {std::arg(doubled) / 2, signal::quantile(cycles, 0.5)};
}

// Every pick is timed at the same phase. A pulse of an unusual shape holds more than one wave, even
// if they move alike, and its time is worth less.
std::optional<Pick> to_pick(const Found& found, const UsualPulse& usual) {
  const Pulse& pulse = found.pulse;
  const double phase_anomaly = std::remainder(pulse.phase - usual.phase, pi);
  const double width_anomaly = std::log(pulse.width * pulse.frequency / usual.cycles);
  if (std::abs(phase_anomaly) > largest_phase_anomaly) {
    return std::nullopt;
  }
  const double distortion = 0.1 * std::hypot(phase_anomaly, width_anomaly);
  return Pick{.shot = found.shot,
              .level = found.level,
              .wave = found.wave,
              .time = pulse.time_of_phase(usual.phase),
              .time_error = std::hypot(found.time_error, distortion / (2 * pi * pulse.frequency)),
              .frequency = pulse.frequency,
              .polarization = Vector3(found.polarization.data()),
              .polarization_error = core::degrees(found.polarization_error)};
}

// Direct P stays close to the vertical plane through shot and receiver, unless the components are
// not x, y and z.
void warn_of_turned_tools(const survey::Picks& picks, const std::string& name,
                          const core::Reporter& reporter) {
  constexpr double least_sideways = 0.15;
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
      sums, [](const Vector2& sum) { return sum[0] < std::cos(core::radians(18)) * sum[1]; });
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
  const std::vector<Found> arrivals = share_rows<Found>(
      ranks, std::ssize(boxes), [&](Index box) { return picker.pick(boxes[box]); }, reporter);
  std::array non_finite{as_real(picker.non_finite_traces())};
  ranks.sum(non_finite);
  warn_of_non_finite(gathers, std::lround(non_finite[0]), reporter);

  PickingResult result{
      .picks = {gathers.layout.sources, gathers.layout.receivers, {}, gathers.layout.shot_numbers},
      .frequency = picker.frequency()};
  const UsualPulse usual_p = usual_pulse(arrivals, true);
  const UsualPulse usual_s = usual_pulse(arrivals, false);
  for (const Found& found : arrivals) {
    const std::optional<Pick> pick =
        found.is_usable ? to_pick(found, found.wave == Wave::p ? usual_p : usual_s) : std::nullopt;
    if (pick) {
      result.picks.rows.push_back(*pick);
    } else {
      ++result.dropped[found.reason];
    }
  }
  warn_of_turned_tools(result.picks, gathers.name, reporter);
  return result;
}

// The arrival that a user's pick stands for: that of its name, or else the nearest in time.
const Pick* arrival_for(const Pick& given, std::span<const Pick> arrivals) {
  const Pick* best = nullptr;
  double least = 1.3;
  for (const Pick& arrival : arrivals) {
    const double periods = std::abs(arrival.time - given.time) * arrival.frequency;
    if ((arrival.wave == Wave::p) == (given.wave == Wave::p) && periods < least) {
      best = &arrival;
      least = arrival.wave == given.wave ? 0 : periods;
    } else if (arrival.wave == given.wave && periods < 1.3) {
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
