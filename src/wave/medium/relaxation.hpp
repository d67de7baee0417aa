#pragma once

#include <array>
#include <complex>
#include <vector>

#include "anisovsp/wave/model.hpp"

/// The constant Q of survey/attenuation.hpp, as a generalised standard linear solid (Emmerich and
/// Korn, 1987). Over the wavelet's band,
///
///     m(Q) = U (1 - sum over l of Y_l omega_l / (omega_l + i omega)).
///
/// Each term is a relaxation mechanism. Their frequencies omega_l are the same in every rock, while
/// the unrelaxed factor U and the weights Y_l depend on Q.
namespace anisovsp::wave {

/// Below this the mechanisms are not fitted.
inline constexpr double least_quality = 4;

/// A cubic in the loss 1 / Q that vanishes without loss.
struct LossCubic {
  /// It is given by its values at these losses.
  static constexpr std::array<double, 3> knots = {0.015, 0.1, 0.22};
  static LossCubic through(const std::array<double, 3>& values);

  double operator()(double loss) const {
    return loss * (coefficients[0] + loss * (coefficients[1] + loss * coefficients[2]));
  }

  std::array<double, 3> coefficients{};
};

struct RelaxationMechanism {
  double frequency = 0;  ///< omega_l, in radians per second
  LossCubic weight{};    ///< Y_l
};

/// The lossless rock that has nearly the speeds of this one at a frequency. Both are in Hz.
survey::Rock rock_at_frequency(const survey::Rock& rock, double frequency, double reference);

class Relaxation {
 public:
  explicit Relaxation(const Study& study);

  const std::vector<RelaxationMechanism>& mechanisms() const { return mechanisms_; }
  /// The mechanisms' m(Q) at an angular frequency.
  std::complex<double> factor(double quality, double omega) const;
  double unrelaxed_factor(double quality) const;

  /// Lossless rocks with the stiffness that this one has in the limit of high frequencies, in that
  /// of low ones, and at the top of the wavelet's band.
  survey::Rock unrelaxed(const survey::Rock& rock) const;
  survey::Rock relaxed(const survey::Rock& rock) const;
  survey::Rock at_highest_frequency(const survey::Rock& rock) const;

 private:
  std::complex<double> share_of_unrelaxed(double quality, double omega) const;

  double reference_;  // Hz
  double highest_;    // Hz
  double centre_;     // of the band, in radians per second
  std::vector<RelaxationMechanism> mechanisms_;
};

}  // namespace anisovsp::wave
