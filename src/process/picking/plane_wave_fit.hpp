#pragma once

#include <vector>

#include "process/types.hpp"

/// Parametric decomposition of a wavefield (Leaney, 1990; Esmersoy, 1990). At the offset z along
/// the array, the three components have the spectrum
///
///     u(z, omega) = sum over waves of a w(omega) exp(-i omega q z),
///
/// with a polarization a, a slope q and a waveform w for each wave. The waveforms are linear
/// unknowns, and are eliminated at each frequency.
namespace anisovsp::process {

/// A few harmonics of three-component motion along an array.
struct ArraySpectra {
  std::vector<double> offsets{};  ///< of each level
  double fundamental = 0;         ///< rad/s
  Eigen::MatrixXcd values;        ///< three rows for each level; column k is harmonic k + 1
};

struct PlaneWave {
  double slope = 0;  ///< of time along the array
  Vector3 motion;
};

struct PlaneWaveFit {
  std::vector<PlaneWave> waves;
  Eigen::MatrixXcd spectra;   ///< at offset 0, a row for each wave
  Eigen::MatrixXcd residual;  ///< shaped as the values

  double misfit() const { return residual.squaredNorm(); }
};

/// The slope, no steeper than `steepest`, along which one component of the motion stacks best.
double strongest_slope(const ArraySpectra& data, const Vector3& motion, double steepest);

/// Starts from the direct wave, which stays first, and adds others for as long as each explains
/// most of what is left.
PlaneWaveFit fit_plane_waves(const ArraySpectra& data, const PlaneWave& direct, int count,
                             double steepest);

}  // namespace anisovsp::process
