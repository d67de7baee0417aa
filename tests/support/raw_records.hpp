#pragma once

#include <cstdint>

#include "anisovsp/process/cleaning.hpp"
#include "support/synthetic_survey.hpp"

/// Synthetic records with the faults of raw field ones.
namespace anisovsp::testing {

/// A pulse of 35 Hz that is zero until time 0, has a peak near 1, and rings on for about `cycles`.
double causal_pulse(double time, double cycles = 1);

/// The time of P from the surface straight down, in rock of 2200 m/s over 3400 m/s from 600 m.
double two_layer_time(double depth);

/// One shot at the head of a well in that rock, into levels 15 m apart from 300 m: the causal pulse
/// on z, for 0.8 s at 1 ms. x and y are at rest.
SyntheticSurvey causal_vsp(int levels, double cycles = 1);

/// Calls `change(trace, level, component)` for every trace.
void change_traces(SyntheticSurvey& survey,
                   const std::function<void(std::span<float>, core::Index, core::Index)>& change);

/// Gives each trace an offset and a drift of up to that size.
void add_drift(SyntheticSurvey& survey, double size, std::uint64_t seed);

/// Gives each trace hum of up to that size, with weaker third and fifth harmonics. The mains strays
/// by up to `wander` Hz from shot to shot.
void add_hum(SyntheticSurvey& survey, double size, double mains, double wander, std::uint64_t seed);

double peak_of(const SyntheticSurvey& survey);

struct CleanedSurvey {
  SyntheticSurvey survey;
  process::CleaningSummary summary;
};

CleanedSurvey cleaned(const SyntheticSurvey& raw, const process::Cleaning& options = {});

}  // namespace anisovsp::testing
