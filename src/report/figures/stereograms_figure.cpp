#include <cmath>
#include <numbers>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "level_figures.hpp"
#include "report/drawing/heat_map.hpp"

namespace anisovsp::report {
namespace {

using Waves = std::array<elastic::PlaneWave, 3>;

// The lower hemisphere in Lambert's equal-area projection, with north up.
class Stereogram {
 public:
  Stereogram(Canvas& canvas, const elastic::Stiffness& rock, double left)
      : canvas_(canvas), rock_(rock), centre_{left + radius, 42 + radius} {}

  void paint(const std::string& name, const std::function<double(const Waves&)>& value) {
    std::vector<double> samples;
    for_each_spot(0.1, [&](Spot spot) { samples.push_back(value(waves_at(spot))); });
    for (int azimuth = 0; azimuth < 180; azimuth += 10) {
      samples.push_back(value(elastic::plane_waves(rock_, elastic::direction(90, azimuth))));
    }
    const ColourScale scale{span_of(samples)};
    const Area square{centre_.x - radius, centre_.y - radius, 2 * radius, 2 * radius};
    canvas_.clip_to_circle(centre_, radius);
    canvas_.paint({square.left - 4, square.top - 4, square.width + 8, square.height + 8}, 4,
                  [&](Spot spot) { return scale.of(value(waves_at(spot))); });
    canvas_.unclip();
    colour_bar(canvas_, {square.left, square.top, square.width + 16, square.height}, scale, name);
  }

  // Seen from above, so a steep polarization is short. It means nothing without splitting.
  void draw_fast_polarizations() {
    std::vector<Spot> ticks;
    for_each_spot(0.16, [&](Spot spot) {
      const Waves waves = waves_at(spot);
      const elastic::Vector3 half = 6.5 * waves[1].polarization;
      if (waves[1].phase_speed > 1.0001 * waves[2].phase_speed) {
        ticks.insert(ticks.end(), {{spot.x - half.y(), spot.y + half.x()},
                                   {spot.x + half.y(), spot.y - half.x()},
                                   {NAN, NAN}});
      }
    });
    canvas_.line(ticks, blue, 1.4);
  }

  void frame(const std::string& title) {
    for (const double polar : {30.0, 60.0}) {
      canvas_.ring(centre_, radius * std::numbers::sqrt2 * std::sin(core::radians(polar / 2)),
                   faint);
    }
    canvas_.ring(centre_, radius, ink);
    canvas_.text({centre_.x, centre_.y - radius - 9}, "N");
    canvas_.text({centre_.x + radius + 9, centre_.y}, "E");
    canvas_.text({centre_.x, 12}, title);
  }

 private:
  static constexpr double radius = 98;

  Waves waves_at(Spot spot) const {
    const double north = centre_.y - spot.y;
    const double east = spot.x - centre_.x;
    const double reach = std::min(1.0, std::hypot(north, east) / radius);
    const double polar = core::degrees(2 * std::asin(reach / std::numbers::sqrt2));
    return elastic::plane_waves(rock_,
                                elastic::direction(polar, core::degrees(std::atan2(east, north))));
  }

  void for_each_spot(double step, const std::function<void(Spot)>& visit) const {
    const int steps = static_cast<int>(1 / step);
    for (int row = -steps; row <= steps; ++row) {
      for (int column = -steps; column <= steps; ++column) {
        if (step * std::hypot(row, column) < 0.97) {
          visit({centre_.x + radius * step * column, centre_.y + radius * step * row});
        }
      }
    }
  }

  Canvas& canvas_;
  const elastic::Stiffness& rock_;
  Spot centre_;
};

}  // namespace

Figure stereograms_figure(const elastic::Stiffness& rock) {
  Canvas canvas(880, 250);
  Stereogram speed(canvas, rock, 10);
  speed.paint("Phase speed (m/s)",
              [](const Waves& waves) { return core::metres_per_km * waves[0].phase_speed; });
  speed.frame("P speed");
  Stereogram splitting(canvas, rock, 335);
  splitting.paint("Fast minus slow, over fast (%)", [](const Waves& waves) {
    return 100 * (1 - waves[2].phase_speed / waves[1].phase_speed);
  });
  splitting.frame("S splitting");
  Stereogram polarization(canvas, rock, 660);
  polarization.frame("Fast S polarization");
  polarization.draw_fast_polarizations();
  return canvas.figure("stereograms",
                       "The rock's waves by the direction of their normal, on the lower hemisphere "
                       "in equal area. The rings are 30° and 60° from the vertical. Directions "
                       "beyond the data's aperture are predictions.");
}

}  // namespace anisovsp::report
