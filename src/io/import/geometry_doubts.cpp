#include "geometry_doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace anisovsp::io {
namespace {

using survey::Point;

std::optional<std::string> doubt_of_seg2_receivers(TraceFile& first, const FieldReader& fields,
                                                   const survey::GatherLayout& layout) {
  const auto depth = [](const Point& point) { return point.z(); };
  const auto east = [](const Point& point) { return point.y(); };
  if (std::ranges::max(layout.receivers, {}, depth).z() <=
      std::ranges::min(layout.sources, {}, depth).z()) {
    return "no receiver lies below a source; map 'receiver_depth' or 'receiver_md' to a table, or "
           "to the keyword RECEIVER_LOCATION if that holds depths";
  }
  const auto [western, eastern] = std::ranges::minmax(layout.receivers, {}, east);
  if (words_in(first.keywords(0).text("RECEIVER_LOCATION")).size() == 1 &&
      !fields.is_mapped(Field::receiver_east) && !fields.is_mapped(Field::receiver_md) &&
      !fields.maps_first_number_of("RECEIVER_LOCATION") && western.y() != eastern.y()) {
    return "RECEIVER_LOCATION has one number, which is taken as east; map 'receiver_east' if the "
           "receivers are in one well";
  }
  return std::nullopt;
}

std::optional<std::string> doubt_of_sources(TraceFile& first, const FieldReader& fields,
                                            const survey::GatherLayout& layout) {
  constexpr double longest_offset = 50e3;  // m
  if (!fields.is_mapped(Field::source_north) && !fields.is_mapped(Field::source_east) &&
      first.keywords(0).text("SOURCE_LOCATION").empty()) {
    return "it gives no source position, so north and east are taken as 0; map 'source_north' and "
           "'source_east'";
  }
  const double offset = (layout.sources.front() - layout.receivers.front()).norm();
  if (offset > longest_offset) {
    return fmt::format(
        "the first source is {:.0f} km from the well; give 'wellhead' in the "
        "sources' coordinates",
        offset / 1000);
  }
  return std::nullopt;
}

}  // namespace

void warn_of_missing_geometry(TraceFiles& files, const FieldReader& fields,
                              const survey::GatherLayout& layout, const core::Reporter& reporter) {
  const auto warn = [&](const std::string& name, const std::optional<std::string>& doubt) {
    if (doubt) {
      reporter.warn(fmt::format("{}: {}", name, *doubt));
    }
  };
  if (files.format() == TraceFormat::seg2) {
    warn(files.name(), doubt_of_seg2_receivers(files.file(0), fields, layout));
  }
  if (files.file(0).layout().has_keywords()) {
    warn(files.name(), doubt_of_sources(files.file(0), fields, layout));
  }
  // The first file that has any stands for the rest, which may be thousands.
  for (core::Index index = 0; index < files.count(); ++index) {
    const std::vector<std::string> doubts = files.file(index).doubts();
    for (const std::string& doubt : doubts) {
      warn(files.file(index).name(), doubt);
    }
    if (!doubts.empty()) {
      break;
    }
  }
}

}  // namespace anisovsp::io
