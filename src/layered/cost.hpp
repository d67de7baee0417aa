#pragma once

#include "layered/synthesis/problem.hpp"

/// Estimates of what a run will take, from the counts of its operations.
namespace anisovsp::layered {

/// At that angular frequency.
Index expected_azimuths(const Problem& problem, double omega);
double expected_core_seconds(const Problem& problem);
double expected_bytes_per_rank(const Problem& problem);

}  // namespace anisovsp::layered
