#include "arrivals.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "shear_search.hpp"

namespace anisovsp::process {
namespace {

constexpr double least_phase = 0.002;  // of a time's error
constexpr double widest_p_angle = core::radians(60);
constexpr double largest_polarization_error = core::radians(30);

std::optional<Candidate> first_peak(const Record& record, const std::optional<Guide>& guide) {
  constexpr double widest_gap = 0.12;  // periods
  if (!guide) {
    const std::optional<Index> sample = Detection(record).first_clear_peak();
    return sample ? std::optional(candidate_at(record, *sample, Matrix3::Identity()))
                  : std::nullopt;
  }
  const Index sample = std::lround(record.sample_at(guide->pulse.time));
  if (guide->status == Guide::Status::missing || !Range{0, record.size()}.contains(sample)) {
    return std::nullopt;
  }
  Candidate first = candidate_at(record, sample, Matrix3::Identity());
  if (is_confirmed(guide)) {
    const Pulse own = Mixture(record, {first.pattern}).pulse(0, sample);
    const double gap = std::abs(own.time - guide->pulse.time) / (record.period * record.interval);
    if (gap > widest_gap || own.frequency <= 0) {
      first.held_by = guide;
    }
  }
  return first;
}

std::optional<Candidate> find_p(const Record& record, const Search& search) {
  if (search.p_times) {
    return strongest_peak(record, samples_in(record, *search.p_times), Matrix3::Identity());
  }
  std::optional<Candidate> first = first_peak(record, search.guide);

  if (first && search.ray && !is_confirmed(search.guide) &&
      !moves_as_p(first->pattern.motion, *search.ray)) {
    return std::nullopt;
  }
  return first;
}

// The guide's pulse takes the sign of the wave's own pattern.
Pulse pulse_of(const Mixture& mixture, Index wave, const Candidate& candidate) {
  if (!candidate.held_by) {
    return mixture.pulse(wave, candidate.sample);
  }
  const Pattern& guiding = candidate.held_by->pattern;
  Pulse pulse = candidate.held_by->pulse;
  if (guiding.motion.dot(candidate.pattern.motion) * guiding.source.dot(candidate.pattern.source) <
      0) {
    pulse.phase += pi;
  }
  return pulse;
}

Mixture mixture_of(const Record& record, const Candidates& waves) {
  std::vector<Pattern> patterns(waves.size());
  std::ranges::transform(waves, patterns.begin(), &Candidate::pattern);
  return {record, patterns};
}

// Two waves with the same waveform can trade their patterns freely. This is the share of one's
// waveform that the other's cannot stand in for.
double independence(const Mixture& mixture, Index wave, Index other, const Window& window) {
  Vector3 sums = Vector3::Zero();
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    const Complex own = mixture.waveform(wave, sample);
    const Complex rival = mixture.waveform(other, sample);
    sums +=
        window[sample] * Vector3(std::norm(own), std::norm(rival), (own * std::conj(rival)).real());
  }
  // A faint echo of the wave itself is no rival.
  return std::max(1 - square(sums[2]) / (sums[0] * (sums[1] + 1e-3 * sums[0])), 1e-9);
}

// The part of a residual that could bend a pattern. An SH wave, for one, is unharmed by whatever P
// and SV do.
double bending_energy(const Motion& rest, const Pattern& pattern) {
  double energy = 0;
  for (const Matrix3* part : {&rest.real, &rest.imaginary}) {
    energy +=
        (*part * pattern.source).squaredNorm() + (part->transpose() * pattern.motion).squaredNorm();
  }
  return energy;
}

// From the unexplained energy in one channel.
void set_errors(Arrival& arrival, double noise_energy) {
  constexpr double least_angle = core::radians(0.2);
  // Half of the noise is across the signal's phase and moves its time; half is along it.
  const double ratio = std::sqrt(noise_energy / 2) / arrival.pulse.amplitude;
  arrival.time_error = std::hypot(ratio, least_phase) / (2 * pi * arrival.pulse.frequency);
  arrival.polarization_error = std::hypot(ratio, least_angle);
}

Arrival describe(const Record& record, const Mixture& mixture, const Candidates& waves,
                 Index wave) {
  Arrival arrival{.pattern = waves[wave].pattern, .pulse = pulse_of(mixture, wave, waves[wave])};
  const Window window(record, record.sample_at(arrival.pulse.time));
  double own = 0;
  double unexplained = 0;
  double weight = 0;
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    own += window[sample] * std::norm(mixture.waveform(wave, sample));
    unexplained += window[sample] * bending_energy(mixture.residual(sample), arrival.pattern);
    weight += window[sample];
  }
  arrival.misfit = unexplained / own;
  const Index spare_channels = record.forces > 1 ? record.forces + 1 : 3 - std::ssize(waves);
  set_errors(arrival, unexplained / weight / as_real(spare_channels));
  if (const std::optional<Guide>& guide = waves[wave].held_by) {
    arrival.time_error = std::max(arrival.time_error, guide->time_error);
  }
  for (Index other = 0; other < std::ssize(waves); ++other) {
    if (other != wave && overlap(record, waves[wave], waves[other])) {
      arrival.polarization_error /= std::sqrt(independence(mixture, wave, other, window));
    }
  }
  arrival.polarization_error =
      std::min(std::hypot(arrival.polarization_error, waves[wave].least_angle_error),
               largest_polarization_error);
  return arrival;
}

