#include <algorithm>

#include "anisovsp/invert/quantities.hpp"
#include "anisovsp/invert/stiffness.hpp"
#include "profile_arrays.hpp"

namespace anisovsp::invert {
namespace {

using Profile = std::vector<StiffnessEstimate>;

const std::string stiffness_unit = "km^2/s^2";

void add_constants(const Profile& profile, const ProfileArrays& arrays) {
  arrays.constants("", "Stiffness over density",
                   [&](Index level) { return profile[level].stiffness; });
  arrays.constants("sigma_", "Standard deviation",
                   [&](Index level) { return profile[level].sigma; });
  arrays.column({"positive_definite", "1", "1 if a rock can have the tensor"},
                [&](Index level) { return profile[level].is_positive_definite ? 1.0 : 0.0; });
}

void add_matrices(const Profile& profile, const ProfileArrays& arrays, survey::Results& results) {
  const survey::Dimension constant = add_constant_names(results);
  const survey::Dimension other = add_constant_names(results, "other_constant");
  arrays.blocks(
      {"completed", stiffness_unit, "A whole tensor that fits; unseen constants are arbitrary"},
      {constant}, [&](Index level) { return list_of(profile[level].completed); });
  arrays.blocks({"covariance", "km^4/s^4", "Of the constants"}, {constant, other},
                [&](Index level) { return list_of(profile[level].covariance); });
  arrays.blocks({"correlation", "1", "Of the constants"}, {constant, other},
                [&](Index level) { return list_of(profile[level].correlation()); });
  arrays.blocks(
      {"singular_values", "s^2/km^2", "Of the Frechet matrix, with data in standard deviations"},
      {{"order", elastic::constant_count}},
      [&](Index level) { return list_of(profile[level].singular_values); });
}

void add_symmetry(const Profile& profile, const ProfileArrays& arrays, survey::Results& results) {
  arrays.column({"symmetry", "1", "The simplest class that fits, or the one imposed",
                 elastic::symmetry_names},
                [&](Index level) {
                  const SymmetryEstimate& own = profile[level].symmetry;
                  return own.tests.empty() ? unmeasured : static_cast<double>(own.symmetry);
                });
  arrays.quantities(
      {"vp0", "vs0", "epsilon", "delta", "gamma", "epsilon1", "epsilon2", "delta1", "delta2",
       "delta3", "gamma1", "gamma2", "tilt", "tilt_azimuth", "x1_azimuth", "fast_azimuth",
       "splitting"},
      [&](Index level) -> const Quantities& { return profile[level].symmetry.parameters; });
  arrays.blocks({"axes", "1", "x1, x2 and x3"}, {{"axis", 3}, {"xyz", 3}},
                [&](Index level) { return list_of(profile[level].symmetry.axes); });
  arrays.blocks({"sigma_axes", "deg", "Root mean square angle"}, {{"axis", 3}},
                [&](Index level) { return list_of(profile[level].symmetry.axis_errors); });
  const survey::Dimension classes = add_words(results, "class", elastic::symmetry_names);
  const auto of_tests = [&](survey::Label label, double SymmetryTest::* member) {
    arrays.blocks(std::move(label), {classes}, [&](Index level) {
      std::vector<double> values(profile[level].symmetry.tests.size());
      std::ranges::transform(profile[level].symmetry.tests, values.begin(), member);
      return values;
    });
  };
  of_tests({"class_statistic", "1", "Rise in chi-square over triclinic"}, &SymmetryTest::statistic);
  of_tests({"class_probability", "1", "Chance of so large a rise"}, &SymmetryTest::probability);
}

void add_fractures(const Profile& profile, const ProfileArrays& arrays) {
  const auto fractured = std::ranges::find_if(
      profile, [](const StiffnessEstimate& estimate) { return !estimate.fractures.empty(); });
  if (fractured == profile.end()) {
    return;
  }
  std::vector<std::string> names(fractured->fractures.size());
  std::ranges::transform(fractured->fractures, names.begin(), &Quantity::name);
  const std::string probability = "fracture_probability";
  std::erase(names, probability);
  arrays.quantities(names,
                    [&](Index level) -> const Quantities& { return profile[level].fractures; });
  arrays.column(label_of(probability), [&](Index level) {
    return quantity_named(profile[level].fractures, probability).value;
  });
}

}  // namespace

survey::Results stiffness_results(const Profile& profile,
                                  const survey::Observations& observations) {
  survey::Results results{"stiffness"};
  std::vector<double> depths(profile.size());
  std::ranges::transform(profile, depths.begin(), &StiffnessEstimate::depth);
  results.add_coordinate({"depth", "m", "Vertical depth"}, depths);
  const ProfileArrays arrays(results);
  add_constants(profile, arrays);
  add_symmetry(profile, arrays, results);
  add_fractures(profile, arrays);
  arrays.column({"scenario", "1", "1, or 2 or 3 if S or P waves lack horizontal slowness"},
                [&](Index level) { return profile[level].fit.scenario; });
  arrays.column(
      {"flat_overburden_probability", "1", "Chance that scenarios 1 and 3 differ so much"},
      [&](Index level) { return profile[level].flat_overburden_probability; });
  arrays.fits(observations, [&](Index level) -> const FitRecord& { return profile[level].fit; });
  add_matrices(profile, arrays, results);
  arrays.warnings([&](Index level) {
    const StiffnessEstimate& estimate = profile[level];
    return estimate.failure.empty() ? estimate.warnings
                                    : std::vector{"failed: " + estimate.failure};
  });
  return results;
}

}  // namespace anisovsp::invert
