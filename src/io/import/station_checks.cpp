#include "station_checks.hpp"

#include <cmath>
#include <set>

#include "anisovsp/core/error.hpp"

namespace anisovsp::io {
namespace {

class StationChecker {
 public:
  StationChecker(TraceFiles& files, const FieldReader& fields) : files_(files), fields_(fields) {}

  void begin_station() { source_azimuth_ = receiver_azimuth_ = std::nullopt; }

  void check_azimuths(const PlacedTrace& trace) {
    if (trace.force_axis != vertical_axis) {
      require_one_azimuth(source_azimuth_, trace.source_azimuth, trace, Field::source_azimuth);
    }
    if (trace.component != vertical_axis) {
      require_one_azimuth(receiver_azimuth_, trace.receiver_azimuth, trace,
                          Field::receiver_azimuth);
    }
  }

  // Two channels of one record are two sensors, never a repeated shot.
  void check_repeat(const PlacedTrace& first, const PlacedTrace& second) {
    const FieldValues one = record_and_channel(first);
    const FieldValues other = record_and_channel(second);
    if (one[Field::channel] == other[Field::channel]) {
      return;
    }
    if (one[Field::record] == other[Field::record] &&
        files_.locate(first.trace).file_index == files_.locate(second.trace).file_index) {
      throw core::InputError(
          "{}: channels {} and {} of record {} have the same shot, force, receiver and component; "
          "map the field that tells them apart ('anisovsp info' shows which vary), or map "
          "'channel' to a constant to stack them",
          files_.locate(second.trace).place(), one[Field::channel], other[Field::channel],
          one[Field::record]);
    }
    if (second.component != vertical_axis) {
      shared_receivers_.insert(second.receiver);
    }
  }

  // Those whose horizontal components were recorded by more than one tool.
  const std::set<core::Index>& shared_receivers() const { return shared_receivers_; }

 private:
  FieldValues record_and_channel(const PlacedTrace& trace) {
    const TraceFiles::Location location = files_.locate(trace.trace);
    FieldValues values;
    fields_.read({location, location.file.read_header(location.trace_in_file, buffer_)},
                 Field::trace, Field::channel, values);
    return values;
  }

  void require_one_azimuth(std::optional<float>& known, float azimuth, const PlacedTrace& trace,
                           Field field) {
    if (known && !point_the_same_way(*known, azimuth)) {
      throw core::InputError(
          "{}: its {} is {:g}, and another trace of that shot and receiver has {:g}",
          files_.locate(trace.trace).place(), facts_of(field).name, azimuth, *known);
    }
    known = azimuth;
  }

  TraceFiles& files_;
  const FieldReader& fields_;
  Bytes buffer_;
  std::optional<float> source_azimuth_;
  std::optional<float> receiver_azimuth_;
  std::set<core::Index> shared_receivers_;
};

}  // namespace

bool point_the_same_way(double first_azimuth, double second_azimuth) {
  return std::abs(std::remainder(first_azimuth - second_azimuth, 360)) < 1;
}

core::Index check_stations(const SurveyIndex& index, TraceFiles& files, const FieldReader& fields,
                           const core::Reporter& reporter) {
  StationChecker checker(files, fields);
  core::Index repeats = 0;
  const PlacedTrace* previous = nullptr;
  for (const PlacedTrace& trace : index.traces) {
    if (previous == nullptr || previous->station() != trace.station()) {
      checker.begin_station();
    } else if (previous->slot() == trace.slot()) {
      checker.check_repeat(*previous, trace);
      ++repeats;
    }
    checker.check_azimuths(trace);
    previous = &trace;
  }
  if (const std::set<core::Index>& shared = checker.shared_receivers(); !shared.empty()) {
    reporter.warn(fmt::format(
        "{}: levels where horizontal traces of different channels were stacked: {}, the first at "
        "{:.2f} m; if the tools were turned differently, leave one out by mapping its 'gain' to 0",
        files.name(), shared.size(), index.layout.receivers[*shared.begin()].z()));
  }
  return repeats;
}

}  // namespace anisovsp::io
