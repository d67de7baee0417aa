#include <fmt/format.h>

#include <cmath>

#include "kinds.hpp"
#include "report/drawing/depth_tracks.hpp"

namespace anisovsp::report {
namespace {

// Times are drawn in ms.
Results with_times_in_milliseconds(Results results) {
  for (Array& array : results.arrays) {
    if (array.label.unit == "s") {
      array.values = scaled(array.values, 1000);
      array.label.unit = "ms";
    }
  }
  return results;
}

// A track whose scale holds every value, since these run steadily from end to end.
Track whole_track(const Results& results, std::string title, std::vector<std::string> columns) {
  Track track{std::move(title), std::move(columns)};
  for (const std::string& name : track.columns) {
    if (const Array* array = results.find(name); has_known_value(array)) {
      const Span span = span_of(array->values);
      track.always_shown.insert(track.always_shown.end(), {span.from, span.to});
    }
  }
  return track;
}

// The running mean of a log's slowness over about 10 m, as a speed. Every sample would be a blur.
Reference smoothed_log(const Results& results, const std::string& name, Colour colour) {
  constexpr double length = 10;
  Reference log{{}, {}, colour};
  const Array* curve = results.find(name);
  if (curve == nullptr) {
    return log;
  }
  const std::vector<double>& depths = results.at("log_depth").values;
  for (std::size_t first = 0, end = 0; first < depths.size(); first = end) {
    double sum = 0;
    double count = 0;
    for (; end < depths.size() && depths[end] < depths[first] + length; ++end) {
      sum += std::fmax(curve->values[end], 0);
      count += std::isnan(curve->values[end]) ? 0 : 1;
    }
    log.depths.push_back((depths[first] + depths[end - 1]) / 2);
    log.values.push_back(1e6 * count / sum);
  }
  return log;
}

void add_drift_figure(Content& content, const Results& results) {
  std::vector<Track> tracks;
  if (results.find("drift") != nullptr) {
    tracks.push_back(whole_track(results, "Drift of P (ms)", {"level_drift", "drift"}));
    tracks.push_back(
        {"P speed (m/s)",
         {"vp"},
         {smoothed_log(results, "log_raw_dt", grey), smoothed_log(results, "log_dt", vermilion)}});
  }
  if (results.find("s_drift") != nullptr) {
    tracks.push_back(whole_track(results, "Drift of S (ms)", {"s_level_drift", "s_drift"}));
    tracks.push_back({"S speed (m/s)",
                      {"vs"},
                      {smoothed_log(results, "log_raw_dts", grey),
                       smoothed_log(results, "log_dts", vermilion)}});
  }
  add_depth_figure(content, results, tracks, "drift",
                   "Seismic less sonic time, and the sonic log before calibration (grey) and "
                   "after it (red), averaged over 10 m.");
}

Table table_of_layers(const Results& results) {
  Results layers{results.kind};
  std::vector<std::string> names;
  for (Array array : results.arrays) {
    if (array.dimensions.size() == 1 && array.dimensions.front().name == "layer_top") {
      std::string& name = array.label.name;
      name.erase(name.find("layer_"), std::string_view("layer_").size());
      if (!name.starts_with("sigma_")) {
        names.push_back(name);
      }
      layers.arrays.push_back(std::move(array));
    }
  }
  return table_of_columns(layers, "Layers", names);
}

std::string deepest_level_sentence(const Results& results, const std::string& wave) {
  const std::string time = wave == "P" ? "vertical_time" : "s_vertical_time";
  for (Index level = std::ssize(results.at("depth").values) - 1; level >= 0; --level) {
    if (!std::isnan(value_at(results, time, level))) {
      return fmt::format(
          "At {:g} m the one-way vertical time of {} is {}, and its average speed {}.",
          value_at(results, "depth", level), wave, estimate_text(results, time, level),
          estimate_text(results, wave == "P" ? "average_vp" : "average_vs", level));
    }
  }
  return "";
}

}  // namespace

Section checkshot_section(const SharedResults& shared) {
  const Results results = with_times_in_milliseconds(*shared);
  const std::vector<double>& depths = results.at("depth").values;
  Section section{
      .title = "Check shot",
      .answer = {fmt::format("Times were fitted at {} {}, and count from z = {:g} m.",
                             counted(std::ssize(depths), "level"), depth_range_text(depths),
                             value_at(results, "datum")),
                 deepest_level_sentence(results, "P"), deepest_level_sentence(results, "S"),
                 spread_sentence(results, "vp", "The interval P speed"),
                 spread_sentence(results, "vs", "The interval S speed"),
                 spread_sentence(results, "inverse_qp", "1/Q of P"),
                 spread_sentence(results, "drift", "The drift of the sonic log")}};
  Content& content = section.content;
  for (const auto& [key, note] : results.notes) {
    content.sentences.push_back(fmt::format("The {} is {}.", key, note));
  }
  add_depth_figure(content, results,
                   {whole_track(results, "One-way time (ms)", {"vertical_time", "s_vertical_time"}),
                    whole_track(results, "P speed (m/s)", {"vp", "average_vp", "rms_vp"}),
                    whole_track(results, "S speed (m/s)", {"vs", "average_vs", "rms_vs"}),
                    whole_track(results, "Residual (ms)", {"residual", "s_residual"})},
                   "time-depth", "Vertical time, and interval, average and rms speeds.");
  add_depth_figure(content, results,
                   {{"1/Q", {"inverse_qp", "inverse_qs"}, {}, {0}}, {"Vp/Vs", {"vp_over_vs"}}},
                   "attenuation", "Interval attenuation and the ratio of the speeds, where known.");
  add_drift_figure(content, results);
  content.tables.push_back(table_of_layers(results));
  content.tables.push_back(
      table_of_columns(results, "Time against depth",
                       {"depth", "md", "vertical_time", "two_way_time", "average_vp", "rms_vp",
                        "vp", "s_vertical_time", "vs", "drift"}));
  return section;
}

}  // namespace anisovsp::report
