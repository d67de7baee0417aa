#include "stations.hpp"

#include <map>

#include "survey/coupling.hpp"

namespace anisovsp::layered {
namespace {

std::vector<Level> levels_from_top(std::map<Index, Level> by_plane) {
  std::vector<Level> levels;
  for (auto& [plane, level] : by_plane) {
    level.plane = plane;
    levels.push_back(std::move(level));
  }
  return levels;
}

std::vector<survey::Mechanism> mechanisms_of_shot(const survey::Acquisition& survey) {
  if (survey.mechanism) {
    return {*survey.mechanism};
  }
  std::vector<survey::Mechanism> forces;
  forces.reserve(survey.forces.size());
  for (const int axis : survey.forces) {
    forces.push_back({.force = survey::Point::Unit(axis)});
  }
  return forces;
}

// The points that a channel reads, as offsets from the origin, and the force that it reads at each.
survey::Coupling poles_of_channel(const survey::Acquisition& survey, Index receiver,
                                  Index component) {
  if (survey.measurand == survey::Measurand::strain_rate) {
    return survey::fibre_along(survey.gauges[receiver], survey::Point::Zero());
  }
  return {{survey.receivers[receiver], {.force = survey::Point::Unit(component)}}};
}

TermWeights weights_of_pole(const survey::Pole& pole, survey::Measurand measurand, Level& level) {
  if (measurand == survey::Measurand::pressure) {
    level.terms = {{.has_moment = true, .is_hydrophone = true}};
    return {1};
  }
  return weights_of(pole.mechanism, level.terms);
}

void add_probes(const survey::Acquisition& survey, const Earth& earth, Stations& stations) {
  const core::Range components = survey::recorded_components(survey.measurand);
  std::map<Index, Level> levels;
  std::map<std::array<double, 3>, Index> probe_at;
  for (Index receiver = 0; receiver < std::ssize(survey.receivers); ++receiver) {
    for (Index component = components.begin; component < components.end; ++component) {
      for (const survey::Pole& pole : poles_of_channel(survey, receiver, component)) {
        const survey::Point& at = pole.offset;
        Level& level = levels[earth.plane_at(at.z())];
        const auto [known, is_new] =
            probe_at.try_emplace({at.x(), at.y(), at.z()}, std::ssize(stations.probes));
        if (is_new) {
          level.members.push_back(known->second);
          stations.probes.push_back({at});
        }
        stations.probes[known->second].taps.push_back(
            {stations.channels, weights_of_pole(pole, survey.measurand, level)});
      }
      ++stations.channels;
    }
  }
  stations.receivers = levels_from_top(std::move(levels));
}

}  // namespace

Stations::Stations(const survey::Acquisition& survey, const Earth& earth) {
  std::vector<Term> source_terms;
  for (const survey::Mechanism& mechanism : mechanisms_of_shot(survey)) {
    source_weights.push_back(weights_of(mechanism, source_terms));
  }
  std::map<Index, Level> levels;
  for (Index shot = 0; shot < std::ssize(survey.sources); ++shot) {
    Level& level = levels[earth.plane_at(survey.sources[shot].z())];
    level.terms = source_terms;
    level.members.push_back(shot);
  }
  sources = levels_from_top(std::move(levels));
  add_probes(survey, earth, *this);

  Index entry = 0;
  for (Index source = 0; source < std::ssize(sources); ++source) {
    for (Index receiver = 0; receiver < std::ssize(receivers); ++receiver) {
      const Index count = std::ssize(source_terms) * std::ssize(receivers[receiver].terms);
      pairs.push_back({source, receiver, entry, count});
      entry += count;
    }
  }
}

std::vector<double> station_depths(const survey::Acquisition& survey) {
  std::vector<double> depths;
  depths.reserve(survey.sources.size() + survey.receivers.size());
  for (const survey::Point& source : survey.sources) {
    depths.push_back(source.z());
  }
  for (Index receiver = 0; receiver < std::ssize(survey.receivers); ++receiver) {
    for (const survey::Pole& pole : poles_of_channel(survey, receiver, 0)) {
      depths.push_back(pole.offset.z());
    }
  }
  return depths;
}

}  // namespace anisovsp::layered
