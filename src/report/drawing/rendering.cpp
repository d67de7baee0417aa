#include "rendering.hpp"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "anisovsp/core/error.hpp"

namespace anisovsp::report {
namespace {

constexpr double pixels_per_point = 2;

cairo_status_t append_bytes(void* target, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(target)->append(data, data + length);
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t* new_sheet(Format format, double width, double height, std::string& bytes) {
  if (format == Format::svg) {
    return cairo_svg_surface_create_for_stream(append_bytes, &bytes, width, height);
  }
  if (format == Format::pdf) {
    return cairo_pdf_surface_create_for_stream(append_bytes, &bytes, width, height);
  }
  return cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(width * pixels_per_point),
                                    static_cast<int>(height * pixels_per_point));
}

}  // namespace

Surface recording_surface(double width, double height) {
  const cairo_rectangle_t sheet{0, 0, width, height};
  return {cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &sheet), cairo_surface_destroy};
}

std::string rendered(const Surface& recording, double width, double height, Format format) {
  std::string bytes;
  const Surface sheet(new_sheet(format, width, height, bytes), cairo_surface_destroy);
  const std::shared_ptr<cairo_t> pen(cairo_create(sheet.get()), cairo_destroy);
  const double scale = format == Format::png ? pixels_per_point : 1;
  cairo_scale(pen.get(), scale, scale);
  cairo_set_source_rgb(pen.get(), 1, 1, 1);
  cairo_paint(pen.get());
  cairo_set_source_surface(pen.get(), recording.get(), 0, 0);
  cairo_paint(pen.get());
  require_drawn(cairo_status(pen.get()));
  if (format == Format::png) {
    require_drawn(cairo_surface_write_to_png_stream(sheet.get(), append_bytes, &bytes));
  }
  cairo_surface_finish(sheet.get());
  require_drawn(cairo_surface_status(sheet.get()));
  return bytes;
}

void require_drawn(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw core::Error("a figure cannot be drawn: {}", cairo_status_to_string(status));
  }
}

}  // namespace anisovsp::report
