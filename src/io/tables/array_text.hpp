#pragma once

#include <string>

#include "io/source.hpp"

/// Arrays as the text of a table, so that they meet the very reader and checks of a file. Numbers
/// keep every digit.
namespace anisovsp::io {

bool is_matrix(const Arrays& arrays);

/// Columns below a header of one line, or a matrix with none. Refuses columns of unlike lengths.
std::string arrays_as_text(const std::string& name, const Arrays& arrays);

/// The columns of an estimate's results, as its CSV file would hold them.
std::string results_as_text(const Source& source);

}  // namespace anisovsp::io
