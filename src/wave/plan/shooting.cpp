#include "shooting.hpp"

#include <map>

namespace anisovsp::wave {
namespace {

std::vector<Station> station_at_each(const std::vector<Point>& points) {
  std::vector<Station> stations;
  stations.reserve(points.size());
  for (Index index = 0; index < std::ssize(points); ++index) {
    stations.push_back({points[index], {index}});
  }
  return stations;
}

std::vector<Station> station_at_each_depth(const std::vector<Point>& sources) {
  std::map<double, std::vector<Index>> shots_by_depth;
  for (Index shot = 0; shot < std::ssize(sources); ++shot) {
    shots_by_depth[sources[shot].z()].push_back(shot);
  }
  std::vector<Station> stations;
  stations.reserve(shots_by_depth.size());
  for (const auto& [depth, shots] : shots_by_depth) {
    stations.push_back({{sources.front().x(), sources.front().y(), depth}, shots});
  }
  return stations;
}

}  // namespace

ShootingScheme::ShootingScheme(const Study& study, Shooting shooting)
    : study_(&study),
      shooting_(shooting),
      components_(survey::recorded_components(study.measurand)) {
  if (shooting == Shooting::shifted) {
    stations_ = station_at_each_depth(study.sources);
  } else {
    stations_ = station_at_each(shooting == Shooting::direct ? study.sources : study.receivers);
  }
}

std::vector<Probe> ShootingScheme::probes(const Station& station) const {
  std::vector<Probe> found;
  for (const Index index : station.stands_for) {
    if (shooting_ == Shooting::reciprocal) {
      for (Index shot = 0; shot < std::ssize(study_->sources); ++shot) {
        found.push_back({study_->sources[shot], shot, index});
      }
    } else {
      const Point shift = station.position - study_->sources[index];
      for (Index receiver = 0; receiver < std::ssize(study_->receivers); ++receiver) {
        found.push_back({study_->receivers[receiver] + shift, index, receiver});
      }
    }
  }
  return found;
}

Index ShootingScheme::runs_per_station() const {
  return shooting_ == Shooting::reciprocal ? components_.size() : sources_per_shot(*study_);
}

Index ShootingScheme::channels_per_probe() const {
  return shooting_ == Shooting::reciprocal ? sources_per_shot(*study_) : components_.size();
}

Coupling ShootingScheme::pushing(const Grid& grid, const Station& station, Index run) const {
  if (shooting_ == Shooting::reciprocal) {
    return receiver_coupling(*study_, grid, station.stands_for.front(), components_.begin + run);
  }
  return source_coupling(*study_, run);
}

Coupling ShootingScheme::reading(const Grid& grid, const Probe& probe, Index channel) const {
  if (shooting_ == Shooting::reciprocal) {
    return source_coupling(*study_, channel);
  }
  return receiver_coupling(*study_, grid, probe.receiver, components_.begin + channel);
}

Bounds ShootingScheme::bounds() const {
  Bounds bounds;
  for (const Station& station : stations_) {
    bounds.extend(station.position);
    for (const Probe& probe : probes(station)) {
      bounds.extend(probe.position);
      if (!study_->gauges.empty()) {
        const Point& centre = shooting_ == Shooting::reciprocal ? station.position : probe.position;
        for (const Point& point : study_->gauges[probe.receiver]) {
          bounds.extend(centre + point - study_->receivers[probe.receiver]);
        }
      }
    }
  }
  return bounds;
}

void ShootingScheme::centre_on(const Bounds& grid) {
  if (shooting_ == Shooting::shifted) {
    const Point shift = grid.center() - bounds().center();
    for (Station& station : stations_) {
      station.position.head<2>() += shift.head<2>();
    }
  }
}

survey::TraceSelection ShootingScheme::traces_of(const Probe& probe, Index run) const {
  using core::only;
  if (shooting_ == Shooting::reciprocal) {
    return {only(probe.shot),
            {0, channels_per_probe()},
            only(probe.receiver),
            only(components_.begin + run)};
  }
  return {only(probe.shot), only(run), only(probe.receiver), components_};
}

}  // namespace anisovsp::wave
