#include "candidates.hpp"

#include <algorithm>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {

std::vector<double> energy_along(const Record& record, const Matrix3& projector) {
  std::vector<double> energy(record.samples.size());
  std::ranges::transform(record.samples, energy.begin(), [&](const Motion& motion) {
    return Motion{projector * motion.real, projector * motion.imaginary}.energy();
  });
  return energy;
}

Candidate candidate_at(const Record& record, Index sample, const Matrix3& projector) {
  return {strongest_pattern(record, Window(record, as_real(sample)), projector), sample};
}

std::optional<Candidate> strongest_peak(const Record& record, const Range& range,
                                        const Matrix3& projector, double least) {
  constexpr double above_noise = 20;  // in energy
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

bool overlap(const Record& record, const Candidate& first, const Candidate& second) {
  constexpr double pulse_length = 1.5;  // periods
  return as_real(std::abs(first.sample - second.sample)) < pulse_length * record.period;
}

}  // namespace anisovsp::process
