#pragma once

#include "split/spectra.hpp"

/// Slant stacks in the frequency domain, which are delay-and-sum beams (Rost and Thomas, 2002). For
/// M levels at the offsets z, with the horizontal spectra u, the beam and its energy are
///
///     b(omega, q) = sum_z u(z, omega) exp(i omega q z),    E(q) = Re sum_omega b b^H / M.
namespace anisovsp::split {

/// The energy of the best plane wave of one slowness, as products of the components, and its first
/// two derivatives by slowness. Along a unit vector e, the energy is e' value e.
struct BeamEnergy {
  Eigen::Matrix2d value;
  Eigen::Matrix2d slope;
  Eigen::Matrix2d curvature;

  /// Newton's step towards the peak of the energy that `weight` picks out, at most `limit` long.
  double step(const Eigen::Matrix2d& weight, double limit) const;
};

BeamEnergy beam_energy(const Spectra& spectra, double slowness);

/// For the jackknife: the same with each level left out in turn, and then with each of some bands.
/// The first sees noise and ill-set tools, and the second sees waves that interfere.
std::array<std::vector<BeamEnergy>, 2> partial_beam_energies(const Spectra& spectra,
                                                             double slowness);

/// Slownesses in s/m, close enough that no peak of the energy falls between them.
struct SlownessScan {
  double first;
  double step;
  Index count;

  SlownessScan(double from, double to, double frequency, double span);
  double at(Index index) const { return first + step * static_cast<double>(index); }
};

std::vector<Eigen::Matrix2d> scan_energy(const Spectra& spectra, const SlownessScan& scan);

/// The nearest peak of the energy that `weight` picks out.
double climb(const Spectra& spectra, const Eigen::Matrix2d& weight, double slowness, double limit);

/// The slowness with the most energy on all components.
double strongest_slowness(const Spectra& spectra, const SlownessScan& scan);

/// Whether a beam that holds this share of the energy is more than noise would give.
bool is_coherent(const Spectra& spectra, double share);

}  // namespace anisovsp::split
