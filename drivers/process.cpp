#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "anisovsp/process/steps.hpp"
#include "command.hpp"
#include "console.hpp"

namespace anisovsp::drivers {
namespace {

struct StepKind {
  std::string name;
  std::vector<std::string> keys;
  process::Step (*read)(const core::Settings&);
};

process::Step read_band_pass(const core::Settings& step) {
  const std::vector<double> corners = step.numbers("corners");
  return process::BandPass{{corners[0], corners[1], corners[2], corners[3]}};
}

process::Step read_mute(const core::Settings& step) {
  if (step.has("before") == step.has("after")) {
    step.reject("kind", "a mute takes either 'before' or 'after'");
  }
  return process::Mute{step.has("before"), step.number(step.has("before") ? "before" : "after"),
                       step.optional_number("speed"), step.optional_number("taper").value_or(0.02)};
}

process::Step read_remove_p(const core::Settings& step) {
  const process::RemoveP usual;
  return process::RemoveP{step.has("levels") ? step.integer("levels") : usual.levels,
                          step.optional_number("trim").value_or(usual.trim)};
}

process::Step read_separate(const core::Settings& step) {
  const process::Separate usual;
  return process::Separate{step.text("keep") == "down",
                           step.has("levels") ? step.integer("levels") : usual.levels,
                           step.optional_number("slowest").value_or(usual.slowest)};
}

const std::vector<StepKind>& step_kinds() {
  using process::Step;
  using Table = const core::Settings&;
  static const std::vector<StepKind> kinds = {
      {"bandpass", {"corners"}, read_band_pass},
      {"resample",
       {"sample"},
       [](Table step) -> Step { return process::Resample{step.number("sample")}; }},
      {"gain", {"power"}, [](Table step) -> Step { return process::Gain{step.number("power")}; }},
      {"mute", {"before", "after", "speed", "taper"}, read_mute},
      {"remove_p", {"levels", "trim"}, read_remove_p},
      {"separate", {"keep", "levels", "slowest"}, read_separate},
      {"orient", {}, [](Table) -> Step { return process::Orient{}; }},
      {"alford", {}, [](Table) -> Step { return process::Alford{}; }},
  };
  return kinds;
}

// They have no defaults here, so that a key which the step does not take can be noticed.
std::vector<Option> step_keys() {
  std::vector<std::string> names(step_kinds().size());
  std::ranges::transform(step_kinds(), names.begin(), &StepKind::name);
  return {
      Option(Kind::text, "kind", "What the step does").one_of(names),
      Option(Kind::numbers, "corners", "bandpass: Ormsby's four corners")
          .unit("Hz")
          .at_least(0)
          .length(4),
      Option(Kind::number, "sample", "resample: the new interval").unit("s").above(0),
      Option(Kind::number, "power", "gain: the power of time").at_least(0).at_most(4),
      Option(Kind::number, "before", "mute: zero what comes before this time").unit("s"),
      Option(Kind::number, "after", "mute: zero what comes after this time").unit("s"),
      Option(Kind::number, "speed", "mute: add the distance from the shot over this to the time")
          .unit("m/s")
          .above(0),
      Option(Kind::number, "taper", "mute: the length of its edge; 0.02 if left out")
          .unit("s")
          .at_least(0),
      Option(Kind::integer, "levels",
             "remove_p, separate: the levels in a window; 17 and 11 if left out")
          .at_least(3)
          .at_most(101),
      Option(Kind::number, "trim", "remove_p: the share of values rejected; 0.3 if left out")
          .at_least(0)
          .at_most(1),
      Option(Kind::text, "keep", "separate: the waves to keep").one_of({"down", "up"}),
      Option(Kind::number, "slowest", "separate: the least apparent speed; 1200 if left out")
          .unit("m/s")
          .at_least(10),
  };
}

struct ListedStep {
  std::string name;
  std::string place;
  process::Step step;
};

ListedStep read_step(const core::Settings& table) {
  const StepKind& kind = *std::ranges::find(step_kinds(), table.text("kind"), &StepKind::name);
  for (const Option& key : step_keys()) {
    if (key.name() != "kind" && table.has(key.name()) &&
        std::ranges::count(kind.keys, key.name()) == 0) {
      table.reject(key.name(),
                   fmt::format("a step of kind '{}' does not take this key", kind.name));
    }
  }
  return {kind.name, table.place("kind"), kind.read(table)};
}

std::vector<ListedStep> read_steps(const core::Settings& options) {
  std::vector<ListedStep> steps;
  std::ranges::transform(options.tables("step"), std::back_inserter(steps), read_step);
  if (options.flag("orient") && std::ranges::count(steps, "orient", &ListedStep::name) == 0) {
    steps.insert(steps.begin(), {"orient", options.place("orient"), process::Orient{}});
  }
  if (steps.empty()) {
    throw core::InputError(
        "{}: nothing to do: give --orient, or --case with [[process.step]] tables",
        options.place());
  }
  return steps;
}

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
      reporter.warn(where + " shows no direct P on three components, so its traces are masked");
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

Outcome run_process(const Invocation& call) {
  const std::vector<ListedStep> steps = read_steps(call.options);
  const std::filesystem::path output = call.required_output();
  call.ranks.on_root([&] { const io::PendingFile can_be_written(output); });
  const io::GathersReader file(call.input());
  process::Pipeline pipeline(
      {file.layout(), [&](const auto& box) { return file.read(box); }, call.input().string()});

  const bool orients = std::ranges::count(steps, "orient", &ListedStep::name) > 0;
  const double halfway = orients ? 0.6 : 0;
  std::vector<std::string> names;
  for (const auto& [name, place, step] : steps) {
    try {
      pipeline.add(step, call.ranks, core::between(call.reporter, 0, halfway));
    } catch (const core::InputError& error) {
      throw core::InputError("{}: {}: {}", place, name, error.what());
    }
    names.push_back(name);
  }
  warn_of_tools(pipeline.orientations(), call.reporter);

  io::GathersWriter writer(output, pipeline.layout(), call.provenance, call.ranks);
  const process::ProcessingSummary done =
      pipeline.run([&](const survey::Traces& traces) { writer.write(traces); }, call.ranks,
                   core::between(call.reporter, halfway, 1));
  writer.commit();

  const core::Index traces = pipeline.layout().all().count();
  Outcome outcome{
      fmt::format("Wrote {} traces to {}, {} of them masked, after: {}\n", traces,
                  printable(output.string()), done.masked_traces, fmt::join(names, ", ")),
      {{"output", output.string()},
       {"steps", names},
       {"traces", traces},
       {"masked", done.masked_traces},
       {"non_finite", done.non_finite_traces}}};
  if (orients) {
    report_tools(pipeline.orientations(), outcome);
  }
  if (orients && call.options.has("write_tools")) {
    call.ranks.on_root([&] {
      io::write_results(call.options.path("write_tools"), tool_results(pipeline.orientations()),
                        call.provenance);
    });
  }
  return outcome;
}

}  // namespace

Command process_command() {
  return {
      .options = Option::table(
          "process", "Orient, filter and separate gathers",
          {Option(Kind::flag, "orient",
                  "Find each tool's rotation from direct P and undo it, before any other step"),
           Option(Kind::path, "write_tools", "Write the orientations to this HDF5, CSV or LAS file")
               .incidental(),
           Option(Kind::tables, "step", "The steps, in order").with(step_keys())}),
      .input = "GATHERS",
      .input_help = "Gathers in HDF5",
      .output_help = "The processed gathers, .h5",
      .output_extensions = {".h5", ".hdf5"},
      .default_output = "processed.h5",
      .example = "anisovsp process raw.h5 --orient --case survey.toml -o processed.h5",
      .run = run_process};
}

}  // namespace anisovsp::drivers
