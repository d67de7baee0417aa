#pragma once

#include <array>
#include <optional>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/process/dropped.hpp"
#include "anisovsp/survey/picks.hpp"

namespace anisovsp::process {

enum class HorizontalMethod : std::uint8_t {
  local,    ///< a robust polynomial through the times of neighbouring shots
  quartic,  ///< Dewangan and Grechka's (2003) fit of squared times over all shots
  smooth,   ///< Rusmanugroho and McMechan's (2012) resampling and smoothing
};

struct SlownessOptions {
  HorizontalMethod horizontal = HorizontalMethod::local;
  /// Dewangan and Grechka's: rows carry the horizontal slowness of all waves (1), of P alone (2),
  /// or of none (3).
  int scenario = 1;
  core::Index neighbours = 12;  ///< shots around each shot
  core::Index levels = 5;       ///< in the fit along the well, the level itself included
  double resample = 10;         ///< m, the grid of `smooth`
  double smoothing = 40;        ///< m, the side of its moving square
  double max_error = 5;         ///< percent; rows with a larger slowness error are dropped
  /// P and S speeds at the sources in m/s, which correct for their differing elevations. Without
  /// them, the rock there is taken to be that at the receiver.
  std::optional<std::array<double, 2>> surface_speeds{};
};

struct SlownessResult {
  survey::Observations observations;
  Dropped dropped;
};

/// Slowness vectors from the slopes of picked times across shots and along the well. Collective;
/// levels are shared among the ranks, and all get the whole result.
SlownessResult measure_slownesses(survey::Picks picks, const SlownessOptions& options,
                                  const parallel::Communicator& ranks,
                                  const core::Reporter& reporter = {});

}  // namespace anisovsp::process
