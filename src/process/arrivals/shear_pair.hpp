#pragma once

#include <array>
#include <optional>

#include "mixture.hpp"

/// Telling apart two S waves that overlap in time. With several forces, the record in the plane of
/// the two waves is a 2 by 2 matrix that lies in the span of two principal components M1 and M2. A
/// single wave has rank one, so the waves are the two roots of
///
///     det(M1 cos x + M2 sin x) = 0.
///
/// This extends Alford's (1986) rotation to waves that are not at right angles. With one force, a
/// grid of angles and delays is searched, as by Silver and Chan (1991).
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
