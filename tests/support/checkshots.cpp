#include "support/checkshots.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/fourier.hpp"

namespace anisovsp::testing {
namespace {

using core::Index;
using survey::Point;

double thickness_of_bed(const std::vector<Bed>& beds, std::size_t bed, double top, double bottom) {
  const double base = bed + 1 < beds.size() ? beds[bed + 1].top : HUGE_VAL;
  return std::max(std::min(base, bottom) - std::max(beds[bed].top, top), 0.0);
}

// Futterman's dispersion, to first order in 1 / Q.
std::complex<double> bedded_pulse(const BeddedEarth::Ray& ray, double frequency) {
  const double ratio = frequency / bed_frequency;
  const double time = bed_delay + ray.time - ray.t_star * std::log(ratio) / core::pi;
  return std::polar(ratio * ratio * std::exp(-ratio * ratio - core::pi * frequency * ray.t_star),
                    -2 * core::pi * frequency * time);
}

}  // namespace

// The horizontal slowness is found by bisection.
BeddedEarth::Ray BeddedEarth::ray(const Point& source, const Point& receiver) const {
  const Eigen::Vector2d across = (receiver - source).head<2>();
  double low = 0;
  double high = 0.01;
  Ray found;
  for (int step = 0; step < 50; ++step) {
    const double p = (low + high) / 2;
    double reach = 0;
    found = {0, 0, Point::Zero()};
    for (std::size_t bed = 0; bed < beds.size() && beds[bed].top < receiver.z(); ++bed) {
      const double height = thickness_of_bed(beds, bed, source.z(), receiver.z());
      const double slowness = 1 / beds[bed].speed;
      const double q = std::sqrt(std::max(slowness * slowness - p * p, 1e-30));
      reach += height * p / q;
      found.time += height * slowness * slowness / q;
      found.t_star += height * slowness * slowness / q / beds[bed].q;
      found.slowness << p * across.normalized(), q;
    }
    (reach < across.norm() ? low : high) = p;
  }
  return found;
}

double BeddedEarth::vertical_time(double depth) const {
  double time = 0;
  for (std::size_t bed = 0; bed < beds.size(); ++bed) {
    time += thickness_of_bed(beds, bed, 0, depth) / beds[bed].speed;
  }
  return time;
}

double BeddedEarth::interval_speed(double top, double bottom) const {
  return (bottom - top) / (vertical_time(bottom) - vertical_time(top));
}

double BeddedEarth::rms_speed(double depth) const {
  double sum = 0;
  for (std::size_t bed = 0; bed < beds.size(); ++bed) {
    sum += thickness_of_bed(beds, bed, 0, depth) * beds[bed].speed;
  }
  return std::sqrt(sum / vertical_time(depth));
}

BeddedEarth BeddedEarth::roughened(double share, double bottom, core::Random& random) const {
  BeddedEarth rough;
  for (int bed = 0; 5 * bed < bottom; ++bed) {
    const Bed& own = *std::prev(std::ranges::upper_bound(beds, 5.0 * bed, {}, &Bed::top));
    rough.beds.push_back({5.0 * bed, own.speed * std::exp(share * random.normal()), own.q});
  }
  return rough;
}

BeddedEarth three_formations(core::Random& random) {
  return {{{0, random.uniform(2000, 2500), 45},
           {450, random.uniform(2500, 3200), 100},
           {800, random.uniform(2800, 4000), 70}}};
}

std::vector<Point> leaning_levels(double spacing) {
  std::vector<Point> levels;
  for (int level = 0; 150 + level * spacing < 1140.01; ++level) {
    const double depth = 150 + level * spacing;
    levels.emplace_back(0, 0.1 * depth, depth);
  }
  return levels;
}

survey::Picks bedded_picks(const BeddedEarth& earth, const std::vector<Point>& sources,
                           const std::vector<Point>& receivers, double noise,
                           core::Random& random) {
  survey::Picks picks{sources, receivers, {}};
  for (Index shot = 0; shot < std::ssize(sources); ++shot) {
    for (Index level = 0; level < std::ssize(receivers); ++level) {
      const double time = earth.ray(sources[shot], receivers[level]).time;
      picks.rows.push_back({shot, level, survey::Wave::p, time + noise * random.normal()});
    }
  }
  return picks;
}

SyntheticSurvey bedded_gathers(const BeddedEarth& earth, const std::vector<Point>& sources,
                               const std::vector<Point>& receivers, double noise,
                               core::Random& random, double gauge) {
  constexpr Index length = 512;
  survey::GatherLayout layout{sources, receivers, {2}, 0, 0.002, 400};
  layout.gauge = gauge;
  layout.measurand = gauge > 0 ? survey::Measurand::strain_rate : survey::Measurand::velocity;
  SyntheticSurvey made(layout);
  const Point along = (receivers.back() - receivers.front()).normalized();
  float weakest = HUGE_VALF;
  for (Index shot = 0; shot < std::ssize(sources); ++shot) {
    for (Index level = 0; level < std::ssize(receivers); ++level) {
      const Point& receiver = receivers[level];
      const auto ray_to = [&](double step) {
        return earth.ray(sources[shot], receiver + step * along);
      };
      const std::array rays = {ray_to(0), ray_to(gauge / 2), ray_to(-gauge / 2)};
      const double gain = random.uniform(0.8, 1.2) / (receiver - sources[shot]).norm();
      signal::Spectrum spectrum(length / 2 + 1);
      for (Index bin = 1; bin < length / 2; ++bin) {
        const double hertz = static_cast<double>(bin) / (length * layout.interval);
        spectrum[bin] = gauge > 0 ? bedded_pulse(rays[1], hertz) - bedded_pulse(rays[2], hertz)
                                  : bedded_pulse(rays[0], hertz);
      }
      const Point motion = gauge > 0 ? Point::UnitZ() : rays[0].slowness.normalized();
      for (Index component = 0; component < 3; ++component) {
        const std::span<float> trace = made.traces.trace(shot, 0, level, component);
        signal::restore(spectrum, trace);
        Eigen::Map<Eigen::VectorXf>(trace.data(), layout.samples) *=
            static_cast<float>(gain * motion[component]);
        made.traces.set_recorded(shot, 0, level, component, gauge == 0 || component == 2);
      }
      weakest = std::min(weakest, std::ranges::max(made.traces.trace(shot, 0, level, 2)));
    }
  }
  for (float& value : made.traces.values()) {
    value += weakest * static_cast<float>(noise * random.normal());
  }
  return made;
}

}  // namespace anisovsp::testing
