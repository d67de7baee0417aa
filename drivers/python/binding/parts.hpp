#pragma once

#include <pybind11/pybind11.h>

/// The parts of the module `anisovsp._native`, whose types are in _native.pyi.
namespace anisovsp::python {

void bind_declarations(pybind11::module_& module);
void bind_performing(pybind11::module_& module);
void bind_stiffness(pybind11::module_& module);

}  // namespace anisovsp::python
