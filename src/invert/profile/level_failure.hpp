#pragma once

#include "anisovsp/core/error.hpp"

namespace anisovsp::invert {

/// The estimate that `fill` makes for one level. If the fit fails, the estimate holds only the
/// depth and the cause, so that the other levels go on. A user's mistake still ends the run.
template <typename Estimate, typename Fill>
Estimate estimate_or_failure(double depth, const Fill& fill) {
  Estimate estimate{depth};
  try {
    fill(estimate);
  } catch (const core::InputError&) {
    throw;
  } catch (const core::Error& error) {
    return {depth, error.what()};
  }
  return estimate;
}

}  // namespace anisovsp::invert
