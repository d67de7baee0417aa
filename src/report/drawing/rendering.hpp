#pragma once

#include <cairo.h>

#include <memory>
#include <string>

#include "anisovsp/report/figure.hpp"

namespace anisovsp::report {

using Surface = std::shared_ptr<cairo_surface_t>;

Surface recording_surface(double width, double height);
/// The recording on a white sheet, as the bytes of a file.
std::string rendered(const Surface& recording, double width, double height, Format format);
/// Throws an Error unless it is success.
void require_drawn(cairo_status_t status);

}  // namespace anisovsp::report
