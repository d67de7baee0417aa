#pragma once

#include "anisovsp/survey/medium.hpp"
#include "setup/depth_range.hpp"
#include "setup/keys.hpp"

namespace anisovsp::setup {

/// The [[layer]]s of a case that has a log. Either stack may be empty.
struct SurroundingLayers {
  survey::Layers above{};  ///< they end where the log begins
  survey::Layers below{};  ///< the log ends at the first top

  /// The depths that are left to the log, which has data in that range.
  DepthRange left_to(const DepthRange& log) const;
  survey::Layers around(survey::Layers log, const DepthRange& depths) const;
};

/// Refuses a layer that dips, or whose top lies within the log.
SurroundingLayers read_surrounding_layers(const std::vector<core::Settings>& tables,
                                          const DepthRange& log);

}  // namespace anisovsp::setup
