#include "wave_of_ray.hpp"

#include <algorithm>

namespace anisovsp::invert {

elastic::PlaneWave wave_of_ray(const elastic::Stiffness& stiffness, const elastic::Vector3& ray,
                               int sheet) {
  const auto miss_of = [&](const elastic::PlaneWave& wave) -> elastic::Vector3 {
    return ray - wave.group_velocity.normalized();
  };
  elastic::PlaneWave best = elastic::plane_waves(stiffness, ray).at(sheet);
  // Where two sheets cross, a wave keeps its polarization and not its place in the order.
  const auto likeness = [&](const elastic::PlaneWave& wave) {
    return std::abs(wave.polarization.dot(best.polarization));
  };
  double share = 0.7;
  for (int trial = 0; trial < 60 && share > 1e-3 && miss_of(best).norm() > 1e-7; ++trial) {
    const elastic::Vector3 normal = best.slowness.normalized() + share * miss_of(best);
    const elastic::PlaneWave next =
        std::ranges::max(elastic::plane_waves(stiffness, normal), {}, likeness);
    if (miss_of(next).norm() < miss_of(best).norm()) {
      best = next;
    } else {
      share /= 2;
    }
  }
  return best;
}

}  // namespace anisovsp::invert
