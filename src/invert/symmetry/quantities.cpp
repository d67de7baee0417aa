#include "anisovsp/invert/quantities.hpp"

#include <map>

#include "invert/uncertainty/propagation.hpp"

namespace anisovsp::invert {
namespace {

struct Meaning {
  std::string unit;
  std::string words;
  double period = 0;
};

const Meaning& meaning_of(const std::string& name) {
  static const std::map<std::string, Meaning> meanings = {
      {"vp0", {"m/s", "P speed along x3"}},
      {"vs0", {"m/s", "Speed along x3 of the S wave polarized along x1"}},
      {"epsilon", {"1", "Thomsen's epsilon"}},
      {"delta", {"1", "Thomsen's delta"}},
      {"gamma", {"1", "Thomsen's gamma"}},
      {"eta", {"1", "Anellipticity, (epsilon - delta) / (1 + 2 delta)"}},
      {"delta_vsp", {"1", "Grechka and Mateeva's delta_VSP"}},
      {"eta_vsp", {"1", "Grechka and Mateeva's eta_VSP"}},
      {"epsilon1", {"1", "Tsvankin's epsilon in the plane across x1"}},
      {"epsilon2", {"1", "Tsvankin's epsilon in the plane across x2"}},
      {"delta1", {"1", "Tsvankin's delta in the plane across x1"}},
      {"delta2", {"1", "Tsvankin's delta in the plane across x2"}},
      {"delta3", {"1", "Tsvankin's delta in the plane across x3"}},
      {"gamma1", {"1", "Tsvankin's gamma in the plane across x1"}},
      {"gamma2", {"1", "Tsvankin's gamma in the plane across x2"}},
      {"tilt", {"deg", "Angle of x3 from the vertical"}},
      {"tilt_azimuth", {"deg", "Azimuth that x3 leans to, going down", 360}},
      {"x1_azimuth", {"deg", "Azimuth of x1", 180}},
      {"fast_azimuth", {"deg", "Polarization of the faster vertical S wave", 180}},
      {"splitting", {"1", "(V1^2 - V2^2) / (2 V2^2) of the vertical S waves"}},
      {"strike", {"deg", "Strike of the fractures", 180}},
      {"dip", {"deg", "Dip of the fractures, from the right of the strike"}},
      {"normal_weakness", {"1", "Normal weakness of the fractures"}},
      {"tangential_weakness", {"1", "Tangential weakness of the fractures"}},
      {"crack_density", {"1", "Density of penny-shaped cracks"}},
      {"fluid_indicator", {"1", "Normal over tangential compliance: near 1 if dry, 0 if wet"}},
      {"host_vp0", {"m/s", "Vertical P speed without the fractures"}},
      {"host_vs0", {"m/s", "Vertical S speed without the fractures"}},
      {"host_epsilon", {"1", "Thomsen's epsilon without the fractures"}},
      {"host_delta", {"1", "Thomsen's delta without the fractures"}},
      {"host_gamma", {"1", "Thomsen's gamma without the fractures"}},
      {"fracture_probability", {"1", "Chance of so poor a fit, if one fracture set is all"}},
      {"fracture_distance", {"%", "Distance of the fractured rock from the tensor"}},
  };
  return meanings.at(name);
}

}  // namespace

survey::Label label_of(const std::string& name) {
  return {name, meaning_of(name).unit, meaning_of(name).words};
}

double period_of(const std::string& name) {
  return meaning_of(name).period;
}

double tolerance_of(const std::string& name) {
  const std::string& unit = meaning_of(name).unit;
  if (unit == "m/s") {
    return 10;
  }
  return unit == "deg" ? 1 : 0.005;
}

}  // namespace anisovsp::invert
