#include "process_steps.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"

namespace anisovsp::stage {
namespace {

struct StepKind {
  std::string name;
  std::vector<std::string> keys;
  Work (*read)(const core::Settings&);
};

Work read_band_pass(const core::Settings& step) {
  const std::vector<double> corners = step.numbers("corners");
  return process::BandPass{{corners[0], corners[1], corners[2], corners[3]}};
}

Work read_mute(const core::Settings& step) {
  if (step.has("before") == step.has("after")) {
    step.reject("kind", "a mute takes either 'before' or 'after'");
  }
  return process::Mute{step.has("before"), step.number(step.has("before") ? "before" : "after"),
                       step.optional_number("speed"), step.optional_number("taper").value_or(0.02)};
}

Work read_remove_p(const core::Settings& step) {
  const process::RemoveP usual;
  return process::RemoveP{step.has("levels") ? step.integer("levels") : usual.levels,
                          step.optional_number("trim").value_or(usual.trim)};
}

Work read_separate(const core::Settings& step) {
  const process::Separate usual;
  return process::Separate{step.text("keep") == "down",
                           step.has("levels") ? step.integer("levels") : usual.levels,
                           step.optional_number("slowest").value_or(usual.slowest)};
}

Work read_clean(const core::Settings& step) {
  const auto wants = [&](std::string_view fault) {
    return !step.has("only") || step.text("only") == fault;
  };
  return process::Cleaning{.spikes = wants("spikes"),
                           .drift = wants("drift"),
                           .hum = wants("hum"),
                           .bad_channels = wants("channels"),
                           .polarity = wants("polarity")};
}

const std::vector<StepKind>& step_kinds() {
  using Table = const core::Settings&;
  static const std::vector<StepKind> kinds = {
      {"bandpass", {"corners"}, read_band_pass},
      {"resample",
       {"sample"},
       [](Table step) -> Work { return process::Resample{step.number("sample")}; }},
      {"gain", {"power"}, [](Table step) -> Work { return process::Gain{step.number("power")}; }},
      {"mute", {"before", "after", "speed", "taper"}, read_mute},
      {"remove_p", {"levels", "trim"}, read_remove_p},
      {"separate", {"keep", "levels", "slowest"}, read_separate},
      {"orient", {}, [](Table) -> Work { return process::Orient{}; }},
      {"alford", {}, [](Table) -> Work { return process::Alford{}; }},
      {"clean", {"only"}, read_clean},
  };
  return kinds;
}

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

}  // namespace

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
      Option(Kind::text, "only", "clean: the one fault to put right; all if left out")
          .one_of({"spikes", "drift", "hum", "channels", "polarity"}),
  };
}

std::vector<ListedStep> read_steps(const core::Settings& options) {
  std::vector<ListedStep> steps;
  std::ranges::transform(options.tables("step"), std::back_inserter(steps), read_step);
  const auto lists = [&](std::string_view name) {
    return std::ranges::count(steps, name, &ListedStep::name) > 0;
  };
  if (options.flag("orient") && !lists("orient")) {
    // Orientation needs clean records, so it follows the steps of cleaning that the list opens
    // with.
    const auto first_other =
        std::ranges::find_if(steps, [](const ListedStep& step) { return step.name != "clean"; });
    steps.insert(first_other, {"orient", options.place("orient"), process::Orient{}});
  }
  if (steps.empty()) {
    throw core::InputError(
        "{}: nothing to do: give --orient, or --case with [[process.step]] tables",
        options.place());
  }
  if (steps.front().name != "clean" && !options.flag("no_clean")) {
    // Any step would hide clipping, so that is looked for first. Orientation finds reversed
    // channels itself, among the other faults of a tool's wiring.
    const bool repairs = lists("orient") && !lists("clean");
    steps.insert(steps.begin(), {"", options.place(),
                                 process::Cleaning{.spikes = repairs,
                                                   .drift = repairs,
                                                   .hum = repairs,
                                                   .bad_channels = repairs,
                                                   .polarity = false}});
  }
  for (ListedStep& step : steps) {
    if (auto* cleaning = std::get_if<process::Cleaning>(&step.work)) {
      cleaning->mains = options.optional_number("mains");
    }
  }
  return steps;
}

}  // namespace anisovsp::stage
