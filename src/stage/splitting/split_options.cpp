#include "split_options.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "io/readers.hpp"
#include "stage/processing/input_gathers.hpp"
#include "stage/shared.hpp"

namespace anisovsp::stage {
namespace {

// In the order of split::Method.
const std::vector<std::string> split_method_names = {"fit", "spectrum", "eigenvalue", "correlation",
                                                     "alford"};

std::optional<std::array<double, 2>> split_range(const core::Settings& settings,
                                                 std::string_view key) {
  if (!settings.has(key)) {
    return std::nullopt;
  }
  const std::vector<double> ends = settings.numbers(key);
  if (ends[0] >= ends[1]) {
    settings.reject(key, "the first value must be below the second");
  }
  return std::array{ends[0], ends[1]};
}

std::vector<double> split_depths(const core::Settings& settings, std::string_view key) {
  std::vector<double> depths = settings.has(key) ? settings.numbers(key) : std::vector<double>{};
  if (std::ranges::adjacent_find(depths, std::greater_equal()) != depths.end()) {
    settings.reject(key, "the depths must rise");
  }
  return depths;
}

std::optional<split::WindowLengths> split_window_lengths(const core::Settings& settings) {
  if (!settings.has("window") && !settings.has("window_depths")) {
    return std::nullopt;
  }
  split::WindowLengths window{settings.numbers("window"), split_depths(settings, "window_depths")};
  if (window.lengths.size() != std::max<std::size_t>(window.depths.size(), 1)) {
    settings.reject("window", "give one length, or one for each depth in window_depths");
  }
  return window;
}

core::Index split_shot(const core::Settings& settings, const survey::GatherLayout& layout) {
  const core::Index shots = std::ssize(layout.sources);
  for (core::Index shot = 0; shot < shots; ++shot) {
    if (layout.shot_number(shot) == settings.integer("shot")) {
      return shot;
    }
  }
  settings.reject("shot", fmt::format("there is no such shot; the numbers run from {} to {}",
                                      layout.shot_number(0), layout.shot_number(shots - 1)));
}

void require_keys_suit_method(const core::Settings& settings, split::Method method) {
  const auto require = [&](std::string_view key, bool suits, const std::string& cause) {
    if (settings.has(key) && !suits) {
      settings.reject(key, cause);
    }
  };
  const bool is_alford = method == split::Method::alford;
  require("layers", is_alford, "layer stripping needs the method alford");
  require("force", !is_alford, "the method alford uses the forces along both x and y");
  require("picks", !is_single_event(method), "picks go with the methods fit and spectrum");
  require("moveout", settings.has("time_window"), "it moves a time_window, and none is given");
}

// A curve may hold a slowness or a speed, and only its unit tells which.
std::vector<double> dipole_speeds(const io::Source& source, const std::vector<std::string>& names) {
  const auto read = [&](io::Quantity quantity) {
    const io::Table log =
        io::read_log(source, {{"depth", io::Quantity::length},
                              {names[0], quantity, true, {names.begin() + 1, names.end()}}});
    std::vector<double> values(log.rows());
    for (core::Index row = 0; row < log.rows(); ++row) {
      const double value = log.number_or_nan(row, names[0]);
      const double speed = quantity == io::Quantity::speed ? value : core::metres_per_km / value;
      if (speed < 20 || speed > 2e4) {
        log.reject(row, fmt::format("{:g} is no S speed or slowness; check the curve's unit, and "
                                    "the null value",
                                    value));
      }
      values[row] = speed;
    }
    return values;
  };
  try {
    return read(io::Quantity::slowness);
  } catch (const core::InputError& as_slowness) {
    try {
      return read(io::Quantity::speed);
    } catch (const core::InputError&) {
      throw core::InputError("{}", as_slowness.what());
    }
  }
}

}  // namespace

Option split_options() {
  const split::Options usual;
  std::vector<Option> options = {
      Option(Kind::text, "method", "Many events in a depth window (fit, spectrum), or one event")
          .one_of(split_method_names)
          .by_default("fit"),
      Option(Kind::numbers, "window", "Full length of a depth window; by default 200, or the array")
          .unit("m")
          .above(0),
      Option(Kind::numbers, "window_depths", "With several lengths, the depth at which each holds")
          .unit("m"),
      Option(Kind::number, "step", "Between the windows; by default half their length")
          .unit("m")
          .above(0),
      Option(Kind::numbers, "time_window", "From and to; by default all, or the strongest event")
          .unit("s")
          .length(2),
      Option(Kind::number, "moveout", "Move the time window down from the top level at this speed")
          .unit("m/s")
          .at_least(20),
      Option(Kind::integer, "shot", "The shot's number; by default the one nearest the well"),
      Option(Kind::text, "force", "By default all forces, or the first for a single event")
          .one_of({"x", "y", "z"}),
      Option(Kind::numbers, "speeds", "The lowest and the highest speed of the scan")
          .unit("m/s")
          .length(2)
          .at_least(20)
          .by_default(fmt::format("{}", fmt::join(usual.speeds, ","))),
      Option(Kind::numbers, "tube_speeds", "Never take a wave between these two speeds for S")
          .unit("m/s")
          .length(2)
          .at_least(20),
      Option(Kind::number, "least_splitting", "Less than this counts as none")
          .unit("%")
          .at_least(0)
          .by_default(usual.least_splitting),
      Option(Kind::number, "most_splitting", "Two waves further apart are not a pair")
          .unit("%")
          .above(0)
          .at_most(90)
          .by_default(usual.most_splitting),
      Option(Kind::flag, "as_recorded", "Leave P, tube and upgoing waves in, and do not balance"),
      Option(Kind::integer, "speed_count", "Speeds in the spectrum, a constant factor apart")
          .at_least(10)
          .at_most(1e4)
          .by_default(static_cast<double>(usual.speed_count)),
      Option(Kind::integer, "azimuth_count", "Azimuths in the spectrum, or in an event's search")
          .at_least(12)
          .at_most(1800)
          .by_default(static_cast<double>(usual.azimuth_count)),
      Option(Kind::number, "semblance_window", "The spectrum's time window")
          .unit("s")
          .above(0)
          .by_default(usual.semblance_window),
      Option(Kind::path, "picks", "A table of your own picks, which replace the automatic ones"),
      Option(Kind::number, "max_delay", "For single events; by default one dominant period")
          .unit("s")
          .above(0),
      Option(Kind::numbers, "layers", "For alford: depths at which the fast azimuth changes")
          .unit("m"),
      pictures_option(),
      depths_option(),
      Option(Kind::path, "log",
             "A cross-dipole sonic log to draw the profile over: LAS or a table"),
      Option(Kind::texts, "log_curves", "Its fast S, slow S and fast azimuth, if unusually named")
          .length(3)};
  std::ranges::copy(cleaning_keys(), std::back_inserter(options));
  return Option::table("split", "Measure shear-wave splitting against depth in a zero-offset VSP",
                       std::move(options));
}

split::Options read_split_options(const core::Settings& settings,
                                  const survey::GatherLayout& layout) {
  const auto place = std::ranges::find(split_method_names, settings.text("method"));
  split::Options options{
      .method = static_cast<split::Method>(place - split_method_names.begin()),
      .window = split_window_lengths(settings),
      .step = settings.optional_number("step"),
      .time_window = split_range(settings, "time_window"),
      .moveout = settings.optional_number("moveout"),
      .speeds = split_range(settings, "speeds").value_or(split::Options{}.speeds),
      .tube_speeds = split_range(settings, "tube_speeds"),
      .least_splitting = settings.number("least_splitting"),
      .most_splitting = settings.number("most_splitting"),
      .as_recorded = settings.flag("as_recorded"),
      .speed_count = settings.integer("speed_count"),
      .azimuth_count = settings.integer("azimuth_count"),
      .semblance_window = settings.number("semblance_window"),
      .max_delay = settings.optional_number("max_delay"),
      .layers = split_depths(settings, "layers")};
  require_keys_suit_method(settings, options.method);
  if (settings.has("shot")) {
    options.shot = split_shot(settings, layout);
  }
  if (settings.has("force")) {
    options.force = settings.text("force").front() - 'x';
  }
  return options;
}

std::vector<split::Pick> read_split_picks(const core::Settings& settings) {
  if (!settings.has("picks")) {
    return {};
  }
  const io::Table table(io::source_of(settings, "picks"),
                        {{"depth", io::Quantity::length},
                         {"fast_velocity", io::Quantity::speed},
                         {"slow_velocity", io::Quantity::speed},
                         {"fast_azimuth", io::Quantity::angle},
                         {"slow_azimuth", io::Quantity::angle, false}});
  std::vector<split::Pick> picks(table.rows());
  for (core::Index row = 0; row < table.rows(); ++row) {
    picks[row] = {table.place(row),
                  table.number(row, "depth"),
                  table.number_or_nan(row, "fast_velocity"),
                  table.number_or_nan(row, "slow_velocity"),
                  table.number_or_nan(row, "fast_azimuth"),
                  table.number_or_nan(row, "slow_azimuth")};
  }
  return picks;
}

std::vector<DipoleSample> read_dipole_log(const core::Settings& settings) {
  if (!settings.has("log")) {
    return {};
  }
  std::array<std::vector<std::string>, 3> names = {
      {{"DTS_FAST", "DTSM_FAST", "DTSF", "DTFAST", "VS_FAST", "fast_velocity"},
       {"DTS_SLOW", "DTSM_SLOW", "DTSS", "DTSLOW", "VS_SLOW", "slow_velocity"},
       {"FSA", "FSH_AZIM", "FSH_AZIM_OVERALL", "fast_azimuth"}}};
  if (settings.has("log_curves")) {
    std::ranges::transform(settings.texts("log_curves"), names.begin(),
                           [](const std::string& name) { return std::vector{name}; });
  }
  const io::Source source = io::source_of(settings, "log");
  const std::vector<double> fast = dipole_speeds(source, names[0]);
  const std::vector<double> slow = dipole_speeds(source, names[1]);
  const std::string& azimuth = names[2].front();
  const io::Table log = io::read_log(source, {{"depth", io::Quantity::length},
                                              {azimuth,
                                               io::Quantity::angle,
                                               settings.has("log_curves"),
                                               {names[2].begin() + 1, names[2].end()}}});
  std::vector<DipoleSample> samples(log.rows());
  for (core::Index row = 0; row < log.rows(); ++row) {
    samples[row] = {log.number(row, "depth"), fast.at(row), slow.at(row),
                    log.number_or_nan(row, azimuth)};
  }
  return samples;
}

}  // namespace anisovsp::stage
