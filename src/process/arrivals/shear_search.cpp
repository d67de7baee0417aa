#include "shear_search.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "shear_pair.hpp"

namespace anisovsp::process {
namespace {

constexpr double weakest_second_shear = 5e-3;  // of the first one's energy

// The projector that also removes one more direction.
Matrix3 without(const Matrix3& projector, const Vector3& motion) {
  const Vector3 removed = (projector * motion).normalized();
  return projector - removed * removed.transpose();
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
  constexpr double largest_unexplained = 0.02;  // of the energy; beyond it, this is no split wave
  const Vector3& source = first.pattern.source;
  const SplitWave split =
      separate_by_delay(record, as_real(first.sample + second.sample) / 2, source);
  const auto wave = [&](int which) {
    const Index sample = std::clamp<Index>(std::lround(split.places[which]), 0, record.size() - 1);
    return Candidate{{split.polarizations[which], source},
                     sample,
                     std::hypot(split.angle_error, error_of_right_angles)};
  };
  if (split.misfit > largest_unexplained) {
    return {first};
  }
  return {wave(0), wave(1)};
}

// A P wave that rings or scatters goes on moving the ground in all directions. An S wave moves it
// mostly across P, and rises well above what there was before the S waves began at `onset`.
bool is_coda_of_p(const Record& record, const Candidate& wave, double onset, const Passage& p,
                  const Search& search) {
  constexpr double least_lag = 0.3 / 7000;      // s/m, in the fastest rock and at a Vp/Vs of 1.3
  constexpr double least_rise = 6;              // in energy
  constexpr double least_extra_slowness = 0.4;  // of S, as a share of that of P
  constexpr double well_apart = 3.5;            // periods, which leave room to measure the coda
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
  if (onset - p.place > well_apart * period) {
    const double from = std::max(p.place + period, onset - 5 * period);
    return energy < least_rise * background(from, onset - period, 0.3);
  }
  // Near the shot the waves overlap. But there S is about as strong as P or stronger, and its
  // slowness is 1.4 times P's or more.
  const double strength = std::max(energy, background(onset, onset, 0));
  const bool is_strong = 2 * strength > background(p.place - 0.5, p.place + 0.5, 0);
  const double lag = (onset - p.place) * record.interval / search.distance;
  const bool can_overlap =
      is_strong && (!search.guide || lag > least_extra_slowness * search.guide->slowness);
  return lag < least_lag ||
         (!can_overlap && energy < least_rise * background(p.place, onset - 0.5 * period, 0));
}

}  // namespace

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

}  // namespace anisovsp::process
