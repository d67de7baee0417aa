#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <filesystem>
#include <string>

#include "anisovsp/core/option.hpp"
#include "io/source.hpp"

/// Between Python's objects and the library's. The package has brought the former into a few plain
/// types, and all of these need the GIL.
namespace anisovsp::python {

namespace py = pybind11;

/// Bytes that are not UTF-8, as in some files' names, pass both ways unchanged.
std::string bytes_of(const py::handle& text);
py::str name_of(const std::filesystem::path& path);
/// For reading: such bytes become U+FFFD.
py::str text_of(const std::string& bytes);

/// Of nested dicts and lists. Messages name an entry as `place['key'][0]`.
core::Value value_of(const py::handle& object, const std::string& place);
/// Of a dict, where messages name only the place and the key, as for keywords.
core::Value keywords_of(const py::dict& keywords, const std::string& place);

/// Copies a list of (name, array, attributes).
io::Source source_in_memory(const py::str& name, const py::list& arrays,
                            const py::dict& attributes);
/// A list of (name, array or None, shape, attributes), and the attributes of the whole. The arrays
/// take over the memory of the source, which nothing else may use afterwards.
py::tuple contents_of(const io::Source& source);

}  // namespace anisovsp::python
