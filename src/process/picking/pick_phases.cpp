#include "pick_phases.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/signal/statistics.hpp"
#include "core/neighbourhood.hpp"

namespace anisovsp::process {
namespace {

constexpr double largest_phase_anomaly = core::radians(50);

// What the pulses of P, or of S, are usually like.
struct UsualPulse {
  double phase = 0;
  double cycles = 0;  // in one width
};

UsualPulse usual_pulse(const std::vector<Found>& arrivals, bool of_p) {
  Complex doubled = 0;  // since a pulse's sign means nothing
  std::vector<double> cycles;
  for (const Found& found : arrivals) {
    if (found.is_usable && (found.wave == Wave::p) == of_p) {
      doubled += std::polar(1.0, 2 * found.pulse.phase);
      if (found.pulse.width > 0) {
        cycles.push_back(found.pulse.width * found.pulse.frequency);
      }
    }
  }
  return {std::arg(doubled) / 2, cycles.empty() ? 0 : signal::quantile(cycles, 0.5)};
}

// What the levels around one say of its P.
struct LocalPhase {
  double phase_anomaly = 0;
  double lead = survey::unmeasured;  // s from the first break to the pick
};

double phase_anomaly_of(const Pulse& pulse, const UsualPulse& usual, double expected) {
  return expected + std::remainder(pulse.phase - usual.phase - expected, pi);
}

double time_at(const Pulse& pulse, double phase_anomaly) {
  return pulse.time - phase_anomaly / (2 * pi * pulse.frequency);
}

// A real pulse changes its phase along the well, by more than a quarter turn. Following that change
// keeps the picks of one shot on one lobe. The run is of confirmed arrivals, in order of level.
std::vector<LocalPhase> local_phases_along(const std::vector<const Found*>& run,
                                           const UsualPulse& usual) {
  constexpr Index reach = 4;
  const auto around = [&](Index place) {
    return core::within_reach(place, reach, std::ssize(run));
  };
  std::vector<double> anomalies(run.size());
  for (Index place = 0; place < std::ssize(run); ++place) {
    Complex doubled = 0;
    for (Index other = around(place).begin; other < around(place).end; ++other) {
      doubled += std::polar(1.0, 2 * run[other]->pulse.phase);
    }
    anomalies[place] = phase_anomaly_of({.phase = std::arg(doubled) / 2}, usual,
                                        place == 0 ? 0 : anomalies[place - 1]);
  }
  const double half_turns = std::round(signal::quantile(anomalies, 0.5) / pi);
  std::vector<LocalPhase> locals(run.size());
  std::vector<double> leads(run.size());
  for (Index place = 0; place < std::ssize(run); ++place) {
    const Pulse& pulse = run[place]->pulse;
    locals[place].phase_anomaly = anomalies[place] - pi * half_turns;
    leads[place] = time_at(pulse, phase_anomaly_of(pulse, usual, locals[place].phase_anomaly)) -
                   run[place]->first_break;
  }
  for (Index place = 0; place < std::ssize(run); ++place) {
    std::vector<double> near(leads.begin() + around(place).begin,
                             leads.begin() + around(place).end);
    std::erase_if(near, [](double lead) { return std::isnan(lead); });
    locals[place].lead = near.size() < 3 ? survey::unmeasured : signal::quantile(near, 0.5);
  }
  return locals;
}

// By arrival.
std::vector<LocalPhase> local_phases_of(const std::vector<Found>& arrivals,
                                        const UsualPulse& usual) {
  std::map<Index, std::vector<const Found*>> by_shot;
  for (const Found& found : arrivals) {
    if (found.is_usable && found.is_confirmed) {
      by_shot[found.shot].push_back(&found);
    }
  }
  std::vector<LocalPhase> locals(arrivals.size());
  for (auto& [shot, run] : by_shot) {
    std::ranges::sort(run, {}, &Found::level);
    const std::vector<LocalPhase> along = local_phases_along(run, usual);
    for (std::size_t place = 0; place < run.size(); ++place) {
      locals[run[place] - arrivals.data()] = along[place];
    }
  }
  return locals;
}

// A pulse of an unusual shape holds more than one wave, even if they move alike, and its time is
// worth less.
std::optional<Pick> to_pick(const Found& found, const UsualPulse& usual, const LocalPhase& local) {
  constexpr double error_per_anomaly = 0.1;  // radians of phase in the error of the time
  constexpr double largest_slip = 0.2;  // of a first break from those of the neighbours, in periods
  const Pulse& pulse = found.pulse;
  const double phase_anomaly = phase_anomaly_of(pulse, usual, local.phase_anomaly);
  const double width_anomaly =
      pulse.width > 0 ? std::log(pulse.width * pulse.frequency / usual.cycles) : 0;
  if (!found.is_confirmed && std::abs(phase_anomaly) > largest_phase_anomaly) {
    return std::nullopt;
  }
  const double distortion = error_per_anomaly * std::hypot(phase_anomaly, width_anomaly);
  const double time = time_at(pulse, phase_anomaly);
  // Noise can hide a first break or fake one. The neighbours then know better how early it is.
  const bool is_in_step =
      std::abs(time - found.first_break - local.lead) * pulse.frequency < largest_slip;
  const double first_break =
      is_in_step || std::isnan(local.lead) ? found.first_break : time - local.lead;
  return Pick{.shot = found.shot,
              .level = found.level,
              .wave = found.wave,
              .time = time,
              .time_error = std::hypot(found.time_error, distortion / (2 * pi * pulse.frequency)),
              .frequency = pulse.frequency,
              .polarization = Vector3(found.polarization.data()),
              .polarization_error = core::degrees(found.polarization_error),
              .first_break = first_break < time ? first_break : survey::unmeasured};
}

}  // namespace

void add_picks(const std::vector<Found>& arrivals, PickingResult& result) {
  const UsualPulse usual_p = usual_pulse(arrivals, true);
  const UsualPulse usual_s = usual_pulse(arrivals, false);
  const std::vector<LocalPhase> locals = local_phases_of(arrivals, usual_p);
  for (std::size_t index = 0; index < arrivals.size(); ++index) {
    const Found& found = arrivals[index];
    const UsualPulse& usual = found.wave == Wave::p ? usual_p : usual_s;
    if (const auto pick = found.is_usable ? to_pick(found, usual, locals[index]) : std::nullopt) {
      result.picks.rows.push_back(*pick);
    } else {
      ++result.dropped[found.reason];
    }
  }
}

}  // namespace anisovsp::process
