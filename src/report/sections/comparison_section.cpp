#include <fmt/format.h>

#include "kinds.hpp"
#include "report/drawing/wiggles.hpp"

namespace anisovsp::report {
namespace {

Figure side_by_side_figure(const Results& results) {
  const Array& positions = results.at("position");
  const std::vector<std::string>& panels = results.at("panel").label.words;
  const double height = panels.size() == 3 ? 420 : 75 * static_cast<double>(panels.size());
  Canvas canvas(1100, height + 92);
  double left = 72;
  for (const std::string name : {"recorded", "modelled"}) {
    const WiggleSet set{positions.label.meaning, positions.values, results.at("time").values,
                        panels, results.at(name).values};
    canvas.text({left + 232, 12}, name == "recorded" ? "Recorded" : "Modelled", {.size = 13});
    draw_wiggles(canvas, {left, 45, 465, height}, set, usual_peak(set));
    left += 550;
  }
  const auto line = results.notes.find("line");
  return canvas.figure("comparison",
                       fmt::format("Gathers of {}. Each side has one scale for all its panels.",
                                   line != results.notes.end() ? line->second : "one line"));
}

}  // namespace

Section comparison_section(const SharedResults& shared) {
  const Results& results = *shared;
  const Span correlations = span_of(results.at("correlation").values);
  return {"Modelled against recorded gathers",
          {fmt::format("By component, the modelled traces correlate with the recorded ones at "
                       "{:.3f} to {:.3f}, after shifts of {:.2g} ms at the median.",
                       correlations.from, std::min(correlations.to, 1.0),
                       1e3 * median_of(results.at("absolute_shift").values)),
           spread_sentence(results, "amplitude_ratio", "Their amplitude, over the recorded one,")},
          {},
          {{},
           {side_by_side_figure(results)},
           {table_of_columns(results, "By force and component, weighted by the recorded energy",
                             {"panel", "shift", "absolute_shift", "correlation",
                              "unshifted_correlation", "amplitude_ratio"})}}};
}

}  // namespace anisovsp::report
