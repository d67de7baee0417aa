#pragma once

#include <vector>

#include "anisovsp/parallel/communicator.hpp"
#include "process/slowness/time_field.hpp"

/// Surface-consistent source statics (Taner, Koehler and Alhilali, 1974):
///
///     P time(shot, level) = smooth trend of the level + static(shot).
///
/// A shot's static is the trimmed mean of its residuals over several levels. Those of S are a
/// fitted multiple of those of P.
namespace anisovsp::process {

struct StaticCorrection {
  Statics statics;
  /// For each shot, what the unknown smooth part of the statics adds to the covariance of P's
  /// horizontal slowness. Empty unless they were removed.
  std::vector<Matrix2> covariances{};

  Matrix2 covariance_of(const Pick& pick) const;
};

/// Estimates the statics where the times show any, and takes them from the field. Collective.
StaticCorrection correct_statics(TimeField& field, const parallel::Communicator& ranks);

}  // namespace anisovsp::process
