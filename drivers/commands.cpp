#include "command.hpp"

namespace anisovsp::drivers {

// Each is defined in the file of its name.

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {};
  return all;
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
