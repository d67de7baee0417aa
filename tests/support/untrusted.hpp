#pragma once

#include <string_view>

/// What the fuzzers and the property tests do with arbitrary bytes. Each function returns whether
/// they were accepted. An InputError is a refusal; a broken promise is a std::logic_error.
namespace anisovsp::testing {

/// Describes them as traces of any format, and imports them with and without a header map.
bool try_as_traces(std::string_view bytes);

/// Reads them as a table with columns of each kind, as a matrix, as a deviation survey and
/// as the depths of a fibre.
bool try_as_table(std::string_view bytes);

}  // namespace anisovsp::testing
