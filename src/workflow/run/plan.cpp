#include "plan.hpp"

namespace anisovsp::workflow {
namespace {

class Planner {
 public:
  Planner(const core::Settings& study, std::filesystem::path folder)
      : study_(study), folder_(std::move(folder)) {}

  Plan plan() && {
    add_source();
    if (!gathers_.empty()) {
      add_steps_on_gathers();
    }
    add_measuring();
    add_estimates();
    add_comparison();
    add_checkshot_of_table();
    add_other_sources();
    for (const std::string command : {"design", "sweep"}) {
      if (study_.has(command)) {
        add({command, {}, command + ".h5"});
      }
    }
    list_omissions();
    return std::move(plan_);
  }

 private:
  bool has_any(std::initializer_list<const char*> tables) const {
    return std::ranges::any_of(tables, [&](const char* table) { return study_.has(table); });
  }

  bool runs(const std::string& command) const {
    return std::ranges::count(plan_.steps, command, &Step::command) > 0;
  }

  bool checkshot_needs_gathers() const {
    return study_.has("checkshot") && !study_.table("checkshot").has("table");
  }

  // A step that rests on an optional one is optional too.
  void add(Step step) {
    for (const Step& earlier : plan_.steps) {
      step.is_optional = step.is_optional || (earlier.is_optional && step.reads(earlier.output));
    }
    plan_.steps.push_back(std::move(step));
  }

  void add_optional(Step step) {
    step.is_optional = true;
    add(std::move(step));
  }

  void add_source() {
    if (has_any({"import", "events"})) {
      gathers_ = "gathers.h5";
      add({study_.has("import") ? "import" : "events", {}, gathers_});
      return;
    }
    plan_.is_synthetic = true;
    if (study_.has("traveltimes")) {
      add_synthetic_times();
      return;
    }
    if (study_.table("tensor").has("observations")) {
      study_.table("tensor").reject("observations", "a run names its own files; leave this out");
    }
    if (study_.has("tensor") && !study_.has("time")) {
      observations_ = "observations.csv";
      inverts_by_default_ = true;
      add({"tensor", {}, "tensor.h5", {{"observations", folder_ / observations_}}});
    } else if (study_.has("time") || !has_any({"design", "sweep", "checkshot"})) {
      gathers_ = "gathers.h5";
      add({"model", {}, gathers_});
    }
  }

  void add_synthetic_times() {
    times_ = "times.csv";
    add({"traveltimes", {}, times_});
    add({"tomo", {times_}, "tomography.h5"});
    const bool wants_gathers =
        checkshot_needs_gathers() ||
        has_any({"model", "process", "split", "export", "measure", "invert", "vti"});
    if (study_.has("time") && wants_gathers) {
      gathers_ = "gathers.h5";
      add_optional({"model", {}, gathers_});
    }
  }

  Step checkshot_on(const std::string& input) const {
    Step step{"checkshot", {input}, "checkshot.h5", {{"write_layers", folder_ / "layers.csv"}}};
    if (study_.table("checkshot").has("sonic")) {
      step.flags["write_log"] = folder_ / "calibrated.las";
    }
    return step;
  }

  void add_steps_on_gathers() {
    if (study_.has("process")) {
      add({"process", {gathers_}, "processed.h5", {{"write_tools", folder_ / tools_name}}});
      gathers_ = "processed.h5";
    }
    if (study_.has("export")) {
      add_optional({"export", {gathers_}, "gathers.sgy"});
    }
    if (checkshot_needs_gathers()) {
      add(checkshot_on(gathers_));
    }
    if (study_.has("split")) {
      add({"split", {gathers_}, "splitting.h5"});
    }
    if (study_.has("tomo") && times_.empty()) {
      times_ = "times.csv";
      add({.command = "measure",
           .inputs = {gathers_},
           .output = times_,
           .flags = {{"traveltimes", "true"}},
           .ignored_keys = {"traveltimes", "write_statics"}});
      add({"tomo", {times_}, "tomography.h5"});
    }
  }

