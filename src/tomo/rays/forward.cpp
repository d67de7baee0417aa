#include "anisovsp/tomo/forward.hpp"

#include "anisovsp/core/error.hpp"
#include "ray_share.hpp"
#include "tomo/inversion/picks.hpp"

namespace anisovsp::tomo {

survey::Traveltimes predict(const Model& model, const survey::Traveltimes& rays, Arrivals arrivals,
                            const parallel::Communicator& ranks) {
  require_near_plane(model.mesh, rays, {});
  const Waves waves = waves_in(rays);
  Rocks rocks;
  for (const elastic::Thomsen& thomsen : model.rocks) {
    rocks.push_back(rock_of(thomsen));
    if (!waves.travel_in(rocks.back())) {
      throw core::InputError(
          "rays cannot be traced in the rock below {:g} m: P must be faster than S, and SV must "
          "have no cusp on an axis, which needs (vp0 / vs0)^2 (epsilon - delta) above -0.5",
          model.mesh.depths[(std::ssize(rocks) - 1) / model.mesh.columns()]);
    }
  }
  survey::Traveltimes predicted = rays;
  for (survey::Traveltime& ray : predicted) {
    ray.time = survey::unmeasured;
  }
  std::vector<double> times(rays.size());
  RayShare(model.mesh, predicted, arrivals, ranks)
      .trace(rocks, [&](Index pick, const Ray& ray, const auto&) { times[pick] = ray.time; });
  ranks.sum(times);
  for (std::size_t pick = 0; pick < rays.size(); ++pick) {
    predicted[pick].time = times[pick];
  }
  return predicted;
}

}  // namespace anisovsp::tomo
