#pragma once

#include "checkshot/attenuation/attenuation.hpp"
#include "checkshot/sonic/drift.hpp"

namespace anisovsp::checkshot {

/// All that is known of P, or of S.
struct WaveProfile {
  bool is_p;
  SpeedProfile speeds;
  Index picks;  ///< that were chosen, before any was dropped
  double frequency = unmeasured;
  std::optional<Attenuation> attenuation{};
  std::optional<Drift> drift{};
};

/// The arrays along `depth`, `layer_top` and `log_depth`. There is at least one wave, P first.
void add_profiles(const std::vector<WaveProfile>& waves, const Levels& levels, const Data& data,
                  const std::vector<double>& tops, double datum, survey::Results& results);

}  // namespace anisovsp::checkshot
