#include "cleaning_report.hpp"

#include <fmt/format.h>

#include <set>

namespace anisovsp::stage {
namespace {

std::string_view channel_name(const survey::GatherLayout& layout, core::Index component) {
  constexpr std::array<std::string_view, 3> of_survey = {"x", "y", "z"};
  constexpr std::array<std::string_view, 3> of_tool = {"H1", "H2", "axial"};
  return (layout.in_tool_frame ? of_tool : of_survey).at(component);
}

std::string cleaning_lines(const survey::GatherLayout& layout,
                           const process::CleaningSummary& done) {
  constexpr std::size_t most_listed = 10;
  std::string lines;
  const auto add = [&](core::Index traces, const std::string& what) {
    lines += traces > 0 ? fmt::format("  {:>8}  {}\n", traces, what) : "";
  };
  add(done.with_drift, "had an offset or a drift subtracted");
  add(done.with_hum, fmt::format("had hum of {:.2f} Hz subtracted", done.mains.value_or(0)));
  add(done.with_spikes, "had spikes removed");
  add(done.dead, "were dead, and are masked");
  add(done.noisy, "were far noisier than their neighbours, and are masked");
  add(done.clipped, "are clipped");
  for (const auto& [level, component] :
       std::span(done.reversed).first(std::min(done.reversed.size(), most_listed))) {
    lines += fmt::format("  The {} channel at {:g} m was reversed, and is put right\n",
                         channel_name(layout, component), layout.receivers[level].z());
  }
  if (done.reversed.size() > most_listed) {
    lines += fmt::format("  So were {} more channels\n", done.reversed.size() - most_listed);
  }
  return lines;
}

void warn_of_clipping(const Invocation& call, const survey::GatherLayout& layout,
                      const std::vector<survey::ClippedSpan>& spans) {
  std::set<std::pair<core::Index, core::Index>> stations;
  for (const survey::ClippedSpan& span : spans) {
    stations.emplace(span.shot, span.level);
  }
  if (!spans.empty()) {
    call.reporter.warn(fmt::format(
        "{}: {} records of a shot at a level are clipped, the first being shot {} at {:g} m; a "
        "clipped wave has no true amplitude or polarization",
        call.input().name(), stations.size(), layout.shot_number(spans.front().shot),
        layout.receivers[spans.front().level].z()));
  }
}

}  // namespace

void report_cleaning(const Invocation& call, const survey::GatherLayout& layout,
                     const process::CleaningSummary& done, Outcome& outcome) {
  warn_of_clipping(call, layout, done.clipped_spans);
  if (const std::string lines = cleaning_lines(layout, done); !lines.empty()) {
    outcome.summary += fmt::format("Cleaning, of {} traces:\n{}", done.examined, lines);
  }
  Json reversed = Json::array();
  for (const auto& [level, component] : done.reversed) {
    reversed.push_back(
        {{"depth", layout.receivers[level].z()}, {"component", channel_name(layout, component)}});
  }
  outcome.json["cleaning"] = {
      {"traces", done.examined},    {"drift", done.with_drift},
      {"hum", done.with_hum},       {"mains", done.mains ? Json(*done.mains) : Json()},
      {"spikes", done.with_spikes}, {"dead", done.dead},
      {"noisy", done.noisy},        {"clipped", done.clipped},
      {"reversed", reversed}};
}

}  // namespace anisovsp::stage
