#pragma once

#include <cairo.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "anisovsp/report/figure.hpp"

namespace anisovsp::report {

/// In points, from the top left.
struct Spot {
  double x;
  double y;
};

struct Area {
  double left;
  double top;
  double width;
  double height;

  double right() const { return left + width; }
  double bottom() const { return top + height; }
};

struct Colour {
  double red;
  double green;
  double blue;
};

// The hues are from Okabe and Ito's palette for colour-blind readers.
inline constexpr Colour ink{0.1, 0.1, 0.1};
inline constexpr Colour faint{0.85, 0.85, 0.85};
inline constexpr Colour blue{0, 0.447, 0.698};
inline constexpr Colour vermilion{0.835, 0.369, 0};
inline constexpr Colour green{0, 0.62, 0.451};
inline constexpr Colour purple{0.8, 0.475, 0.655};
inline constexpr Colour amber{0.902, 0.624, 0};
inline constexpr Colour grey{0.55, 0.55, 0.55};
inline constexpr Colour white{1, 1, 1};

/// The same hue, most of the way to white.
constexpr Colour pale(Colour colour) {
  return {0.7 + 0.3 * colour.red, 0.7 + 0.3 * colour.green, 0.7 + 0.3 * colour.blue};
}

enum class Align : std::uint8_t { left, centre, right };

struct Lettering {
  Align align = Align::centre;
  double size = 11;
  bool runs_upward = false;
};

/// A white sheet to draw on.
class Canvas {
 public:
  Canvas(double width, double height);

  /// A spot that is not finite breaks the line.
  void line(const std::vector<Spot>& spots, Colour colour, double width = 1);
  void fill(const std::vector<Spot>& outline, Colour colour);
  /// A rectangle between two corners, with hard edges so that neighbours leave no seam.
  void tile(Spot corner, Spot opposite, Colour colour);
  void dot(Spot centre, double radius, Colour colour);
  /// Many dots at once, which a vector file then stores compactly.
  void dots(const std::vector<Spot>& centres, double radius, Colour colour);
  void ring(Spot centre, double radius, Colour colour);
  /// Fills the area with a raster. `colour_at` takes a pixel's centre.
  void paint(const Area& area, double pixel_size, const std::function<Colour(Spot)>& colour_at);
  /// The spot is at half the height of the letters.
  void text(Spot spot, const std::string& words, Lettering lettering = {});

  /// Until `unclip`, nothing is drawn outside the area.
  void clip(const Area& area);
  void clip_to_circle(Spot centre, double radius);
  void unclip();

  Figure figure(std::string name, std::string caption) const;

 private:
  void use(Colour colour);
  void trace(const std::vector<Spot>& spots);

  double width_;
  double height_;
  std::shared_ptr<cairo_surface_t> surface_;  // records the drawing, for any format
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen_;
};

}  // namespace anisovsp::report
