#include "anisovsp/core/error.hpp"
#include "checkshot.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

// Each is defined in the file of its name.
Command init_command();
Command run_command();
Command model_command();
Command info_command();
Command import_command();
Command export_command();
Command process_command();
Command measure_command();
Command invert_command();
Command vti_command();
Command split_command();
Command tomo_command();
Command compare_command();
Command tensor_command();
Command design_command();
Command sweep_command();
Command merge_command();
Command events_command();
Command traveltimes_command();
Command report_command();

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      init_command(),         // a case to start from
      run_command(),          // every stage
      model_command(),        // case to gathers
      info_command(),         // what a file holds
      import_command(),       // field files to gathers
      export_command(),       // and back
      process_command(),      // gathers to gathers
      measure_command(),      // gathers to observations
      checkshot_command(),    // gathers or a table to time against depth
      invert_command(),       // observations to stiffness
      vti_command(),          // or to Thomsen's parameters
      split_command(),        // gathers to a splitting profile
      tomo_command(),         // traveltimes to TI constants
      compare_command(),      // modelled against recorded gathers
      tensor_command(),       // a given stiffness
      design_command(),       // errors before the survey
      sweep_command(),        // errors by simulation
      merge_command(),        // the parts of a sweep
      events_command(),       // case to gathers, for split
      traveltimes_command(),  // case to traveltimes, for tomo
      report_command(),       // results to HTML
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

}  // namespace anisovsp::drivers
