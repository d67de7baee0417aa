#include "anisovsp/invert/tensor.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "description.hpp"
#include "invert/profile/profile_arrays.hpp"

namespace anisovsp::invert {
namespace {

void add_angles(const ProfileArrays& arrays, const std::string& prefix, const std::string& meaning,
                const std::function<Vector3(Index)>& vector) {
  arrays.column({prefix + "polar", "deg", "From straight down, of " + meaning},
                [&](Index index) { return elastic::polar_angle(vector(index)); });
  arrays.column({prefix + "azimuth", "deg", "Of " + meaning},
                [&](Index index) { return elastic::azimuth_angle(vector(index)); });
}

void add_wave(const ProfileArrays& arrays, const std::string& name,
              const std::vector<elastic::PlaneWave>& waves) {
  arrays.column({name + "_phase_speed", "m/s", "Along the normal"},
                [&](Index index) { return core::metres_per_km * waves[index].phase_speed; });
  arrays.column({name + "_group_speed", "m/s", "Along the ray"}, [&](Index index) {
    return core::metres_per_km * waves[index].group_velocity.norm();
  });
  add_angles(arrays, name + "_group_", "the ray",
             [&](Index index) { return waves[index].group_velocity; });
  for (int axis = 0; axis < 3; ++axis) {
    arrays.column({name + "_a" + "xyz"[axis], "1", "Polarization"},
                  [&](Index index) { return waves[index].polarization[axis]; });
  }
}

}  // namespace

NearestRock nearest_rock(const Stiffness& stiffness, elastic::Symmetry symmetry,
                         const std::optional<Matrix3>& axes) {
  const Model model = nearest_of_class(exact_target(stiffness), symmetry, axes);
  return {model.stiffness(), 100 * elastic::distance(model.stiffness(), stiffness),
          axes_of(model, symmetry), parameters_of(model, symmetry)};
}

Quantities nearest_fractures(const Stiffness& stiffness, elastic::Symmetry host) {
  const auto [model, quantities] = nearest_fractured(exact_target(stiffness), host);
  Quantities found = quantities(model.unknowns);
  found.push_back({"fracture_distance", 100 * elastic::distance(model.stiffness(), stiffness)});
  return found;
}

survey::Results wave_table(const Stiffness& stiffness, const std::vector<Vector3>& normals) {
  survey::Results results{"tensor"};
  add_numbering(results, "direction", std::ssize(normals));
  const ProfileArrays arrays(results);
  add_angles(arrays, "", "the normal", [&](Index index) { return normals[index]; });
  const std::array<std::string, 3> names{"p", "s1", "s2"};
  for (int sheet = 0; sheet < 3; ++sheet) {
    std::vector<elastic::PlaneWave> waves(normals.size());
    std::ranges::transform(normals, waves.begin(), [&](const Vector3& normal) {
      return elastic::plane_waves(stiffness, normal).at(sheet);
    });
    add_wave(arrays, names.at(sheet), waves);
  }
  results.add({"stiffness", "km^2/s^2", "Over density"}, {add_constant_names(results)},
              list_of(stiffness.constants()));
  return results;
}

}  // namespace anisovsp::invert
