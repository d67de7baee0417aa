#pragma once

#include <cairo.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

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

// The two hues are from Okabe and Ito's palette for colour-blind readers.
inline constexpr Colour ink{0.1, 0.1, 0.1};
inline constexpr Colour faint{0.85, 0.85, 0.85};
inline constexpr Colour blue{0, 0.447, 0.698};
inline constexpr Colour vermilion{0.835, 0.369, 0};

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

  void line(const std::vector<Spot>& spots, Colour colour, double width = 1);
  void fill(const std::vector<Spot>& outline, Colour colour);
  /// A rectangle between two corners, with hard edges so that neighbours leave no seam.
  void tile(Spot corner, Spot opposite, Colour colour);
  void dot(Spot centre, double radius, Colour colour);
  void ring(Spot centre, double radius, Colour colour);
  /// The spot is at half the height of the letters.
  void text(Spot spot, const std::string& words, Lettering lettering = {});

  /// Until `unclip`, nothing is drawn outside the area.
  void clip(const Area& area);
  void unclip();

  std::string png() const;

 private:
  void use(Colour colour);
  void trace(const std::vector<Spot>& spots);

  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_;
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen_;
};

}  // namespace anisovsp::report
