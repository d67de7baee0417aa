#pragma once

#include "cutoffs.hpp"

namespace anisovsp::layered {

/// A range of offsets, and the radii at which the sums over wavenumber are made for it. Those are
/// the offsets themselves if they are few. Otherwise they are evenly spaced rings, between which
/// the field is interpolated, so that more shots cost no more sums.
struct OffsetBand {
  static constexpr Index ring_taps = 8;

  std::vector<double> radii{};
  bool has_rings = false;
  /// The most that any frequency needs.
  Index wavenumbers = 0;

  Index taps() const { return has_rings ? ring_taps : 1; }
};

/// A shot and a probe.
struct Path {
  Index shot = 0;
  Index probe = 0;
  /// The offset, counted in the band's radii.
  double place = 0;
  /// exp(i azimuth) of the probe, seen from the shot.
  Complex bearing;
};

/// The paths of one pair of levels in one band.
struct PathGroup {
  Index pair = 0;
  Index band = 0;
  double nearest = HUGE_VAL;
  double furthest = 0;
  core::Range radii{};
  std::vector<Path> paths{};
};

/// Far offsets need fewer wavenumbers than near ones at the same depth, so they get bands of their
/// own.
struct Offsets {
  /// The cutoffs are those of the highest frequency.
  Offsets(const survey::Acquisition& survey, const Earth& earth, const Stations& stations,
          const Sampling& sampling, const Cutoffs& cutoffs);

  std::vector<OffsetBand> bands;
  std::vector<PathGroup> groups;
  /// The paths that are shorter than the least distance.
  Index smoothed_paths = 0;
};

/// The first of the band's radii that a path takes.
Index first_tap(const OffsetBand& band, double place);
/// Lagrange's weights of the rings from there on.
Eigen::Matrix<double, OffsetBand::ring_taps, 1> ring_weights(double place);

}  // namespace anisovsp::layered
