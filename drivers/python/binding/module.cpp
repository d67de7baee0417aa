#include "anisovsp/core/error.hpp"
#include "anisovsp/core/version.hpp"
#include "conversions.hpp"
#include "parallel/cancellation.hpp"
#include "parallel/embedding.hpp"
#include "parts.hpp"

namespace anisovsp::python {
namespace {

void raise_own_error(const char* name, const std::exception& error) {
  const py::object type = py::module_::import("anisovsp._errors").attr(name);
  PyErr_SetObject(type.ptr(), text_of(error.what()).ptr());
}

void translate_exception(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const parallel::Cancelled&) {
    PyErr_SetNone(PyExc_KeyboardInterrupt);
  } catch (const core::InputError& error) {
    raise_own_error("InputError", error);
  } catch (const core::Error& error) {
    raise_own_error("Error", error);
  }
}

}  // namespace
}  // namespace anisovsp::python

PYBIND11_MODULE(_native, module) {
  using namespace anisovsp;
  module.attr("version") = std::string(core::version());
  pybind11::register_local_exception_translator(python::translate_exception);
  Py_AtExit(parallel::end_mpi_for_host);
  python::bind_declarations(module);
  python::bind_performing(module);
  python::bind_stiffness(module);
}
