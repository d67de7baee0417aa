#include <fmt/ranges.h>

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/results_file.hpp"
#include "cleaning_report.hpp"
#include "input_gathers.hpp"
#include "io/gathers_store.hpp"
#include "process_steps.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

std::vector<std::string> wiring_faults(const process::ToolOrientation& tool) {
  std::vector<std::string> faults;
  if (tool.axial_channel != 2) {
    faults.push_back(fmt::format("H{} and the axial channel are swapped", tool.axial_channel + 1));
  }
  if (tool.is_axis_reversed) {
    faults.emplace_back("the axial channel is reversed");
  }
  if (tool.is_mirrored) {
    faults.emplace_back("H1 and H2 are swapped, or one is reversed");
  }
  return faults;
}

void warn_of_tools(const std::vector<process::ToolOrientation>& tools,
                   const core::Reporter& reporter) {
  constexpr double doubtful_error = 10;
  std::vector<process::ToolOrientation> doubtful;
  for (const process::ToolOrientation& tool : tools) {
    const std::string where = fmt::format("the tool at {:g} m", tool.depth);
    for (const std::string& fault : wiring_faults(tool)) {
      reporter.warn(fmt::format("{}: {}; this has been put right", where, fault));
    }
    if (tool.shots == 0) {
      reporter.warn(
          where +
          " shows no direct P on three components, so all its traces but vertical ones are masked");
    } else if (tool.error > doubtful_error) {
      doubtful.push_back(tool);
    }
  }
  if (!doubtful.empty()) {
    const auto worst = std::ranges::max(doubtful, {}, &process::ToolOrientation::error);
    reporter.warn(fmt::format(
        "{} of {} tools are oriented to worse than {:g} degrees, and that at {:g} m only to {:.0f}",
        doubtful.size(), tools.size(), doubtful_error, worst.depth, worst.error));
  }
  if (std::ranges::any_of(
          tools, [](const auto& tool) { return tool.shots > 0 && !tool.is_mirror_tested; })) {
    reporter.warn(
        "shots in one plane with the well cannot show whether H1 and H2 are swapped or reversed");
  }
}

void report_tools(const std::vector<process::ToolOrientation>& tools, Outcome& outcome) {
  outcome.summary += "  depth m  azimuth   error   shots\n";
  for (const process::ToolOrientation& tool : tools) {
    outcome.summary += fmt::format("{:9.1f} {:8.2f} {:7.2f} {:7}  {}\n", tool.depth, tool.azimuth,
                                   tool.error, tool.shots, fmt::join(wiring_faults(tool), "; "));
    outcome.json["tools"].push_back(
        {{"depth", tool.depth},
         {"axis", {tool.axis.x(), tool.axis.y(), tool.axis.z()}},
         {"azimuth", tool.azimuth},
         {"sigma", tool.error},
         {"shots", tool.shots},
         {"axial_channel", tool.axial_channel + 1},
         {"axis_reversed", tool.is_axis_reversed},
         {"mirrored", tool.is_mirror_tested ? Json(tool.is_mirrored) : Json()}});
  }
}

survey::Results tool_results(const std::vector<process::ToolOrientation>& tools) {
  using Tool = process::ToolOrientation;
  const auto column = [&](const std::function<double(const Tool&)>& value) {
    std::vector<double> values(tools.size());
    std::ranges::transform(tools, values.begin(), value);
    return values;
  };
  survey::Results results{"orientation"};
  results.add_coordinate({"depth", "m", "Vertical depth"}, column(&Tool::depth));
  results.add_column({"azimuth", "deg", "Of H1, with the tool tipped upright"},
                     column(&Tool::azimuth));
  results.add_column({"sigma_azimuth", "deg", "One standard deviation"}, column(&Tool::error));
  results.add_column({"shots", "1", "Whose direct P was used"},
                     column([](const Tool& tool) { return static_cast<double>(tool.shots); }));
  for (const Tool& tool : tools) {
    for (const std::string& fault : wiring_faults(tool)) {
      results.warnings.push_back(fmt::format("{:g} m: {}; put right", tool.depth, fault));
    }
  }
  return results;
}

