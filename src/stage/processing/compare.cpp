#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/process/comparison.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

process::ComparisonOptions read_comparison_options(const core::Settings& given,
                                                   const survey::GatherLayout& layout) {
  process::ComparisonOptions options{.max_shift = given.optional_number("max_shift"),
                                     .shown_receiver = std::ssize(layout.receivers) / 2};
  if (given.has("time_window")) {
    options.from = given.numbers("time_window").front();
    options.to = given.numbers("time_window").back();
  }
  if (const auto depth = given.optional_number("depth")) {
    const auto depth_of = [](const survey::Point& point) { return point.z(); };
    options.shown_receiver = core::nearest_index(layout.receivers, *depth, depth_of);
  }
  return options;
}

Outcome compare_outcome(const survey::Results& results) {
  Outcome outcome{fmt::format("Means weighted by the recorded energy\n{:<6}{:<10}{:>10}{:>12}{:>13}"
                              "{:>11}{:>11}\n",
                              "force", "component", "shift, ms", "|shift|, ms", "correlation",
                              "unshifted", "amplitude"),
                  {}};
  const std::vector<std::string>& panels = results.at("panel").label.words;
  for (std::size_t panel = 0; panel < panels.size(); ++panel) {
    const auto of = [&](const std::string& name) { return results.at(name).values[panel]; };
    Json entry = {{"force", panels[panel].substr(0, 1)}, {"component", panels[panel].substr(1)}};
    for (const char* name :
         {"shift", "absolute_shift", "correlation", "unshifted_correlation", "amplitude_ratio"}) {
      entry[name] = of(name);
    }
    outcome.json["panels"].push_back(entry);
    outcome.summary += fmt::format("{:<6}{:<10}", panels[panel][0], panels[panel][1]);
    outcome.summary +=
        std::isnan(of("shift"))
            ? "not recorded\n"
            : fmt::format("{:10.2f}{:12.2f}{:13.4f}{:11.4f}{:11.4g}\n", 1e3 * of("shift"),
                          1e3 * of("absolute_shift"), of("correlation"),
                          of("unshifted_correlation"), of("amplitude_ratio"));
  }
  return outcome;
}

Outcome run_compare(const Invocation& call) {
  if (call.inputs.size() != 2) {
    throw core::InputError("compare takes two files: the recorded gathers, then the modelled");
  }
  const io::GathersReader recorded(call.inputs[0]);
  const io::GathersReader modelled(call.inputs[1]);
  survey::Results results = process::compare_gathers(
      {recorded.layout(), [&](const auto& box) { return recorded.read(box); },
       call.inputs[0].name()},
      {modelled.layout(), [&](const auto& box) { return modelled.read(box); },
       call.inputs[1].name()},
      read_comparison_options(call.options, recorded.layout()), call.ranks, call.reporter);
  Outcome outcome = compare_outcome(results);
  hand_over(std::move(results), call.reporter, outcome);
  return outcome;
}

}  // namespace

Command compare_command() {
  return {
      .options = Option::table(
          "compare", "Hold modelled gathers against recorded ones",
          {Option(Kind::number, "max_shift",
                  "The longest time shift to try; by default a twentieth of the record")
               .unit("s")
               .at_least(0),
           Option(Kind::numbers, "time_window", "Compare only these times").unit("s").length(2),
           Option(Kind::number, "depth", "The level to draw; by default the middle one").unit("m"),
           pictures_option()}),
      .input = "GATHERS",
      .input_help = "The recorded gathers, then the modelled ones",
      .takes_many_inputs = true,
      .output_help = "Every trace's figures in HDF5, or each component's in CSV",
      .output_extensions = hdf5_or_csv_extensions,
      .example = "anisovsp compare recorded.h5 modelled.h5 --pictures pictures",
      .run = run_compare};
}

}  // namespace anisovsp::stage
