#include "checkshot_input.hpp"

#include "anisovsp/core/error.hpp"
#include "checkshot_well.hpp"
#include "io/readers.hpp"
#include "setup/modelling.hpp"

namespace anisovsp::stage {
namespace {

std::vector<Option> time_depth_keys() {
  return {
      Option(Kind::text, "times", "What a time-depth table's times are, if its header does not say")
          .one_of(io::time_kind_names),
      Option(Kind::text, "depths", "What its depths are, if its header does not say")
          .one_of(io::depth_kind_names),
      Option(Kind::text, "time_column", "The header of its times, if that is an unusual one"),
      Option(Kind::text, "depth_column", "The header of its depths, if that is an unusual one"),
      Option(Kind::text, "time_unit", "Of its times, if its header names none").one_of({"s", "ms"}),
      Option(Kind::text, "length_unit", "Of its depths, if its header names none")
          .one_of({"m", "ft"}),
      Option(Kind::numbers, "source", "Northing, easting and z of the source of its picked times")
          .unit("m")
          .length(3)};
}

std::optional<survey::Point> optional_point(const core::Settings& options, std::string_view key) {
  return options.has(key) ? std::optional(survey::Point(options.numbers(key).data()))
                          : std::nullopt;
}

io::TimeDepthFormat time_depth_format(const core::Settings& options) {
  const auto text = [&](const char* key) { return options.has(key) ? options.text(key) : ""; };
  io::TimeDepthFormat format{.time_column = text("time_column"),
                             .depth_column = text("depth_column"),
                             .time_unit = text("time_unit"),
                             .length_unit = text("length_unit"),
                             .wellhead = optional_point(options, "wellhead"),
                             .source = optional_point(options, "source"),
                             .datum = options.optional_number("datum")};
  if (options.has("times")) {
    format.times = named<io::TimeKind>(io::time_kind_names, options.text("times"));
  }
  if (options.has("depths")) {
    format.depths = named<io::DepthKind>(io::depth_kind_names, options.text("depths"));
  }
  return format;
}

// It returns the wellhead's z, if the table is tied to that.
std::optional<double> take_time_depth_table(const Invocation& call, CheckshotInput& input) {
  std::optional<io::Source> deviation;
  if (call.options.has("deviation")) {
    deviation = call.source("deviation");
  }
  io::TimeDepthTable table =
      io::read_time_depth(call.input(), time_depth_format(call.options), deviation);
  input.data.picks = std::move(table.picks);
  input.data.measured_depths = std::move(table.measured_depths);
  if (table.datum) {
    input.options.datum = table.datum;
  }
  input.notes["table"] = "read with " + table.reading;
  input.warnings = std::move(table.warnings);
  return table.wellhead_z;
}

// The gathers of some shots alone.
process::Gathers of_shots(const process::Gathers& all, const std::vector<core::Index>& shots) {
  process::Gathers some{all.layout, {}, all.name};
  some.layout.sources.clear();
  some.layout.shot_numbers.clear();
  for (const core::Index shot : shots) {
    some.layout.sources.push_back(all.layout.sources[shot]);
    some.layout.shot_numbers.push_back(all.layout.shot_number(shot));
  }
  some.read = [&all, shots](const survey::TraceSelection& box) {
    survey::Traces traces(box, all.layout.samples);
    for (core::Index place = 0; place < box.shots.size(); ++place) {
      survey::TraceSelection own = box;
      own.shots = core::only(shots[box.shots.begin + place]);
      const survey::Traces one = all.read(own);
      std::ranges::copy(one.values(), traces.values().begin() + place * std::ssize(one.values()));
      std::ranges::copy(one.mask(), traces.mask().begin() + place * std::ssize(one.mask()));
    }
    return traces;
  };
  if (all.clipped) {
    some.clipped = [&all, shots](core::Index shot, core::Index level) {
      return all.clipped(shots[shot], level);
    };
  }
  return some;
}

void take_gathers(const Invocation& call, CheckshotInput& input) {
  input.gathers = std::make_unique<InputGathers>(call);
  const process::Gathers& all = input.gathers->gathers();
  const std::vector<core::Index> shots = checkshot::useful_shots(all.layout, input.options);
  if (shots.empty()) {
    call.options.reject("max_offset", "no shot is so near the well");
  }
  const process::Gathers near = of_shots(all, shots);
  core::Reporter reporter = core::between(call.reporter, 0, 0.6);
  reporter.warn = [&input](const std::string& text) { input.warnings.push_back(text); };
  const process::PickingOptions picking{.frequency = call.options.optional_number("frequency"),
                                        .checks_orientation = false};
  input.data.picks = process::pick_arrivals(near, picking, call.ranks, reporter).picks;
  input.data.layout = near.layout;
  input.data.read = near.read;
  input.data.clipped = near.clipped;
}

}  // namespace

std::vector<Option> checkshot_input_keys() {
  std::vector<Option> keys = time_depth_keys();
  keys.insert(
      keys.end(),
      {Option(Kind::path, "deviation",
              "The well's deviation survey; for gathers, by default that of the case's [import]"),
       Option(Kind::numbers, "wellhead",
              "Northing, easting and z of measured depth 0; by default the origin")
           .unit("m")
           .length(3),
       Option(Kind::path, "sonic", "A sonic log to calibrate: LAS, or a table with depth and dt"),
       Option(Kind::text, "sonic_curve", "Its curve of P slowness, if that has an unusual name"),
       Option(Kind::text, "sonic_depths",
              "Its depths: along the well, vertical below the wellhead, or the survey's z")
           .one_of({"measured", "vertical", "z"})
           .by_default("measured")});
  return keys;
}

CheckshotInput read_checkshot_input(const Invocation& call, const checkshot::Options& options) {
  CheckshotInput input{{.picks = {}, .name = call.input().name()}, options};
  const bool is_gathers = call.input().names_datasets() || call.input().holds_datasets();
  std::optional<double> wellhead_z =
      optional_point(call.options, "wellhead").value_or(survey::Point::Zero()).z();
  if (!is_gathers && !io::is_picks_table(call.input())) {
    wellhead_z = take_time_depth_table(call, input);
  } else {
    for (const Option& key : time_depth_keys()) {
      if (call.options.has(key.name())) {
        call.options.reject(key.name(), "is for a time-depth table, which the input is not");
      }
    }
    if (is_gathers) {
      take_gathers(call, input);
    } else {
      input.data.picks = io::read_picks(call.input());
    }
    // With such a case, `measure` has already taken the delay off a table's times.
    if (!input.options.delay && call.study.table("source").has("positions")) {
      input.options.delay = is_gathers ? setup::read_model_study(call.study).wavelet.delay : 0;
    }
  }
  add_well_data(call, wellhead_z, input);
  return input;
}

}  // namespace anisovsp::stage
