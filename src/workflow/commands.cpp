#include "anisovsp/core/error.hpp"
#include "own_commands.hpp"
#include "stage/stages.hpp"

namespace anisovsp::workflow {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      init_command(),                // a case to start from
      run_command(),                 // every stage
      stage::model_command(),        // case to gathers
      stage::info_command(),         // what a file holds
      stage::import_command(),       // field files to gathers
      stage::export_command(),       // and back
      stage::process_command(),      // gathers to gathers
      stage::measure_command(),      // gathers to observations
      stage::checkshot_command(),    // gathers or a table to time against depth
      stage::invert_command(),       // observations to stiffness
      stage::vti_command(),          // or to Thomsen's parameters
      stage::split_command(),        // gathers to a splitting profile
      stage::tomo_command(),         // traveltimes to TI constants
      stage::compare_command(),      // modelled against recorded gathers
      stage::tensor_command(),       // a given stiffness
      stage::design_command(),       // errors before the survey
      stage::sweep_command(),        // errors by simulation
      merge_command(),               // the parts of a sweep
      stage::events_command(),       // case to gathers, for split
      stage::traveltimes_command(),  // case to traveltimes, for tomo
      report_command(),              // results to HTML
  };
  return all;
}

const Command& command_named(const std::string& name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found == commands().end()) {
    throw core::Error("there is no command '{}'", name);
  }
  return *found;
}

const Option& case_schema() {
  static const Option schema = [] {
    std::vector<Option> tables;
    for (const Command& command : commands()) {
      tables.insert(tables.end(), command.sections.begin(), command.sections.end());
      tables.push_back(command.options);
    }
    return Option::table("", "A case file", tables);
  }();
  return schema;
}

}  // namespace anisovsp::workflow
