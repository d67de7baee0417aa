#pragma once

#include <span>

#include "anisovsp/survey/observations.hpp"

/// The shift between a recorded trace r and a modelled one m is the lag at the peak of their
/// normalised cross-correlation, sum_t r(t) m(t + lag) / (|r| |m|).
namespace anisovsp::process {

/// How a modelled trace stands to a recorded one. NaN if either is dead or not finite.
struct TraceMatch {
  double shift = survey::unmeasured;        ///< samples by which the modelled one is late
  double correlation = survey::unmeasured;  ///< once that shift is undone
  double unshifted_correlation = survey::unmeasured;
  double amplitude_ratio = survey::unmeasured;  ///< of the rms, modelled over recorded
  double energy = 0;                            ///< of the recorded one
};

TraceMatch match_traces(std::span<const float> recorded, std::span<const float> modelled,
                        double max_shift);

}  // namespace anisovsp::process
