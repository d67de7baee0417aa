// The table of commands and their options, from which the package's functions are written.

#include <pybind11/stl.h>

#include <array>

#include "conversions.hpp"
#include "parts.hpp"
#include "workflow/workflow.hpp"

namespace anisovsp::python {
namespace {

const char* kind_name(const core::Option& option) {
  // In the order of Option::Kind.
  constexpr std::array names{"flag",    "integer", "number", "text",  "path",   "integers",
                             "numbers", "texts",   "paths",  "table", "tables", "points"};
  return names.at(static_cast<std::size_t>(option.kind()));
}

const char* case_input_name(const workflow::Command& command) {
  constexpr std::array names{"never", "if_toml", "always"};
  return names.at(static_cast<std::size_t>(command.case_input));
}

}  // namespace

void bind_declarations(py::module_& module) {
  using core::Option;
  using workflow::Command;
  py::class_<Option>(module, "Option", py::module_local())
      .def_property_readonly("name", &Option::name)
      .def_property_readonly("kind", kind_name)
      .def_property_readonly("help", &Option::help)
      .def_property_readonly("unit", [](const Option& option) { return option.unit(); })
      .def_property_readonly("default", &Option::default_text)
      .def_property_readonly("allowed", &Option::allowed)
      .def_property_readonly("choices", &Option::choices)
      .def_property_readonly("is_written", &Option::is_written)
      .def_property_readonly("members", &Option::members);
  py::class_<Command>(module, "Command", py::module_local())
      .def_property_readonly("name", &Command::name)
      .def_readonly("options", &Command::options)
      .def_readonly("input", &Command::input)
      .def_readonly("input_help", &Command::input_help)
      .def_property_readonly("case_input", case_input_name)
      .def_readonly("takes_many_inputs", &Command::takes_many_inputs)
      .def_readonly("output_help", &Command::output_help)
      .def_readonly("default_output", &Command::default_output)
      .def_readonly("needs_file", &Command::needs_file);
  module.def("commands", workflow::commands, py::return_value_policy::reference);
  module.def("case_schema", workflow::case_schema, py::return_value_policy::reference);
}

}  // namespace anisovsp::python
