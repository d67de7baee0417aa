#include "survey_index.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "field_reader.hpp"
#include "geometry_doubts.hpp"
#include "imported_fibre.hpp"
#include "station_checks.hpp"
#include "survey_sites.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Point;

constexpr std::int8_t unstated_axis = -1;

bool has_unapplied_static(const HeaderView& header) {
  const auto word = [&](Index byte) { return header.integer(byte, NumberType::int16); };
  return (word(99) != 0 || word(101) != 0) && word(103) == 0;
}

bool states_another_interval(const HeaderView& header, double interval) {
  const double microseconds = header.number(117, NumberType::uint16);
  return microseconds > 0 && std::abs(microseconds - 1e6 * interval) >= 1;
}

class SurveyIndexer {
 public:
  SurveyIndexer(TraceFiles& files, const ImportOptions& options, const core::Reporter& reporter)
      : files_(files),
        options_(options),
        reporter_(reporter),
        fields_(files, options),
        fibre_(ImportedFibre::of(files, options, fields_)),
        shots_(options),
        receivers_(options, fibre_.has_value()) {}

  SurveyIndex build() {
    index_.counts.traces = files_.traces();
    index_.traces.reserve(files_.traces());
    for (Index trace = 0; trace < files_.traces(); ++trace) {
      add_trace(trace);
      if (trace % 4096 == 4095) {
        reporter_.progress(static_cast<double>(trace) / static_cast<double>(files_.traces()));
      }
    }
    settle_components();
    settle_forces();
    arrange();
    set_time_axis();
    require_proportionate_size();
    index_.counts.repeats = check_stations(index_, files_, fields_, reporter_);
    describe_fibre();
    warn_of_doubts();
    return std::move(index_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw core::InputError("{}: {}", files_.name(), cause);
  }

  void warn(const std::string& text) const {
    reporter_.warn(fmt::format("{}: {}", files_.name(), text));
  }

  FieldReader::Trace read_header(Index trace) {
    const TraceFiles::Location location = files_.locate(trace);
    return {location, location.file.read_header(location.trace_in_file, buffer_)};
  }

  void add_trace(Index number) {
    const FieldReader::Trace trace = read_header(number);
    try {
      FieldValues values;
      fields_.read(trace, Field::trace, Field::trace_code, values);
      if (is_dead_code(values[Field::trace_code])) {
        add_dead(trace, values);
      } else if (is_auxiliary(trace, values)) {
        ++index_.counts.auxiliary;
      } else {
        fields_.read(trace, Field::receiver, Field::fibre_distance, values);
        if (const std::optional<Index> receiver = receiver_of(trace, values)) {
          add_live(trace, values, *receiver);
        } else {
          ++index_.counts.outside_well;
        }
      }
    } catch (const core::InputError& error) {
      throw core::InputError("{}: {}", trace.location.place(), error.what());
    }
  }

  bool is_auxiliary(const FieldReader::Trace& trace, FieldValues& values) const {
    if (is_auxiliary_code(values[Field::trace_code])) {
      return true;
    }
    fields_.read(trace, Field::component, Field::component, values);
    double& component = values[Field::component];
    if (fibre_ && (component == 1 || component == 2)) {
      throw core::InputError(
          "it is a horizontal component, and a fibre has only the one along it; map 'component' "
          "to \"z\" if it is a channel of the fibre");
    }
    // No trace code stands for a fibre, so writers use any.
    if (fibre_ && (component == unknown_axis || !fields_.is_mapped(Field::component))) {
      component = 3;
    }
    return component == other_axis;
  }

  Point position(double north, double east, double below_sea_level) const {
    return from_grid({north, east, below_sea_level + options_.datum}, options_.grid_azimuth);
  }

  Point source_of(const FieldValues& values) const {
    return position(values[Field::source_north], values[Field::source_east],
                    values[Field::source_depth] - values[Field::source_elevation]);
  }

  bool has_measured_depths() const {
    return fibre_ ? fibre_->has_measured_depths() : fields_.is_mapped(Field::receiver_md);
  }

  // Nothing for a channel of a fibre that is not in the well.
  std::optional<Index> receiver_of(const FieldReader::Trace& trace, const FieldValues& values) {
    const Point stated =
        position(values[Field::receiver_north], values[Field::receiver_east],
                 values[Field::receiver_depth] - values[Field::receiver_elevation]);
    if (!has_measured_depths()) {
      return receivers_.at_position(stated);
    }
    const std::optional<double> depth =
        fibre_ ? fibre_->measured_depth(trace.location, values) : values[Field::receiver_md];
    return depth ? std::optional(receivers_.at_measured_depth(*depth, stated)) : std::nullopt;
  }

  // A level or a shot that is dead throughout keeps its place, if its headers still say where.
  void add_dead(const FieldReader::Trace& trace, FieldValues& values) {
    ++index_.counts.dead;
    try {
      fields_.read(trace, Field::receiver, fibre_ ? Field::fibre_distance : Field::receiver_md,
                   values);
    } catch (const core::InputError&) {
      return;
    }
    const bool has_depth = values[Field::receiver_md] != 0 || values[Field::receiver_depth] != 0 ||
                           values[Field::receiver_elevation] != 0;
    if (has_depth) {
      receiver_of(trace, values);
      if (values[Field::shot] != 0) {
        dead_shots_.emplace(values.whole(Field::shot), source_of(values));
      }
    }
  }

  void note_span(double start, double length) {
    earliest_ = std::min(earliest_, start);
    latest_ = std::max(latest_, start + length);
    longest_ = std::max(longest_, length);
    shortest_ = std::min(shortest_, length);
  }

  void add_live(const FieldReader::Trace& trace, const FieldValues& values, Index receiver) {
    TraceFile& file = trace.location.file;
    const bool is_sac = file.layout().format == TraceFormat::sac;
    const double clock = is_sac ? SacHeader(trace.header).clock() : 0;
    const auto& shot = shots_.find_or_add(values.whole(Field::shot), source_of(values), clock);
    const double start = values[Field::start] + (clock - shot.clock);
    const double length =
        static_cast<double>(file.samples(trace.location.trace_in_file)) * files_.interval();
    if (std::abs(values[Field::static_shift]) >= length) {
      throw core::InputError("its static of {:g} s is longer than the trace; is it in ms?",
                             values[Field::static_shift]);
    }
    if (values[Field::force] == other_axis) {
      throw core::InputError("its source type is none of those for x, y and z; map 'force'");
    }
    note_span(start, length);
    if (!is_sac && !file.layout().has_keywords()) {
      ignores_statics_ = ignores_statics_ || has_unapplied_static(trace.header);
      other_intervals_ += states_another_interval(trace.header, files_.interval()) ? 1 : 0;
    }
    index_.traces.push_back(
        {.start = start + values[Field::static_shift],
         .gain = static_cast<float>(file.descaling(trace.location.trace_in_file) *
                                    values[Field::gain] * std::exp2(-values[Field::weighting])),
         .source_azimuth = static_cast<float>(values[Field::source_azimuth]),
         .receiver_azimuth = options_.in_tool_frame && !is_sac
                                 ? 0
                                 : static_cast<float>(values[Field::receiver_azimuth]),
         .trace = static_cast<std::int32_t>(trace.location.trace),
         .shot = static_cast<std::int32_t>(shot.index),
         .receiver = static_cast<std::int32_t>(receiver),
         .force_axis = static_cast<std::int8_t>(values.whole(Field::force) - 1),
         .component = static_cast<std::int8_t>(values.whole(Field::component) - 1)});
  }

  void settle_components() {
    std::vector<PlacedTrace>& traces = index_.traces;
    if (traces.empty() && index_.counts.outside_well > 0) {
      refuse("no channel of the fibre lies in the well; check the ties, or the sign of its depths");
    }
    if (traces.empty()) {
      refuse(
          fmt::format("has no live seismic traces: {} are dead, and {} are of no component that is "
                      "known; see 'component' in the header map",
                      index_.counts.dead, index_.counts.auxiliary));
    }
    const auto is_unstated = [](const PlacedTrace& trace) {
      return trace.component == unstated_axis;
    };
    if (std::ranges::all_of(traces, is_unstated)) {
      warn(
          "no trace says which component it is, so all are taken as vertical; map 'component' if "
          "they are not");
      std::ranges::for_each(traces, [](PlacedTrace& trace) { trace.component = vertical_axis; });
    } else if (const auto count = static_cast<Index>(std::erase_if(traces, is_unstated));
               count > 0) {
      warn(fmt::format("traces that do not say which component they are were left out: {}", count));
      index_.counts.auxiliary += count;
    }
  }

  void settle_forces() {
    std::vector<PlacedTrace>& traces = index_.traces;
    const auto is_unstated = [](const PlacedTrace& trace) {
      return trace.force_axis == unstated_axis;
    };
    if (std::ranges::all_of(traces, is_unstated)) {
      warn(
          "no trace gives its source type, so the force is taken as vertical; map 'force' if it is "
          "not");
      std::ranges::for_each(traces, [](PlacedTrace& trace) { trace.force_axis = vertical_axis; });
    } else if (const auto found = std::ranges::find_if(traces, is_unstated);
               found != traces.end()) {
      throw core::InputError(
          "{}: its source type is unknown, though others' are given; map 'force'",
          files_.locate(found->trace).place());
    }
    for (int axis = 0; axis < 3; ++axis) {
      if (std::ranges::find(traces, axis, &PlacedTrace::force_axis) != traces.end()) {
        index_.layout.forces.push_back(axis);
      }
    }
  }

  void arrange() {
    for (const auto& [number, source] : dead_shots_) {
      if (!shots_.has(number)) {
        shots_.find_or_add(number, source, 0);
      }
    }
    const std::vector<Index> shot_places = shots_.arrange(index_.layout);
    const std::vector<Index> receiver_places = receivers_.arrange(index_.layout);
    for (PlacedTrace& trace : index_.traces) {
      trace.shot = static_cast<std::int32_t>(shot_places[trace.shot]);
      trace.receiver = static_cast<std::int32_t>(receiver_places[trace.receiver]);
    }
    std::ranges::sort(index_.traces, {}, [](const PlacedTrace& trace) {
      return std::pair(trace.slot(), trace.trace);
    });
  }

  void set_time_axis() {
    constexpr double most_spread = 10;
    const double samples = std::ceil((latest_ - earliest_) / files_.interval() - 0.01);
    if (latest_ - earliest_ > most_spread * longest_ || samples > most_samples) {
      refuse(
          fmt::format("its traces of {:g} s are spread from {:g} to {:g} s, too far for one time "
                      "axis; see 'start' in the header map",
                      longest_, earliest_, latest_));
    }
    if (samples < 2) {
      refuse("a trace needs two samples or more");
    }
    if (std::abs(earliest_) > 1e12 * files_.interval()) {
      refuse(fmt::format("its start, {:g} s, is too late to tell its samples apart", earliest_));
    }
    index_.layout.start = earliest_;
    index_.layout.interval = files_.interval();
    index_.layout.samples = static_cast<Index>(samples);
  }

  // Headers that are not geometry scatter the traces over gathers that are nearly all empty.
  void require_proportionate_size() const {
    constexpr double always_allowed = 256e6;
    constexpr double most_growth = 200;
    const survey::GatherLayout& layout = index_.layout;
    const double bytes =
        4 * static_cast<double>(layout.all().count()) * static_cast<double>(layout.samples);
    if (bytes > always_allowed && bytes > most_growth * files_.bytes()) {
      refuse(fmt::format(
          "{} traces are scattered over {} shots and {} receivers, which would take {:.3g} GB; "
          "check the header map with 'anisovsp info'",
          index_.traces.size(), layout.sources.size(), layout.receivers.size(), bytes / 1e9));
    }
  }

  void describe_fibre() {
    if (!fibre_) {
      return;
    }
    index_.layout.measurand = survey::Measurand::strain_rate;
    index_.layout.gauge = fibre_->gauge();
    index_.holds_strain = fibre_->holds_strain();
    index_.notes = fibre_->notes();
    for (const std::string& doubt : fibre_->doubts()) {
      warn(doubt);
    }
  }

  void warn_of_doubts() const {
    const survey::GatherLayout& layout = index_.layout;
    const auto is_turned = [](const PlacedTrace& trace) {
      return trace.force_axis != vertical_axis && !point_the_same_way(trace.source_azimuth, 0);
    };
    if (!index_.has_both_horizontal_forces() && std::ranges::any_of(index_.traces, is_turned)) {
      warn("one horizontal force cannot be turned to x or y, so it keeps its own direction");
    }
    // Each SEG-2 record has a number of its own, even where only the tool has moved.
    if (shots_.size() > std::ssize(layout.sources) &&
        (files_.format() != TraceFormat::seg2 || index_.counts.repeats > 0)) {
      warn(fmt::format(
          "{} shot numbers stack at {} source positions; stack = \"number\" keeps them apart",
          shots_.size(), layout.sources.size()));
    }
    if (layout.receivers.size() == 1 && index_.counts.repeats > 0) {
      warn(
          "every trace has the same receiver position; if that is wrong, map the receivers' "
          "depths");
    }
    if (options_.well && !has_measured_depths()) {
      warn(
          "the receivers' depths are taken as vertical; map 'receiver_md' if they run along the "
          "well");
    }
    if (other_intervals_ > 0) {
      warn(fmt::format("traces whose byte 117 disagrees with the interval in use, {:g} s: {}",
                       files_.interval(), other_intervals_));
    }
    if (ignores_statics_ && !fields_.is_mapped(Field::static_shift)) {
      warn("the statics in bytes 99 and 101 were not applied; map 'static' to apply them");
    }
    if (latest_ - earliest_ > shortest_ + files_.interval() / 2) {
      warn("the traces differ in start or length, and are filled out with zeros");
    }
    warn_of_missing_geometry(files_, fields_, layout, reporter_);
  }

  TraceFiles& files_;
  const ImportOptions& options_;
  const core::Reporter& reporter_;
  FieldReader fields_;
  std::optional<ImportedFibre> fibre_;
  ShotList shots_;
  ReceiverList receivers_;
  std::map<Index, Point> dead_shots_;
  SurveyIndex index_;
  Bytes buffer_;
  double earliest_ = HUGE_VAL;
  double latest_ = -HUGE_VAL;
  double longest_ = 0;
  double shortest_ = HUGE_VAL;
  bool ignores_statics_ = false;
  Index other_intervals_ = 0;
};

}  // namespace

SurveyIndex index_survey(TraceFiles& files, const ImportOptions& options,
                         const core::Reporter& reporter) {
  return SurveyIndexer(files, options, reporter).build();
}

}  // namespace anisovsp::io
