#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "comparison.hpp"
#include "console.hpp"
#include "medium_options.hpp"

namespace anisovsp::drivers {
namespace {

namespace fs = std::filesystem;

// Runs commands one after another, each on the output of the one before.
class StageChain {
 public:
  StageChain(const Invocation& call, std::vector<fs::path> first_inputs)
      : call_(call), inputs_(std::move(first_inputs)) {}

  void add(const std::string& name, const std::string& file) {
    Invocation stage = call_;
    stage.inputs = inputs_;
    stage.output = call_.required_output() / file;
    stage.options = call_.study.table(name);
    stage.reporter = console_reporter(name, call_.ranks);
    Outcome outcome = command_named(name).run(stage);
    if (call_.ranks.is_root()) {
      print_note(outcome.summary);
    }
    results_[name] = std::move(outcome.json);
    inputs_ = {stage.required_output()};
    files_.push_back(file);
  }

  const fs::path& last_output() const { return inputs_.front(); }
  const Json& results() const { return results_; }
  const std::vector<std::string>& files() const { return files_; }

 private:
  const Invocation& call_;
  std::vector<fs::path> inputs_;
  Json results_;
  std::vector<std::string> files_;
};

Outcome plan_only(const Invocation& call) {
  const Command& model = command_named("model");
  core::Value options = call.study.has("model") ? call.study.value("model") : core::Value{};
  options.set(model.options.member("dry_run").parse("true"));
  Invocation stage = call;
  stage.options = core::Settings(model.options, options);
  return model.run(stage);
}

void make_results_folder(const Invocation& call) {
  call.ranks.on_root([&] {
    std::error_code failure;
    fs::create_directories(call.required_output(), failure);
    if (failure) {
      throw core::InputError("{}: cannot be made a folder: {}", call.required_output().string(),
                             failure.message());
    }
  });
}

const Json& level_to_show(const Json& levels, const core::Settings& options) {
  if (!options.has("depth")) {
    return levels.at(levels.size() / 2);
  }
  return *std::ranges::min_element(levels, {}, [&](const Json& level) {
    return std::abs(level.at("depth").get<double>() - options.number("depth"));
  });
}

Outcome show_level(const Invocation& call, const Json& results, const fs::path& gathers_path) {
  const Json& level = level_to_show(results.at("invert").at("levels"), call.options);
  const io::GathersReader gathers(gathers_path);
  const std::vector<survey::Point>& receivers = gathers.layout().receivers;
  const auto receiver = std::ranges::min_element(receivers, {}, [&](const survey::Point& point) {
    return std::abs(point.z() - level.at("depth").get<double>());
  });
  std::optional<survey::Rock> truth;
  if (results.contains("model")) {
    truth = modelled_rock(read_medium(call.study), results.at("model"), *receiver);
  }
  const report::ConstantsAtDepth constants = constants_of_level(level, truth);
  const auto read = [&](const survey::TraceSelection& part) { return gathers.read(part); };
  io::write_text(call.required_output() / "gathers.png",
                 report::gathers_picture(gathers.layout(), read, receiver - receivers.begin()));
  io::write_text(call.required_output() / "constants.png", report::constants_picture(constants));
  return comparison_outcome(constants, truth);
}

Outcome run_stages(const Invocation& call) {
  if (call.options.flag("dry_run") || call.study.table("model").flag("dry_run")) {
    return plan_only(call);
  }
  make_results_folder(call);
  StageChain chain(call, call.inputs);
  chain.add("model", "gathers.h5");
  const fs::path gathers = chain.last_output();
  chain.add("measure", "observations.csv");
  chain.add("invert", "estimates.h5");

  Outcome outcome{"", chain.results()};
  call.ranks.on_root([&] {
    const Outcome shown = show_level(call, chain.results(), gathers);
    outcome.json["shown"] = shown.json;
    outcome.summary =
        fmt::format("{}Results are in {}: {}, gathers.png and constants.png.\n", shown.summary,
                    printable(call.required_output().string()), fmt::join(chain.files(), ", "));
  });
  return outcome;
}

}  // namespace

Command run_command() {
  return {
      .options = Option::table(
          "run", "Take a case through model, measure and invert",
          {Option(Kind::flag, "dry_run", "Print the plan of the modelling and stop"),
           Option(Kind::number, "depth", "The level to print and draw; by default the middle one")
               .unit("m")}),
      .input = "CASE",
      .output_help = "A folder for every stage's output",
      .default_output = "results",
      .example = "mpirun -n 2 anisovsp run inputs/quickstart/case.toml -o results",
      .run = run_stages};
}

}  // namespace anisovsp::drivers