// Each step of cleaning counts the faults that were left to it, and passes on the clipping.
process::CleaningSummary joint_summary(const std::vector<process::Cleaner>& cleaners,
                                       const parallel::Communicator& ranks) {
  using Summary = process::CleaningSummary;
  Summary joint;
  for (const process::Cleaner& cleaner : cleaners) {
    const Summary step = cleaner.summary(ranks);
    for (const auto count :
         {&Summary::examined, &Summary::with_spikes, &Summary::with_drift, &Summary::with_hum,
          &Summary::dead, &Summary::noisy, &Summary::clipped}) {
      joint.*count = std::max(joint.*count, step.*count);
    }
    joint.mains = joint.mains ? joint.mains : step.mains;
    joint.reversed.insert(joint.reversed.end(), step.reversed.begin(), step.reversed.end());
    joint.clipped_spans = step.clipped_spans;
  }
  return joint;
}

std::vector<Option> process_options() {
  std::vector<Option> options = {
      Option(Kind::flag, "orient",
             "Clean the records, find each tool's rotation from direct P and undo it, before any "
             "other step"),
      Option(Kind::path, "write_tools", "Write the orientations to this HDF5, CSV or LAS file")
          .written(io::results_extensions)
          .incidental()};
  std::ranges::copy(cleaning_keys(), std::back_inserter(options));
  options.push_back(Option(Kind::tables, "step", "The steps, in order").with(step_keys()));
  return options;
}

Outcome run_process(const Invocation& call) {
  const std::vector<ListedStep> steps = read_steps(call.options);
  const io::GathersReader file(call.input());
  process::Pipeline pipeline(stored_gathers(file, call));

  const bool orients = std::ranges::count(steps, "orient", &ListedStep::name) > 0;
  const double halfway = orients ? 0.6 : 0;
  std::vector<std::string> names;
  std::vector<process::Cleaner> cleaners;
  for (const ListedStep& step : steps) {
    if (!step.name.empty()) {
      names.push_back(step.name);
    }
    if (const auto* cleaning = std::get_if<process::Cleaning>(&step.work)) {
      cleaners.push_back(pipeline.clean(*cleaning, call.ranks));
      continue;
    }
    naming_refusals(fmt::format("{}: {}", step.place, step.name), [&] {
      pipeline.add(std::get<process::Step>(step.work), call.ranks,
                   core::between(call.reporter, 0, halfway));
    });
  }
  warn_of_tools(pipeline.orientations(), call.reporter);

  io::GathersStore store(call.output, pipeline.layout(), call.provenance, call.ranks);
  const process::ProcessingSummary done =
      pipeline.run([&](const survey::Traces& traces) { store.write(traces); }, call.ranks,
                   core::between(call.reporter, halfway, 1));
  const process::CleaningSummary cleaned = joint_summary(cleaners, call.ranks);
  store.note_clipping(cleaners.empty() ? file.clipped_spans() : cleaned.clipped_spans);

  const core::Index traces = pipeline.layout().all().count();
  Outcome outcome{
      fmt::format("Wrote {} traces to {}, {} of them masked, after: {}\n", traces,
                  printable(call.destination()), done.masked_traces, fmt::join(names, ", ")),
      {{"output", call.destination()},
       {"steps", names},
       {"traces", traces},
       {"masked", done.masked_traces},
       {"non_finite", done.non_finite_traces}},
      store.commit()};
  if (!cleaners.empty()) {
    report_cleaning(call, file.layout(), cleaned, outcome);
  }
  if (orients) {
    report_tools(pipeline.orientations(), outcome);
  }
  if (orients && call.options.has("write_tools")) {
    outcome.files[call.options.path("write_tools")] = tool_results(pipeline.orientations());
  }
  return outcome;
}

}  // namespace

Command process_command() {
  return {.options = Option::table("process", "Clean, orient, filter and separate gathers",
                                   process_options()),
          .input = "GATHERS",
          .input_help = "Gathers in HDF5",
          .output_help = "The processed gathers, .h5",
          .output_extensions = hdf5_extensions,
          .default_output = "processed.h5",
          .example = "anisovsp process raw.h5 --orient --case survey.toml -o processed.h5",
          .run = run_process};
}

}  // namespace anisovsp::stage
