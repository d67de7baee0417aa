#pragma once

#include <Eigen/Geometry>
#include <vector>

#include "wave/acquisition/coupling.hpp"

namespace anisovsp::wave {

using core::Range;
using Bounds = Eigen::AlignedBox3d;

/// A point where the wavefield is recorded, and whose traces it gives.
struct Probe {
  Point position;
  Index shot;
  Index receiver;
};

/// A point where sources act, one run each.
struct Station {
  Point position;
  std::vector<Index> stands_for;  ///< shots, or under reciprocity one receiver
};

/// The runs by which one way of shooting gives every trace of a survey.
class ShootingScheme {
 public:
  ShootingScheme(const Study& study, Shooting shooting);

  Shooting shooting() const { return shooting_; }
  const std::vector<Station>& stations() const { return stations_; }
  std::vector<Probe> probes(const Station& station) const;
  Index runs_per_station() const;
  Index channels_per_probe() const;
  Index runs() const { return std::ssize(stations_) * runs_per_station(); }
  /// How a station acts in its n-th run, and what a probe's n-th channel reads.
  Coupling pushing(const Grid& grid, const Station& station, Index run) const;
  Coupling reading(const Grid& grid, const Probe& probe, Index channel) const;

  /// Of all stations and probes.
  Bounds bounds() const;
  /// Moves a shifted scheme sideways to the middle of the grid.
  void centre_on(const Bounds& grid);

  /// The traces, in the order of its channels, that a probe gives in a station's n-th run.
  survey::TraceSelection traces_of(const Probe& probe, Index run) const;

 private:
  const Study* study_;
  Shooting shooting_;
  Range components_;
  std::vector<Station> stations_;
};

}  // namespace anisovsp::wave
