#pragma once

#include <array>
#include <optional>
#include <vector>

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
  /// them they are estimated, or else the rock there is taken to be that at the receiver.
  std::optional<std::array<double, 2>> surface_speeds{};
  /// Fits along the well take more than `levels` where those are close together or the picks noisy.
  bool widens_span = false;
  bool removes_statics = true;
  /// Estimate the statics even if the times show no sign of any.
  bool wants_statics = false;
  double delay = 0;  ///< s, the time of the picks at which the source's pulse peaks
};

/// The delay that each shot has at every level, beyond a wavefront that is smooth across the shots.
struct Statics {
  /// s, of P, for each source; NaN where it is not known. Empty if none were estimated.
  std::vector<double> times{};
  bool are_removed = false;
  double shear_ratio = 0;  ///< S waves were corrected by this multiple of them
};

struct SlownessResult {
  survey::Observations observations;
  Dropped dropped;
  /// Why rows that were kept lack the horizontal slowness that the scenario asks for.
  Dropped without_horizontal{};
  Statics statics{};
  /// m/s, of P and of S, where they were estimated; otherwise NaN.
  std::array<double, 2> surface_speeds{survey::unmeasured, survey::unmeasured};
  core::Index most_levels = 0;  ///< in any row's fit along the well
};

/// Slowness vectors from the slopes of picked times across shots and along the well. Collective;
/// levels are shared among the ranks, and all get the whole result.
SlownessResult measure_slownesses(survey::Picks picks, const SlownessOptions& options,
                                  const parallel::Communicator& ranks,
                                  const core::Reporter& reporter = {});

}  // namespace anisovsp::process
