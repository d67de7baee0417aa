#pragma once

#include <cstdint>
#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "anisovsp/tomo/forward.hpp"

namespace anisovsp::tomo {

/// A Gaussian change of the speeds in the plane of a survey.
struct Anomaly {
  survey::Point center;
  double half_width;  ///< m, to where it has fallen to 1 / e
  double half_height;
  double vp;  ///< percent, at the centre
  double vs;
};

struct Synthetic {
  std::vector<survey::Point> sources{};
  std::vector<survey::Point> receivers{};
  std::vector<survey::TiWave> waves{};
  survey::Layers layers{};  ///< flat; S waves and anomalies need a vertical axis of symmetry
  std::vector<Anomaly> anomalies{};
  double block = 0;  ///< m; the size of the blocks that hold the anomalies
  Arrivals arrivals = Arrivals::first;
  double noise = 0;  ///< s
  std::uint64_t seed = 1;
};

/// Every wave from every source to every receiver that is not in the same place, without times.
/// S waves that would have to cross a fluid are left out.
survey::Traveltimes rays_of(const Synthetic& study);
Model model_of(const Synthetic& study, const survey::Traveltimes& rays);
/// Collective.
survey::Traveltimes synthesise(const Synthetic& study, const parallel::Communicator& ranks);

}  // namespace anisovsp::tomo
