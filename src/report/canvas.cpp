#include "canvas.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"

namespace anisovsp::report {
namespace {

constexpr double pixels_per_point = 1.5;

int pixels(double points) {
  return static_cast<int>(points * pixels_per_point);
}

}  // namespace

Canvas::Canvas(double width, double height)
    : surface_(cairo_image_surface_create(CAIRO_FORMAT_RGB24, pixels(width), pixels(height)),
               cairo_surface_destroy),
      pen_(cairo_create(surface_.get()), cairo_destroy) {
  cairo_scale(pen_.get(), pixels_per_point, pixels_per_point);
  use({1, 1, 1});
  cairo_paint(pen_.get());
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
    cairo_line_to(pen_.get(), spot.x, spot.y);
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
  cairo_set_antialias(pen_.get(), CAIRO_ANTIALIAS_NONE);
  fill({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}, colour);
  cairo_set_antialias(pen_.get(), CAIRO_ANTIALIAS_DEFAULT);
}

void Canvas::dot(Spot centre, double radius, Colour colour) {
  use(colour);
  cairo_new_path(pen_.get());
  cairo_arc(pen_.get(), centre.x, centre.y, radius, 0, 2 * core::pi);
  cairo_fill(pen_.get());
}

void Canvas::ring(Spot centre, double radius, Colour colour) {
  use(colour);
  cairo_new_path(pen_.get());
  cairo_arc(pen_.get(), centre.x, centre.y, radius, 0, 2 * core::pi);
  cairo_set_line_width(pen_.get(), 1.3);
  cairo_stroke(pen_.get());
}

void Canvas::text(Spot spot, const std::string& words, Lettering lettering) {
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

void Canvas::unclip() {
  cairo_reset_clip(pen_.get());
}

std::string Canvas::png() const {
  std::string bytes;
  const auto append = [](void* target, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(target)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
  };
  cairo_status_t status = cairo_status(pen_.get());
  if (status == CAIRO_STATUS_SUCCESS) {
    status = cairo_surface_write_to_png_stream(surface_.get(), append, &bytes);
  }
  if (status != CAIRO_STATUS_SUCCESS) {
    throw core::Error("a picture cannot be drawn: {}", cairo_status_to_string(status));
  }
  return bytes;
}

}  // namespace anisovsp::report
