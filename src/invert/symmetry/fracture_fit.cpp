#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/fractures.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "class_fit.hpp"

// One set of linear-slip fractures in a host rock (Schoenberg and Sayers, 1995):
//
//     c = (host compliance + fracture compliance(strike, dip, two weaknesses))^-1.
//
// The misfit has several minima, so the fit starts from a grid of strikes and dips.
namespace anisovsp::invert {
namespace {

// The unknowns are the host's, and then these.
constexpr Index fracture_unknowns = 4;

elastic::FractureSet fracture_set(const Vector& unknowns) {
  const Vector last = unknowns.tail(fracture_unknowns);
  return {core::degrees(last[0]), core::degrees(last[1]), last[2], last[3]};
}

// A strike from 0 to 180 and a dip from 0 to 180 pass smoothly through the vertical.
Quantities orientation_of(const elastic::FractureSet& fractures) {
  const double half_turns = std::floor(fractures.strike / 180);
  const double dip = std::fmod(half_turns, 2) == 0 ? fractures.dip : -fractures.dip;
  return {{"strike", fractures.strike - 180 * half_turns},
          {"dip", dip - 180 * std::floor(dip / 180)}};
}

Quantities fracture_quantities(const Stiffness& host, const elastic::FractureSet& fractures) {
  const elastic::Thomsen thomsen = elastic::to_thomsen(host);
  Quantities all = orientation_of(fractures);
  all.insert(all.end(), {{"normal_weakness", fractures.normal_weakness},
                         {"tangential_weakness", fractures.tangential_weakness},
                         {"crack_density", elastic::crack_density(host, fractures)},
                         {"fluid_indicator", elastic::fluid_indicator(host, fractures)},
                         {"host_vp0", core::metres_per_km * thomsen.vp0},
                         {"host_vs0", core::metres_per_km * thomsen.vs0},
                         {"host_epsilon", thomsen.epsilon},
                         {"host_delta", thomsen.delta},
                         {"host_gamma", thomsen.gamma}});
  return all;
}

}  // namespace

std::pair<Model, QuantitiesOf> nearest_fractured(const Target& target, elastic::Symmetry host) {
  constexpr double first_weakness = 0.05;  // at zero, the strike and the dip would have no effect
  const Model unbroken = model_of_class(target.stiffness, host, Matrix3::Identity(), false);
  const auto host_of = [unbroken](const Vector& unknowns) {
    return unbroken.parametrisation.stiffness(unknowns.head(unbroken.unknowns.size()));
  };
  const auto constants = [host_of](const Vector& unknowns) -> Vector {
    return elastic::with_fractures(host_of(unknowns), fracture_set(unknowns)).constants();
  };
  const Parametrisation parametrisation{
      [constants](const Vector& unknowns) {
        return Stiffness::from_constants(constants(unknowns));
      },
      [constants](const Vector& unknowns) { return numerical_jacobian(constants, unknowns); }};

  Model best;
  // A negative weakness mimics fractures at right angles, so any fit with a positive one wins.
  std::pair<bool, double> least{true, HUGE_VAL};
  for (const double dip : {90.0, 45.0, 135.0}) {
    for (int strike = 0; strike < 180; strike += 45) {
      Model model{parametrisation, Vector(unbroken.unknowns.size() + fracture_unknowns)};
      model.unknowns << unbroken.unknowns, core::radians(strike), core::radians(dip),
          first_weakness, first_weakness;
      const double misfit = target.fit_model(model);
      const std::pair rank(fracture_set(model.unknowns).tangential_weakness < 0, misfit);
      if (!(rank >= least)) {
        least = rank;
        best = model;
      }
    }
  }
  target.fit_model(best);
  return {best, [host_of](const Vector& unknowns) {
            return fracture_quantities(host_of(unknowns), fracture_set(unknowns));
          }};
}

}  // namespace anisovsp::invert
