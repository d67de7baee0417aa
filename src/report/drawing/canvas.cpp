#include "canvas.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "rendering.hpp"

namespace anisovsp::report {
namespace {

bool is_finite(Spot spot) {
  return std::isfinite(spot.x + spot.y);
}

// Short numbers keep a vector file small, and far ones would overflow cairo's fixed point.
Spot snapped(Spot spot, double steps_per_point = 8) {
  const auto snap = [&](double value) {
    return std::round(std::clamp(value, -1e5, 1e5) * steps_per_point) / steps_per_point;
  };
  return {snap(spot.x), snap(spot.y)};
}

std::uint32_t pixel_of(Colour colour) {
  const auto byte = [](double share) {
    return static_cast<std::uint32_t>(std::lround(255 * share));
  };
  return 0xFF000000U | byte(colour.red) << 16U | byte(colour.green) << 8U | byte(colour.blue);
}

}  // namespace

Canvas::Canvas(double width, double height)
    : width_(width),
      height_(height),
      surface_(recording_surface(width, height)),
      pen_(cairo_create(surface_.get()), cairo_destroy) {
  cairo_select_font_face(pen_.get(), "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                         CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_line_join(pen_.get(), CAIRO_LINE_JOIN_ROUND);
}

void Canvas::use(Colour colour) {
  cairo_set_source_rgb(pen_.get(), colour.red, colour.green, colour.blue);
}

void Canvas::trace(const std::vector<Spot>& spots) {
  cairo_new_path(pen_.get());
  for (const Spot& spot : spots) {
    if (is_finite(spot)) {
      cairo_line_to(pen_.get(), snapped(spot).x, snapped(spot).y);
    } else {
      cairo_new_sub_path(pen_.get());
    }
  }
}

void Canvas::line(const std::vector<Spot>& spots, Colour colour, double width) {
  use(colour);
  trace(spots);
  cairo_set_line_width(pen_.get(), width);
  cairo_stroke(pen_.get());
}

void Canvas::fill(const std::vector<Spot>& outline, Colour colour) {
  use(colour);
  trace(outline);
  cairo_fill(pen_.get());
}

void Canvas::tile(Spot corner, Spot opposite, Colour colour) {
  constexpr double overlap = 0.25;
  const double left = std::min(corner.x, opposite.x) - overlap;
  const double right = std::max(corner.x, opposite.x) + overlap;
  const double top = std::min(corner.y, opposite.y) - overlap;
  const double bottom = std::max(corner.y, opposite.y) + overlap;
  fill({{left, top}, {right, top}, {right, bottom}, {left, bottom}}, colour);
}

void Canvas::dot(Spot centre, double radius, Colour colour) {
  dots({centre}, radius, colour);
}

void Canvas::dots(const std::vector<Spot>& centres, double radius, Colour colour) {
  cairo_t* pen = pen_.get();
  use(colour);
  cairo_new_path(pen);
  for (const Spot& centre : centres) {
    if (is_finite(centre)) {
      cairo_move_to(pen, snapped(centre, 2).x, snapped(centre, 2).y);
      cairo_close_path(pen);
    }
  }
  cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width(pen, 2 * radius);
  cairo_stroke(pen);
  cairo_set_line_cap(pen, CAIRO_LINE_CAP_BUTT);
}

void Canvas::paint(const Area& area, double pixel_size,
                   const std::function<Colour(Spot)>& colour_at) {
  const int columns = static_cast<int>(std::ceil(area.width / pixel_size));
  const int rows = static_cast<int>(std::ceil(area.height / pixel_size));
  const Surface image(cairo_image_surface_create(CAIRO_FORMAT_RGB24, columns, rows),
                      cairo_surface_destroy);
  auto* pixel = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(image.get()));
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      *pixel++ = pixel_of(colour_at({area.left + area.width * (column + 0.5) / columns,
                                     area.top + area.height * (row + 0.5) / rows}));
    }
  }
  cairo_surface_mark_dirty(image.get());
  cairo_t* pen = pen_.get();
  cairo_save(pen);
  cairo_translate(pen, area.left, area.top);
  cairo_scale(pen, area.width / columns, area.height / rows);
  cairo_set_source_surface(pen, image.get(), 0, 0);
  cairo_paint(pen);
  cairo_restore(pen);
}

void Canvas::ring(Spot centre, double radius, Colour colour) {
  if (!is_finite(centre)) {
    return;
  }
  use(colour);
  cairo_new_path(pen_.get());
  cairo_arc(pen_.get(), centre.x, centre.y, radius, 0, 2 * core::pi);
  cairo_set_line_width(pen_.get(), 1.3);
  cairo_stroke(pen_.get());
}

void Canvas::text(Spot spot, const std::string& words, Lettering lettering) {
  if (words.empty() || !is_finite(spot)) {
    return;
  }
  cairo_t* pen = pen_.get();
  cairo_save(pen);
  use(ink);
  cairo_set_font_size(pen, lettering.size);
  cairo_text_extents_t extents;
  cairo_text_extents(pen, words.c_str(), &extents);
  cairo_translate(pen, spot.x, spot.y);
  if (lettering.runs_upward) {
    cairo_rotate(pen, -core::pi / 2);
  }
  const double share_before_spot = static_cast<int>(lettering.align) / 2.0;
  cairo_move_to(pen, -share_before_spot * extents.x_advance, 0.36 * lettering.size);
  cairo_show_text(pen, words.c_str());
  cairo_restore(pen);
}

void Canvas::clip(const Area& area) {
  cairo_new_path(pen_.get());
  cairo_rectangle(pen_.get(), area.left, area.top, area.width, area.height);
  cairo_clip(pen_.get());
}

void Canvas::clip_to_circle(Spot centre, double radius) {
  cairo_new_path(pen_.get());
  cairo_arc(pen_.get(), centre.x, centre.y, radius, 0, 2 * core::pi);
  cairo_clip(pen_.get());
}

void Canvas::unclip() {
  cairo_reset_clip(pen_.get());
}

Figure Canvas::figure(std::string name, std::string caption) const {
  require_drawn(cairo_status(pen_.get()));
  return {std::move(name), std::move(caption), width_,
          [surface = surface_, width = width_, height = height_](Format format) {
            return rendered(surface, width, height, format);
          }};
}

}  // namespace anisovsp::report
