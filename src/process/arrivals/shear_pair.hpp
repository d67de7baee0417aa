#pragma once

#include <array>
#include <optional>

#include "mixture.hpp"

/// Telling apart two S waves that overlap in time.
namespace anisovsp::process {

/// Alford's rotation without its right angles, for two or more forces: the only two patterns of
/// rank one that span the window's motion. `rough` need only span the right planes. There is no
/// answer if the waves have the same time, as in isotropic rock.
std::optional<std::array<Pattern, 2>> separate_by_sources(const Record& record,
                                                          const Window& window,
                                                          const std::array<Pattern, 2>& rough);

struct SplitWave {
  std::array<Vector3, 2> polarizations;  ///< the faster wave's first
  std::array<double, 2> places;          ///< in samples
  double misfit = 0;                     ///< the share of the energy that is unexplained
  double angle_error = 0;
};

/// For one force: the two perpendicular directions along which the motion is the same but for a
/// delay and a factor.
SplitWave separate_by_delay(const Record& record, double centre, const Vector3& source);

}  // namespace anisovsp::process