  // Slownesses come from the gathers or, failing those, from synthetic times.
  void add_measuring() {
    const std::string& input = gathers_.empty() ? times_ : gathers_;
    if (input.empty()) {
      return;
    }
    Step step{"measure", {input}, "observations.csv", {{"write_picks", folder_ / picks_name}}};
    const bool is_asked_for =
        has_any({"invert", "vti"}) || (study_.has("measure") && !runs("measure"));
    if (times_.empty()) {
      inverts_by_default_ = is_asked_for || !has_any({"split", "checkshot"});
    } else {
      step.is_optional = true;
      step.ignored_keys = {"traveltimes"};
    }
    if (runs("measure")) {
      step.alias = "observations";
      if (study_.table("measure").has("write_picks")) {
        step.ignored_keys.emplace_back("write_picks");
        step.flags.clear();
      }
    }
    if (is_asked_for || inverts_by_default_) {
      observations_ = step.output;
      add(std::move(step));
    }
  }

  void add_estimates() {
    if (observations_.empty()) {
      return;
    }
    if (study_.has("vti")) {
      add({"vti", {observations_}, "vti.h5"});
    }
    if (study_.has("invert") || (inverts_by_default_ && !study_.has("vti"))) {
      add({"invert", {observations_}, "estimates.h5"});
    }
  }

  void add_comparison() {
    if (!study_.has("compare") || gathers_.empty()) {
      return;
    }
    if (!runs("invert") || !study_.table("invert").has("density")) {
      const std::string need = "needs [invert] with a density, to model the estimated rock";
      if (!runs("traveltimes")) {
        study_.reject("compare", need);
      }
      plan_.omissions.push_back({"compare", "it " + need});
      return;
    }
    add({.command = "model",
         .inputs = {},
         .output = "remodelled.h5",
         .medium = "estimates.h5",
         .alias = "remodel"});
    add({"compare", {gathers_, "remodelled.h5"}, "comparison.h5"});
  }

  void add_checkshot_of_table() {
    if (const core::Settings own = study_.table("checkshot"); own.has("table")) {
      add(checkshot_on(std::filesystem::absolute(own.path("table"))));
    } else if (study_.has("checkshot") && !runs("checkshot")) {
      study_.reject("checkshot", "needs gathers from [import] or from modelling, or else a table");
    }
  }

  // These make data of their own, which no later step reads.
  void add_other_sources() {
    const std::vector<Step> sources = {{"events", {}, "events.h5"},
                                       {"model", {}, "modelled.h5"},
                                       {"traveltimes", {}, "synthetic-times.csv"},
                                       {"tensor", {}, "tensor.h5"}};
    for (const Step& step : sources) {
      if (study_.has(step.command) && !runs(step.command)) {
        add_optional(step);
      }
    }
  }

  static std::string reason_to_omit(const std::string& table) {
    if (table == "init" || table == "info" || table == "merge") {
      return "it is a command of its own, and no stage of a run";
    }
    if (table == "invert" || table == "vti") {
      return "it needs observations, which come from [import], [time], [tensor] or [traveltimes]";
    }
    return "it needs gathers, which come from [import], or from modelling with [time]";
  }

  void list_omissions() {
    for (const Command& command : commands()) {
      const std::string& table = command.name();
      const bool is_dealt_with = table == "run" || table == "report" || runs(table) ||
                                 std::ranges::count(plan_.omissions, table, &Omission::table) > 0;
      if (study_.has(table) && !is_dealt_with) {
        plan_.omissions.push_back({table, reason_to_omit(table)});
      }
    }
  }

  const core::Settings& study_;
  std::filesystem::path folder_;
  Plan plan_;
  /// The files that the steps so far have made; empty if there is none.
  std::string gathers_;
  std::string times_;
  std::string observations_;
  bool inverts_by_default_ = false;
};

}  // namespace

Plan plan_of(const core::Settings& study, const std::filesystem::path& folder) {
  return Planner(study, folder).plan();
}

}  // namespace anisovsp::workflow