// Fits the waves together, each in its own window.
std::vector<Arrival> settle(const Record& record, Candidates waves) {
  constexpr int rounds = 3;
  for (int round = 0; round < rounds; ++round) {
    const Mixture mixture = mixture_of(record, waves);
    for (Index wave = 0; wave < std::ssize(waves); ++wave) {
      const double place = record.sample_at(pulse_of(mixture, wave, waves[wave]).time);
      waves[wave].sample = std::lround(place);
      waves[wave].pattern = mixture.improved(wave, Window(record, place));
    }
  }
  const Mixture mixture = mixture_of(record, waves);
  std::vector<Arrival> arrivals(waves.size());
  for (Index wave = 0; wave < std::ssize(waves); ++wave) {
    arrivals[wave] = describe(record, mixture, waves, wave);
  }
  return arrivals;
}

// With one force, three channels cannot carry more than the waves that overlap.
std::vector<Candidates> groups_to_fit(const Record& record, const std::optional<Candidate>& p,
                                      Candidates shear) {
  if (record.forces > 1) {
    if (p) {
      shear.insert(shear.begin(), *p);
    }
    return {shear};
  }
  std::vector<Candidates> groups;
  if (p) {
    groups.push_back({*p});
  }
  if (shear.size() == 2 && shear[0].least_angle_error > 0) {
    groups.push_back(shear);
    return groups;
  }
  for (Candidate& lone : shear) {
    // It may be two waves that have not yet drawn apart.
    lone.least_angle_error = core::radians(shear.size() == 1 ? 5 : 1);
    groups.push_back({lone});
  }
  return groups;
}

// Until two S waves have drawn well apart, neither moves quite as a plane wave would, however clean
// the record. This is the size of the difference in exact seismograms of a triclinic rock.
double coupling_error(double radians_apart) {
  constexpr double at_one_radian = core::radians(12);
  constexpr double fades_beyond = 6;  // radians: about a period, where the pulses have parted
  return at_one_radian / std::abs(radians_apart) / (1 + square(radians_apart / fades_beyond));
}

void label_shear(std::span<Arrival> shear) {
  if (shear.size() == 1) {
    shear[0].wave = Wave::s;
  } else if (shear.size() == 2) {
    if (shear[1].pulse.time < shear[0].pulse.time) {
      std::swap(shear[0], shear[1]);
    }
    shear[0].wave = Wave::s1;
    shear[1].wave = Wave::s2;
    const double radians_apart =
        2 * pi * shear[0].pulse.frequency * (shear[1].pulse.time - shear[0].pulse.time);
    for (Arrival& arrival : shear) {
      arrival.polarization_error =
          std::min(std::hypot(arrival.polarization_error, coupling_error(radians_apart)),
                   largest_polarization_error);
    }
  }
}

}  // namespace

bool is_complete(const Pulse& pulse, const Record& record) {
  constexpr double half_length = 0.9;  // of a pulse, in periods
  const double place = record.sample_at(pulse.time);
  const double margin = half_length * record.period;
  return pulse.frequency > 0 && place > margin && place < as_real(record.size() - 1) - margin;
}

std::vector<Arrival> find_arrivals(const Record& record, const Search& search) {
  constexpr double reach_of_p = 0.6;  // periods after its peak
  const std::optional<Candidate> p = find_p(record, search);
  std::vector<Arrival> arrivals;
  for (const Candidates& group : groups_to_fit(record, p, find_shear(record, search, p))) {
    const std::vector<Arrival> settled = settle(record, group);
    arrivals.insert(arrivals.end(), settled.begin(), settled.end());
  }
  if (const std::optional<Passage> passage = passage_of_p(record, search, p);
      passage && !search.s_times) {
    // The climb to a wave's peak can end on P's.
    const auto is_on_p = [&](const Arrival& arrival) {
      return record.sample_at(arrival.pulse.time) < passage->place + reach_of_p * record.period;
    };
    arrivals.erase(std::remove_if(arrivals.begin() + (p ? 1 : 0), arrivals.end(), is_on_p),
                   arrivals.end());
  }
  label_shear(std::span(arrivals).subspan(p ? 1 : 0));
  return arrivals;
}

std::optional<Arrival> find_first_arrival(const Record& record, const std::optional<Guide>& guide) {
  const std::optional<Candidate> first = first_peak(record, guide);
  if (!first) {
    return std::nullopt;
  }
  const Arrival arrival = settle(record, {*first}).front();
  return is_complete(arrival.pulse, record) ? std::optional(arrival) : std::nullopt;
}

std::optional<Arrival> time_first_arrival(const Record& record, const std::optional<Guide>& guide) {
  if (guide) {
    // With no polarization to vouch for it, a pulse must be like its neighbours'.
    return is_confirmed(guide) ? std::optional(timed_by(*guide)) : std::nullopt;
  }
  // No channel may be left to show the noise. A fifth of its envelope's energies lie below this
  // share of their mean.
  constexpr double lowest_fifth = 0.223;
  std::optional<Arrival> arrival = find_first_arrival(record);
  if (arrival) {
    const Vector3 motion = arrival->pattern.motion;
    const std::vector<double> energy = energy_along(record, motion * motion.transpose());
    set_errors(*arrival, signal::quantile(energy, 0.2) / lowest_fifth / as_real(record.forces));
    arrival->polarization_error = survey::unmeasured;
  }
  return arrival;
}

Arrival timed_by(const Guide& guide) {
  return {
      .pattern = guide.pattern,
      .pulse = guide.pulse,
      .time_error = std::hypot(guide.time_error, least_phase / (2 * pi * guide.pulse.frequency)),
      .polarization_error = survey::unmeasured};
}

bool moves_as_p(const Vector3& motion, const Vector3& ray) {
  return std::abs(motion.dot(ray)) >= std::cos(widest_p_angle);
}

}  // namespace anisovsp::process
