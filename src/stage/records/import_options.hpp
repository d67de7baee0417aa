#pragma once

#include "anisovsp/io/imported_survey.hpp"
#include "stage/command.hpp"

namespace anisovsp::stage {

/// The table [import], with its header map.
Option import_schema();

/// Reads the deviation survey too, if one is named.
io::ImportOptions read_import_options(const core::Settings& options);

}  // namespace anisovsp::stage
