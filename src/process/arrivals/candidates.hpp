#pragma once

#include <optional>
#include <vector>

#include "arrivals.hpp"

namespace anisovsp::process {

/// A wave whose pattern and place are still rough.
struct Candidate {
  Pattern pattern;
  Index sample = 0;
  double least_angle_error = 0;
  /// For a wave whose own envelope does not peak where its neighbours' do.
  std::optional<Guide> held_by{};
};

using Candidates = std::vector<Candidate>;

/// By sample, of the motion that the projector keeps.
std::vector<double> energy_along(const Record& record, const Matrix3& projector);

Candidate candidate_at(const Record& record, Index sample, const Matrix3& projector);

/// The strongest motion that the projector keeps, if it has more energy than `least`.
std::optional<Candidate> strongest_peak(const Record& record, const Range& range,
                                        const Matrix3& projector, double least = 0);

Range samples_in(const Record& record, const TimeSpan& span);

bool overlap(const Record& record, const Candidate& first, const Candidate& second);

}  // namespace anisovsp::process
