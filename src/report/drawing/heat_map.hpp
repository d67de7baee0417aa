#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "axes.hpp"

namespace anisovsp::report {

enum class Palette : std::uint8_t {
  sequential,  ///< dark violet to yellow, with lightness rising evenly
  diverging,   ///< blue through pale grey to red; give it a span whose middle is the neutral value
};

/// Values beyond the span take the colour of its end, and NaN is grey.
struct ColourScale {
  Span span;
  Palette palette = Palette::sequential;

  Colour of(double value) const;

  /// Diverging, and symmetric about zero.
  static ColourScale about_zero(Span span);
};

/// Paints `values[column * rows + row]` between the edges, of which there is one more than there
/// are columns or rows. They need not be evenly spaced.
void heat_map(Canvas& canvas, const Axes& axes, std::span<const double> column_edges,
              std::span<const double> row_edges, std::span<const double> values,
              const ColourScale& scale);

/// An upright bar, 8 points to the right of a panel. With its labels it needs 80 points.
void colour_bar(Canvas& canvas, const Area& panel, const ColourScale& scale,
                const std::string& name);

/// Dots whose colours stand for values.
void coloured_dots(Canvas& canvas, const std::vector<Spot>& spots, std::span<const double> values,
                   const ColourScale& scale, double radius);

/// The edges of the cells around two centres or more.
std::vector<double> edges_around(std::span<const double> centres);
/// The edges of `count` equal cells.
std::vector<double> even_edges(Span span, std::size_t count);

}  // namespace anisovsp::report
