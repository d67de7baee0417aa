#pragma once

#include <vector>

#include "anisovsp/core/units.hpp"
#include "anisovsp/tomo/forward.hpp"

namespace anisovsp::tomo {

inline const elastic::Thomsen test_shale{2.8, 1.4, 0.15, 0.06, 0.12};
inline const elastic::Thomsen test_sand{3.4, 1.95, 0.02, 0.04, 0.03};

/// Michelena, Harris and Muir's homogeneous rock, whose SV has a cusp near 45 degrees.
inline elastic::Thomsen cusped_rock() {
  const double c11 = 2.256 * 2.256;
  const double c33 = 1.919 * 1.919;
  const double c13 = 1.699 * 1.699;
  const double c44 = 0.658 * 0.658;
  return {1.919, 0.658, (c11 - c33) / (2 * c33),
          (std::pow(c13 + c44, 2) - std::pow(c33 - c44, 2)) / (2 * c33 * (c33 - c44)), 0.1};
}

/// `count` sources and receivers from 0 to `depth`, in wells `offset` apart.
inline survey::Traveltimes cross_well(double offset, double depth, int count,
                                      const std::vector<survey::TiWave>& waves = {
                                          survey::ti_waves.begin(), survey::ti_waves.end()}) {
  survey::Traveltimes rays;
  for (const survey::TiWave wave : waves) {
    for (int source = 0; source < count; ++source) {
      for (int receiver = 0; receiver < count; ++receiver) {
        rays.push_back({wave,
                        {0, 0, depth * source / (count - 1)},
                        {0.6 * offset, 0.8 * offset, depth * receiver / (count - 1)}});
      }
    }
  }
  return rays;
}

inline survey::Traveltimes times_in(const Model& model, const survey::Traveltimes& rays,
                                    Arrivals arrivals = Arrivals::first) {
  return predict(model, rays, arrivals, parallel::Communicator::self());
}

/// Blocks with the rock that a function gives at their middles, by distance and depth.
template <typename RockAt>
Model blocks_of(const survey::Traveltimes& rays, const MeshOptions& options, RockAt rock_at) {
  Model model{make_mesh(rays, options), {}};
  const Mesh& mesh = model.mesh;
  for (Index row = 0; row < mesh.rows(); ++row) {
    for (Index column = 0; column < mesh.columns(); ++column) {
      model.rocks.push_back(rock_at(mesh.distances[column] + mesh.width(column) / 2,
                                    mesh.depths[row] + mesh.height(row) / 2));
    }
  }
  return model;
}

}  // namespace anisovsp::tomo
