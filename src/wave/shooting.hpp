#pragma once

#include <Eigen/Geometry>
#include <vector>

#include "anisovsp/wave/model.hpp"

namespace anisovsp::wave {

using Bounds = Eigen::AlignedBox3d;

/// A point where the velocity is recorded, and whose traces it gives.
struct Probe {
  Point position;
  Index shot;
  Index receiver;
};

/// A point where forces act, one run each.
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
  /// Along which axes each station pushes, and each probe records.
  const std::vector<int>& force_axes() const;
  const std::vector<int>& probe_axes() const;
  Index runs() const { return std::ssize(stations_) * std::ssize(force_axes()); }

  /// Of all stations and probes.
  Bounds bounds() const;
  /// Moves a shifted scheme sideways to the middle of the grid.
  void centre_on(const Bounds& grid);

  /// The traces, in the order of `probe_axes`, that a probe gives under a station's n-th force.
  survey::TraceSelection traces_of(const Probe& probe, Index force) const;

 private:
  const Study* study_;
  Shooting shooting_;
  std::vector<int> every_axis_ = {0, 1, 2};
  std::vector<Station> stations_;
};

}  // namespace anisovsp::wave
