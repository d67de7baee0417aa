#pragma once

#include <vector>

#include "rock_filler.hpp"

namespace anisovsp::setup {

/// Flat layers, and the depths for which there are data. The first and the last layer extend beyond
/// those.
struct LoggedLayers {
  survey::Layers layers{};
  DepthRange depths{};
  /// Where samples were passed over.
  std::vector<DepthRange> gaps{};
};

/// A layer around each sample of the `log` of [medium] that lies between its `top` and `bottom`.
LoggedLayers read_log_curves(const core::Settings& medium, RockFiller& filler,
                             const core::Reporter& reporter);

}  // namespace anisovsp::setup
