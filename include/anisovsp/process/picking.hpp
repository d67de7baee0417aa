#pragma once

#include <optional>
#include <string>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/process/dropped.hpp"
#include "anisovsp/survey/clipping.hpp"
#include "anisovsp/survey/picks.hpp"

namespace anisovsp::process {

/// Gathers that can be read piece by piece.
struct Gathers {
  survey::GatherLayout layout;
  survey::TraceReader read;
  std::string name = "gathers";  ///< for messages
  /// When a shot was clipped at a level, once its traces have been read. May be empty.
  std::function<std::vector<survey::ClippedSpan>(core::Index shot, core::Index level)> clipped{};
};

struct PickingOptions {
  /// Hz. It sets the windows and the filter, and is taken from the gathers if absent.
  std::optional<double> frequency{};
  /// With more than one, up to this many plane waves are fitted across neighbouring levels, and
  /// all but the direct one are removed before it is measured.
  int plane_waves = 1;
  /// How many levels that fit spans.
  core::Index levels = 5;
  /// Whether to warn if P does not point away from the shots. Times alone do not need that.
  bool checks_orientation = true;
};

struct PickingResult {
  survey::Picks picks;
  Dropped dropped{};
  double frequency = survey::unmeasured;  ///< Hz, as used
};

/// The time and polarization of direct P, S1 and S2 for every shot and level. Collective; each rank
/// reads its own share of the gathers, and all get the whole result. Traces that are not finite
/// count as not recorded, with a warning. Where no force has all three components, the first
/// arrival is taken for P and has no polarization. Nor has a clipped wave.
PickingResult pick_arrivals(const Gathers& gathers, const PickingOptions& options,
                            const parallel::Communicator& ranks,
                            const core::Reporter& reporter = {});

/// The same for picks that the user has made or edited, on the gathers' shots and levels. Their
/// times are kept, and those without a polarization get that of the arrival at their time.
PickingResult complete_picks(const Gathers& gathers, survey::Picks picks,
                             const PickingOptions& options, const parallel::Communicator& ranks,
                             const core::Reporter& reporter = {});

}  // namespace anisovsp::process
