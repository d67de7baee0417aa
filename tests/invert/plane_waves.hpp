#pragma once

#include "anisovsp/invert/stiffness.hpp"
#include "anisovsp/invert/synthetic.hpp"

namespace anisovsp::invert {

/// Normals from 13 to 65 degrees, at that many azimuths.
inline std::vector<elastic::Vector3> fan_of_normals(int azimuths = 12) {
  std::vector<elastic::Vector3> normals;
  for (int polar = 13; polar <= 65; polar += 13) {
    for (int step = 0; step < azimuths; ++step) {
      normals.push_back(elastic::direction(polar, 360.0 * step / azimuths));
    }
  }
  return normals;
}

/// Out to 68 degrees.
inline std::vector<elastic::Vector3> random_normals(int count, core::Random& random) {
  std::vector<elastic::Vector3> normals(count);
  std::ranges::generate(normals, [&] {
    const double polar = 68 * std::sqrt(random.uniform(0, 1));
    return elastic::direction(polar, random.uniform(0, 360));
  });
  return normals;
}

inline survey::Observations with_noise(survey::Observations rows, double percent, double degrees,
                                       std::uint64_t seed) {
  core::Random random{seed};
  for (survey::Observation& row : rows) {
    add_noise(row, percent, degrees, random);
  }
  return rows;
}

inline StiffnessEstimate estimate_of(const survey::Observations& rows,
                                     const StiffnessOptions& options = {}) {
  return estimate_stiffness(rows, whole_level(rows), options);
}

inline double percent_from(const StiffnessEstimate& estimate, const elastic::Stiffness& rock) {
  return 100 * elastic::distance(elastic::Stiffness::from_constants(estimate.stiffness), rock);
}

}  // namespace anisovsp::invert
