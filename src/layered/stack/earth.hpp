#pragma once

#include <span>
#include <vector>

#include "anisovsp/survey/medium.hpp"

namespace anisovsp::layered {

using core::Index;

/// A layer's rock, with what bounds the sums over its waves. Speeds are in m/s, at the reference
/// frequency.
struct Stratum {
  survey::Rock rock;
  bool is_fluid = false;
  bool is_vti = true;
  bool has_horizontal_mirror = true;
  /// Over all waves and directions; in a fluid, of sound alone.
  double slowest = 0;
  double fastest = 0;
  /// An evanescent wave decays with depth at no less than this share of the isotropic rate.
  double least_decay = 1;
  /// The most that a wave's slowness changes with azimuth, in s/m.
  double azimuthal_spread = 0;
};

/// The layers whose echoes can return within the record, cut by horizontal planes at their tops
/// and at the depths of all sources and receivers.
class Earth {
 public:
  /// The layers must be flat. `depths` are those of the sources and receivers.
  Earth(const survey::Layers& layers, bool has_free_surface, std::span<const double> depths,
        double record_length);

  const std::vector<Stratum>& strata() const { return strata_; }
  Index planes() const { return std::ssize(depths_); }
  /// The plane of a source's or a receiver's depth.
  Index plane_at(double depth) const;
  double depth_of(Index plane) const { return depths_[plane]; }
  /// To the next plane.
  double thickness_below(Index plane) const { return depths_[plane + 1] - depths_[plane]; }
  /// Positions in `strata`. Beyond the outer planes lie half-spaces.
  Index stratum_below(Index plane) const { return below_[plane]; }
  Index stratum_above(Index plane) const { return plane > 0 ? below_[plane - 1] : 0; }
  /// Whether the first plane is one, in place of a half-space.
  bool has_free_surface() const { return has_free_surface_; }

  bool is_vti() const;
  bool has_horizontal_mirror() const;
  double slowest() const;
  double fastest() const;

 private:
  std::vector<Stratum> strata_;
  std::vector<double> depths_;
  std::vector<Index> below_;
  bool has_free_surface_ = false;
};

}  // namespace anisovsp::layered
