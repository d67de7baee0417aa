#include "arrivals.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "shear_pair.hpp"

namespace anisovsp::process {
namespace {

// Shares of energy.
constexpr double above_noise = 20;
constexpr double weakest_second_shear = 5e-3;

constexpr double least_phase = 0.002;  // of a time's error
constexpr double widest_p_angle = core::radians(60);
constexpr double largest_polarization_error = core::radians(30);

// A wave whose pattern and place are still rough.
struct Candidate {
  Pattern pattern;
  Index sample = 0;
  double least_angle_error = 0;
  /// For a wave whose own envelope does not peak where its neighbours' do.
  std::optional<Guide> held_by{};
};

using Candidates = std::vector<Candidate>;

std::vector<double> energy_along(const Record& record, const Matrix3& projector) {
  std::vector<double> energy(record.samples.size());
  std::ranges::transform(record.samples, energy.begin(), [&](const Motion& motion) {
    return Motion{projector * motion.real, projector * motion.imaginary}.energy();
  });
  return energy;
}

// The projector that also removes one more direction.
Matrix3 without(const Matrix3& projector, const Vector3& motion) {
  const Vector3 removed = (projector * motion).normalized();
  return projector - removed * removed.transpose();
}

Candidate candidate_at(const Record& record, Index sample, const Matrix3& projector) {
  return {strongest_pattern(record, Window(record, as_real(sample)), projector), sample};
}

std::optional<Candidate> first_peak(const Record& record, const std::optional<Guide>& guide) {
  constexpr double widest_gap = 0.12;  // periods
  if (!guide) {
    const std::optional<Index> sample = Detection(record).first_clear_peak();
    return sample ? std::optional(candidate_at(record, *sample, Matrix3::Identity()))
                  : std::nullopt;
  }
  const Index sample = std::lround(record.sample_at(guide->pulse.time));
  if (guide->standing == Guide::Standing::missing || !Range{0, record.size()}.contains(sample)) {
    return std::nullopt;
  }
  Candidate first = candidate_at(record, sample, Matrix3::Identity());
  if (guide->standing == Guide::Standing::confirmed) {
    const Pulse own = Mixture(record, {first.pattern}).pulse(0, sample);
    const double gap = std::abs(own.time - guide->pulse.time) / (record.period * record.interval);
    if (gap > widest_gap || own.frequency <= 0) {
      first.held_by = guide;
    }
  }
  return first;
}

// The strongest motion that the projector keeps, if it has more energy than `least`.
std::optional<Candidate> strongest_peak(const Record& record, const Range& range,
                                        const Matrix3& projector, double least = 0) {
  if (range.size() == 0) {
    return std::nullopt;
  }
  const std::vector<double> energy = energy_along(record, projector);
  const auto peak = std::max_element(energy.begin() + range.begin, energy.begin() + range.end);
  const bool is_flank = peak - energy.begin() == range.begin;
  if (is_flank || *peak <= std::max(least, above_noise * signal::quantile(energy, 0.2))) {
    return std::nullopt;
  }
  return candidate_at(record, peak - energy.begin(), projector);
}

Range samples_in(const Record& record, const TimeSpan& span) {
  return record.between(record.sample_at(span.earliest), record.sample_at(span.latest));
}

std::optional<Candidate> find_p(const Record& record, const Search& search) {
  if (search.p_times) {
    return strongest_peak(record, samples_in(record, *search.p_times), Matrix3::Identity());
  }
  std::optional<Candidate> first = first_peak(record, search.guide);
  const bool is_confirmed = search.guide && search.guide->standing == Guide::Standing::confirmed;
  if (first && search.ray && !is_confirmed && !moves_as_p(first->pattern.motion, *search.ray)) {
    return std::nullopt;
  }
  return first;
}

bool overlap(const Record& record, const Candidate& first, const Candidate& second) {
  return as_real(std::abs(first.sample - second.sample)) < 1.5 * record.period;
}

Candidates split_with_many_forces(const Record& record, Candidate first, Candidate second) {
  const Window both(record, as_real(first.sample + second.sample) / 2,
                    1.2 + as_real(std::abs(first.sample - second.sample)) / (2 * record.period));
  if (const auto pair = separate_by_sources(record, both, {first.pattern, second.pattern})) {
    const bool crossed = std::abs((*pair)[0].motion.dot(first.pattern.motion)) <
                         std::abs((*pair)[1].motion.dot(first.pattern.motion));
    first.pattern = (*pair)[crossed ? 1 : 0];
    second.pattern = (*pair)[crossed ? 0 : 1];
  }
  return {first, second};
}

Candidates split_with_one_force(const Record& record, const Candidate& first,
                                const Candidate& second) {
  constexpr double error_of_right_angles = core::radians(3);
  const Vector3& source = first.pattern.source;
  const SplitWave split =
      separate_by_delay(record, as_real(first.sample + second.sample) / 2, source);
  const auto wave = [&](int which) {
    const Index sample = std::clamp<Index>(std::lround(split.places[which]), 0, record.size() - 1);
    return Candidate{{split.polarizations[which], source},
                     sample,
                     std::hypot(split.angle_error, error_of_right_angles)};
  };
  if (split.misfit > 0.02) {
    return {first};
  }
  return {wave(0), wave(1)};
}

// Where P passes, whether or not it could be measured.
struct Passage {
  double place = 0;
  Vector3 motion;
};

std::optional<Passage> passage_of_p(const Record& record, const Search& search,
                                    const std::optional<Candidate>& p) {
  if (p) {
    return Passage{as_real(p->sample), p->pattern.motion};
  }
  if (search.guide && search.ray) {
    return Passage{record.sample_at(search.guide->pulse.time), *search.ray};
  }
  return std::nullopt;
}

// A P wave that rings or scatters goes on moving the ground in all directions. An S wave moves it
// mostly across P, and rises well above what there was before the S waves began at `onset`.
bool is_coda_of_p(const Record& record, const Candidate& wave, double onset, const Passage& p,
                  const Search& search) {
  constexpr double least_lag = 0.3 / 7000;  // s/m, in the fastest rock and at a Vp/Vs of 1.3
  constexpr double least_rise = 6;          // in energy
  const Motion& motion = record.samples[wave.sample];
  const auto energy_in = [&](const Vector3& direction) {
    return (direction.transpose() * motion.real).squaredNorm() +
           (direction.transpose() * motion.imaginary).squaredNorm();
  };
  const auto background = [&](double from, double to, double share) {
    const Range range = record.between(from, to);
    std::vector<double> energies(std::max<Index>(range.size(), 1));
    std::ranges::transform(std::span(record.samples).subspan(range.begin, range.size()),
                           energies.begin(), &Motion::energy);
    return signal::quantile(std::move(energies), share);
  };
  if (2 * energy_in(p.motion) > motion.energy()) {
    return true;
  }
  const double energy = energy_in(wave.pattern.motion);
  const double period = record.period;
  if (onset - p.place > 3.5 * period) {
    const double from = std::max(p.place + period, onset - 5 * period);
    return energy < least_rise * background(from, onset - period, 0.3);
  }
  // Near the shot the waves overlap. But there S is about as strong as P or stronger, and its
  // slowness is 1.4 times P's or more.
  const double strength = std::max(energy, background(onset, onset, 0));
  const bool is_strong = 2 * strength > background(p.place - 0.5, p.place + 0.5, 0);
  const double lag = (onset - p.place) * record.interval / search.distance;
  const bool can_overlap = is_strong && (!search.guide || lag > 0.4 * search.guide->slowness);
  return lag < least_lag ||
         (!can_overlap && energy < least_rise * background(p.place, onset - 0.5 * period, 0));
}

Candidates find_shear(const Record& record, const Search& search,
                      const std::optional<Candidate>& p) {
  const std::optional<Passage> passage = passage_of_p(record, search, p);
  const double after_p = passage ? passage->place + record.period : 0;
  const Range range =
      search.s_times ? samples_in(record, *search.s_times) : record.between(after_p, HUGE_VAL);
  const auto strongest_shear = [&](const Matrix3& projector, double least,
                                   Index other) -> std::optional<Candidate> {
    std::optional<Candidate> wave = strongest_peak(record, range, projector, least);
    if (wave && passage && !search.s_times &&
        is_coda_of_p(record, *wave, as_real(std::min(wave->sample, other)), *passage, search)) {
      return std::nullopt;
    }
    return wave;
  };
  const Vector3 along = passage ? passage->motion : search.ray.value_or(Vector3::UnitZ());
  const Matrix3 across = without(Matrix3::Identity(), along);
  const std::optional<Candidate> first = strongest_shear(across, 0, record.size());
  if (!first) {
    return {};
  }
  const std::optional<Candidate> second =
      strongest_shear(without(across, first->pattern.motion),
                      weakest_second_shear * record.samples[first->sample].energy(), first->sample);
  if (!second) {
    return {*first};
  }
  if (!overlap(record, *first, *second)) {
    return {*first, *second};
  }
  return record.forces > 1 ? split_with_many_forces(record, *first, *second)
                           : split_with_one_force(record, *first, *second);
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
  return core::radians(12) / std::abs(radians_apart) / (1 + square(radians_apart / 6));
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
  const double place = record.sample_at(pulse.time);
  const double margin = 0.9 * record.period;
  return pulse.frequency > 0 && place > margin && place < as_real(record.size() - 1) - margin;
}

std::vector<Arrival> find_arrivals(const Record& record, const Search& search) {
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
      return record.sample_at(arrival.pulse.time) < passage->place + 0.6 * record.period;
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
    return guide->standing == Guide::Standing::confirmed ? std::optional(timed_by(*guide))
                                                         : std::nullopt;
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
