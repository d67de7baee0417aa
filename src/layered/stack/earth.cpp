#include "earth.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"

namespace anisovsp::layered {
namespace {

// Planes nearer than this are one, since a thinner slab's stiffness would swamp the others.
constexpr double least_thickness = 1e-5;

// A fluid is a solid whose S speed is this share of its P speed. That changes a reflection by about
// the ratio of the fluid's S impedance to the bed's, and still leaves eight digits.
constexpr double shear_speed_of_fluid = 1e-4;

// For the directions that the scan misses, and for speeds that rise with frequency.
constexpr double speed_margin = 1.03;

bool is_unchanged_by(const elastic::Stiffness& stiffness, const elastic::Matrix3& axes) {
  return elastic::distance(stiffness.rotated(axes), stiffness) < 1e-7;
}

void scan_speeds(Stratum& stratum) {
  constexpr int polar_steps = 8;
  const int azimuths = stratum.is_vti ? 1 : 16;
  stratum.slowest = HUGE_VAL;
  double fastest_shear = 0;
  for (int polar = 0; polar <= polar_steps; ++polar) {
    Eigen::Array3d least = Eigen::Array3d::Constant(HUGE_VAL);
    Eigen::Array3d most = Eigen::Array3d::Zero();
    for (int azimuth = 0; azimuth < azimuths; ++azimuth) {
      const auto waves = elastic::plane_waves(
          stratum.rock.stiffness,
          elastic::direction(90.0 * polar / polar_steps, 360.0 * azimuth / azimuths));
      const Eigen::Array3d speeds(waves[0].phase_speed, waves[1].phase_speed, waves[2].phase_speed);
      least = least.min(core::metres_per_km * speeds);
      most = most.max(core::metres_per_km * speeds);
    }
    stratum.slowest = std::min(stratum.slowest, least[2]);
    stratum.fastest = std::max(stratum.fastest, most[0]);
    fastest_shear = std::max(fastest_shear, most[1]);
    stratum.azimuthal_spread =
        std::max(stratum.azimuthal_spread, (least.inverse() - most.inverse()).maxCoeff());
  }
  stratum.least_decay = std::pow(stratum.slowest / fastest_shear, 2);
}

Stratum stratum_of(const survey::Rock& rock) {
  Stratum stratum{rock};
  if (survey::is_fluid(rock)) {
    stratum.is_fluid = true;
    const double speed = std::sqrt(rock.stiffness.voigt()(2, 2));
    stratum.rock.stiffness = elastic::isotropic(speed, shear_speed_of_fluid * speed);
    stratum.slowest = stratum.fastest = core::metres_per_km * speed;
    return stratum;
  }
  stratum.is_vti = is_unchanged_by(rock.stiffness, elastic::rotation(37));
  stratum.has_horizontal_mirror =
      stratum.is_vti || is_unchanged_by(rock.stiffness, elastic::rotation(180));
  scan_speeds(stratum);
  if (!stratum.is_vti) {
    stratum.slowest /= speed_margin;
  }
  stratum.fastest *= speed_margin;
  return stratum;
}

// The first layer also extends upward.
Index layer_holding(const survey::Layers& layers, double depth) {
  const auto is_above = [&](const survey::Layer& layer) { return layer.top <= depth; };
  return std::partition_point(layers.begin() + 1, layers.end(), is_above) - layers.begin() - 1;
}

// From the layer of the outermost source or receiver, the last one that a wave can enter and come
// back from within that time. `way` is 1 downward and -1 upward.
Index last_layer_in_reach(const survey::Layers& layers, Index layer, double depth, Index way,
                          Index last, double time) {
  for (; layer != last; layer += way) {
    const double contact = layers[way > 0 ? layer + 1 : layer].top;
    time -= 2 * std::abs(contact - depth) / stratum_of(layers[layer].rock).fastest;
    if (time < 0) {
      break;
    }
    depth = contact;
  }
  return layer;
}

}  // namespace

Earth::Earth(const survey::Layers& layers, bool has_free_surface, std::span<const double> depths,
             double record_length)
    : depths_(depths.begin(), depths.end()) {
  const auto [top, bottom] = std::ranges::minmax(depths);
  const Index at_surface = has_free_surface ? layer_holding(layers, 0) : 0;
  const Index first = last_layer_in_reach(layers, std::max(at_surface, layer_holding(layers, top)),
                                          top, -1, at_surface, record_length);
  const Index last = last_layer_in_reach(layers, layer_holding(layers, bottom + least_thickness),
                                         bottom, 1, std::ssize(layers) - 1, record_length);
  for (Index layer = first; layer <= last; ++layer) {
    strata_.push_back(stratum_of(layers[layer].rock));
    if (layer > first) {
      depths_.push_back(layers[layer].top);
    }
  }
  has_free_surface_ = has_free_surface && first == at_surface;
  if (has_free_surface_) {
    depths_.push_back(0);
  }
  std::ranges::sort(depths_);
  const auto are_one = [](double upper, double lower) { return lower - upper <= least_thickness; };
  depths_.erase(std::ranges::unique(depths_, are_one).begin(), depths_.end());
  for (const double depth : depths_) {
    below_.push_back(std::clamp(layer_holding(layers, depth + least_thickness), first, last) -
                     first);
  }
}

Index Earth::plane_at(double depth) const {
  return std::ranges::upper_bound(depths_, depth) - depths_.begin() - 1;
}

bool Earth::is_vti() const {
  return std::ranges::all_of(strata_, &Stratum::is_vti);
}

bool Earth::has_horizontal_mirror() const {
  return std::ranges::all_of(strata_, &Stratum::has_horizontal_mirror);
}

double Earth::slowest() const {
  return std::ranges::min_element(strata_, {}, &Stratum::slowest)->slowest;
}

double Earth::fastest() const {
  return std::ranges::max_element(strata_, {}, &Stratum::fastest)->fastest;
}

}  // namespace anisovsp::layered
