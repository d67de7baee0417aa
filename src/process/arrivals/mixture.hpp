#pragma once

#include <functional>
#include <vector>

#include "record.hpp"

/// Polarization analysis. A record U, as component by force, is modelled as
///
///     U(t) = sum over waves of w(t) a s',
///
/// with a complex waveform w, a polarization a and a source vector s. The first guess of a is the
/// principal axis of the motion's covariance (Flinn, 1965). Waveforms and vectors are then improved
/// in turn by least squares.
namespace anisovsp::process {

/// How one wave shows in a record: the waveform times `motion` times the transpose of `source`.
/// Both are of unit length. Those of different waves need not be perpendicular.
struct Pattern {
  Vector3 motion;  ///< the polarization
  Vector3 source;  ///< how strongly a force along each axis sends out the wave
};

/// The peak of a waveform's envelope.
struct Pulse {
  double time = 0;       ///< s
  double phase = 0;      ///< at that time
  double frequency = 0;  ///< Hz, the rate at which the phase turns there
  double amplitude = 0;
  double width = 0;  ///< s, the standard deviation of the Gaussian that fits the envelope's top

  /// The nearest time at which the phase is `reference`, or its opposite. Such a time is several
  /// times less sensitive to noise than the envelope's.
  double time_of_phase(double reference) const;
};

/// The pulse that is reached by climbing the envelope from a sample. Its frequency is 0 if the
/// climb ends at an end of the record.
Pulse pulse_near(const std::function<Complex(Index)>& waveform, const Record& record, Index sample);

/// A record, explained as the sum of a few waves whose patterns are known.
class Mixture {
 public:
  Mixture(const Record& record, std::vector<Pattern> patterns);

  const std::vector<Pattern>& patterns() const { return patterns_; }
  /// One wave's waveform, free of the others'.
  Complex waveform(Index wave, Index sample) const;
  /// What the waves leave unexplained.
  Motion residual(Index sample) const;
  Pulse pulse(Index wave, Index near_sample) const;
  /// One wave's pattern, moved so as to explain more of the window.
  Pattern improved(Index wave, const Window& window) const;

 private:
  const Record* record_;
  std::vector<Pattern> patterns_;
  std::vector<Matrix3> shapes_;
  std::vector<Matrix3> duals_;  // each has a product of 1 with its own shape and 0 with the others
};

/// The sum of the outer products of the particle motion over a window and all forces.
Matrix3 motion_covariance(const Record& record, const Window& window);

/// The strongest pattern in a window, among those whose motion the projector keeps.
Pattern strongest_pattern(const Record& record, const Window& window, const Matrix3& projector);

}  // namespace anisovsp::process
