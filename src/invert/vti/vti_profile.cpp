#include <algorithm>

#include "anisovsp/invert/vti.hpp"
#include "invert/profile/packing.hpp"
#include "invert/profile/profile_arrays.hpp"

namespace anisovsp::invert {

void pack_members(Packer& pack, VtiEstimate& it) {
  pack(it.depth, it.failure, it.warnings, it.parameters, it.correlation, it.aperture,
       it.same_sides_probability, it.fit);
}

std::vector<VtiEstimate> estimate_vti_profile(const survey::Observations& observations,
                                              const std::vector<Level>& levels,
                                              const VtiOptions& options,
                                              const parallel::Communicator& ranks,
                                              const core::Reporter& reporter,
                                              const parallel::Checkpoint& checkpoint) {
  return parallel::share_results<VtiEstimate>(
      ranks, std::ssize(levels),
      [&](Index level) { return estimate_vti(observations, levels[level], options); }, reporter,
      checkpoint);
}

survey::Results vti_results(const std::vector<VtiEstimate>& profile,
                            const survey::Observations& observations) {
  survey::Results results{"vti"};
  std::vector<double> depths(profile.size());
  std::ranges::transform(profile, depths.begin(), &VtiEstimate::depth);
  results.add_coordinate({"depth", "m", "Vertical depth"}, depths);
  const ProfileArrays arrays(results);
  arrays.quantities(vti_parameter_names,
                    [&](Index level) -> const Quantities& { return profile[level].parameters; });
  arrays.column({"aperture", "deg", "Largest angle of a P normal from the vertical"},
                [&](Index level) { return profile[level].aperture; });
  arrays.column({"same_sides_probability", "1", "Chance that the sides of the well differ so much"},
                [&](Index level) { return profile[level].same_sides_probability; });
  arrays.fits(observations, [&](Index level) -> const FitRecord& { return profile[level].fit; });
  const std::vector<std::string> names{"vp0", "epsilon", "delta", "eta"};
  arrays.blocks(
      {"correlation", "1", "Of the parameters"},
      {add_words(results, "parameter", names), add_words(results, "other_parameter", names)},
      [&](Index level) { return list_of(profile[level].correlation); });
  arrays.warnings([&](Index level) {
    const VtiEstimate& estimate = profile[level];
    return estimate.failure.empty() ? estimate.warnings
                                    : std::vector{"skipped: " + estimate.failure};
  });
  return results;
}

}  // namespace anisovsp::invert
