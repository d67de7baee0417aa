#pragma once

#include "anisovsp/survey/medium.hpp"
#include "matrices.hpp"

namespace anisovsp::layered {

/// The parts of a rock's tensor, in Pa, that a field which varies along x and z alone feels. The
/// traction on a horizontal plane is `zx du/dx + zz du/dz`.
struct Moduli {
  FullMatrix xx;  ///< c_ixjx
  FullMatrix zx;  ///< c_izjx
  FullMatrix zz;  ///< c_izjz
};

/// A rock at one angular frequency, which may be complex.
class RockAtFrequency {
 public:
  /// The rock must outlive it. The reference frequency is in Hz.
  RockAtFrequency(const survey::Rock& rock, Complex omega, double reference_frequency);

  /// In the frame whose x lies that many radians from north towards east.
  Moduli moduli(double azimuth) const;
  /// In that frame, the tensor whose product with the strain is the pressure.
  FullMatrix pressure_moment(double azimuth) const;
  /// The density times the square of the frequency.
  Complex inertia() const { return inertia_; }
  /// How much slower than at the reference frequency any wave can be, as a ratio of slownesses.
  double slowing() const { return slowing_; }

 private:
  const survey::Rock* rock_;
  Complex inertia_;
  Complex shear_scale_;
  Complex bulk_excess_;
  double slowing_;
};

/// The horizontal axes of that frame and z, as columns.
Eigen::Matrix3d turned_axes(double azimuth);

}  // namespace anisovsp::layered
