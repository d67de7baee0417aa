#include "imported_fibre.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "fibre_depths.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// A text header that names a gauge may describe a survey of geophones and a fibre together.
bool text_headers_tell_of_fibre(TraceFiles& files, const FieldReader& fields) {
  if (fields.is_mapped(Field::component) || !files.file(0).fibre()) {
    return false;
  }
  Bytes buffer;
  for (Index trace = 0; trace < files.traces(); ++trace) {
    const TraceFiles::Location location = files.locate(trace);
    if (location.file.layout().format != TraceFormat::segy) {
      return false;
    }
    const HeaderView header = location.file.read_header(location.trace_in_file, buffer);
    const double axis = standard_axis(Field::component, header.number(29, NumberType::int16));
    if (axis == 1 || axis == 2) {
      return false;
    }
  }
  return true;
}

// Slack and winding make a fibre longer than its well, and little can make it shorter. A wrong unit
// would scale every speed.
std::optional<std::string> doubt_of_scale(const FibreDepths& depths, double spacing) {
  constexpr double least_ratio = 0.8;
  constexpr double most_ratio = 1.05;
  const double metres_per_step = depths.by_channel ? spacing : 1;
  if (metres_per_step == 0 || depths.ties.size() < 2) {
    return std::nullopt;
  }
  const FibreTie& first = depths.ties.front();
  const FibreTie& last = depths.ties.back();
  const double ratio = std::abs(last.measured_depth - first.measured_depth) /
                       ((last.along - first.along) * metres_per_step);
  if (ratio >= least_ratio && ratio <= most_ratio) {
    return std::nullopt;
  }
  return fmt::format("a metre of fibre covers {:.3g} m of the well by {}; check its units", ratio,
                     depths.place);
}

}  // namespace

std::optional<ImportedFibre> ImportedFibre::of(TraceFiles& files, const ImportOptions& options,
                                               const FieldReader& fields) {
  const bool is_declared = files.format() == TraceFormat::prodml || options.gauge ||
                           options.fibre_depths || fields.is_mapped(Field::fibre_distance);
  if (options.sensed == Sensed::velocity) {
    if (is_declared) {
      throw core::InputError(
          "{}: record = \"velocity\" is for geophones, and does not go with PRODML, a gauge or "
          "depths along a fibre",
          files.name());
    }
    return std::nullopt;
  }
  if (is_declared || options.sensed || text_headers_tell_of_fibre(files, fields)) {
    return ImportedFibre(files, options, fields);
  }
  return std::nullopt;
}

ImportedFibre::ImportedFibre(TraceFiles& files, const ImportOptions& options,
                             const FieldReader& fields)
    : is_prodml_(files.format() == TraceFormat::prodml),
      deepest_(options.well ? options.well->length() + options.tolerance : HUGE_VAL) {
  if (options.gauge && !is_possible_gauge(*options.gauge)) {
    throw core::InputError("{}: a gauge cannot be {} m long", files.name(), *options.gauge);
  }
  read_files(files, options);
  choose_depths(files, options, fields);
}

void ImportedFibre::read_files(TraceFiles& files, const ImportOptions& options) {
  for (Index index = 0; index < files.count(); ++index) {
    TraceFile& file = files.file(index);
    const StatedFibre stated = file.fibre().value_or(StatedFibre{});
    const double gauge = options.gauge.value_or(stated.gauge);
    const std::optional<Sensed> sensed = options.sensed ? options.sensed : stated.sensed;
    if (index > 0 && std::abs(gauge - gauge_) > 1e-3 * gauge_) {
      throw core::InputError(
          "{}: has a gauge of {:g} m, and the first file {:g} m; import them apart, or set 'gauge'",
          file.name(), gauge, gauge_);
    }
    if (index > 0 && sensed != sensed_) {
      throw core::InputError(
          "{}: holds another quantity than the first file; import them apart, or set 'record'",
          file.name());
    }
    gauge_ = index == 0 ? gauge : gauge_;
    sensed_ = sensed;
    spacing_ = stated.spacing;
    if (stated.depths) {
      depths_.push_back(*stated.depths);
    }
  }
}

void ImportedFibre::choose_depths(TraceFiles& files, const ImportOptions& options,
                                  const FieldReader& fields) {
  const bool has_distances = is_prodml_ || fields.is_mapped(Field::fibre_distance);
  const bool maps_depth =
      fields.is_mapped(Field::receiver_depth) || fields.is_mapped(Field::receiver_elevation);
  const auto refuse = [&](std::string_view cause) {
    throw core::InputError("{}: {}", files.name(), cause);
  };
  if (options.fibre_depths) {
    if (maps_depth || fields.is_mapped(Field::receiver_md)) {
      refuse("both the ties and the header map give the channels' depths; leave one out");
    }
    if (!options.fibre_depths->by_channel && !has_distances) {
      refuse("gives no distances along the fibre; map 'fibre_distance', or tie channels instead");
    }
    source_ = DepthSource::ties;
    depths_ = {in_order_along_fibre(*options.fibre_depths)};
  } else if (fields.is_mapped(Field::receiver_md)) {
    source_ = DepthSource::mapped_md;
    depths_.clear();
  } else if (maps_depth || !has_distances) {
    source_ = DepthSource::positions;
    depths_.clear();
  } else if (depths_.empty()) {
    source_ = DepthSource::distance;
  } else if (std::ssize(depths_) == files.count()) {
    source_ = DepthSource::calibrations;
  } else {
    refuse("only some of the files have a depth calibration; give 'ties' or 'fibre_depths'");
  }
}

std::optional<double> ImportedFibre::measured_depth(const TraceFiles::Location& location,
                                                    const FieldValues& values) const {
  std::optional<double> depth = values[Field::fibre_distance];
  if (source_ == DepthSource::mapped_md) {
    depth = values[Field::receiver_md];
  } else if (!depths_.empty()) {
    const FibreDepths& depths = depths_[source_ == DepthSource::ties ? 0 : location.file_index];
    depth = measured_depth_along(
        depths.ties, values[depths.by_channel ? Field::channel : Field::fibre_distance]);
  }
  return depth && *depth >= 0 && *depth <= deepest_ ? depth : std::nullopt;
}

std::vector<std::string> ImportedFibre::notes() const {
  std::vector<std::string> lines;
  if (!depths_.empty()) {
    lines.push_back(fmt::format("The channels' depths are from {}.", depths_.front().place));
  }
  if (holds_strain()) {
    lines.emplace_back("The strain was differentiated to a strain rate.");
  }
  return lines;
}

std::vector<std::string> ImportedFibre::doubts() const {
  std::vector<std::string> lines;
  if (source_ == DepthSource::distance) {
    lines.emplace_back(
        "there is no depth calibration, so distance along the fibre is taken as measured depth; "
        "give 'ties' or 'fibre_depths'");
  }
  if (const auto doubt =
          depths_.empty() ? std::nullopt : doubt_of_scale(depths_.front(), spacing_)) {
    lines.push_back(*doubt);
  }
  if (gauge_ == 0) {
    lines.emplace_back("the fibre's gauge length is not known; give 'gauge'");
  }
  if (is_prodml_ && !sensed_) {
    lines.emplace_back(
        "it does not say what it holds, which is taken as strain rate; see 'record'");
  }
  return lines;
}

}  // namespace anisovsp::io
