#pragma once

#include "command.hpp"

/// Each command's computation, from data to data. Each is defined in the file of its name.
namespace anisovsp::stage {

Command model_command();
Command events_command();
Command traveltimes_command();

Command info_command();
Command import_command();
Command export_command();

Command process_command();
Command compare_command();
Command measure_command();

Command invert_command();
Command vti_command();
Command split_command();
Command tomo_command();
Command checkshot_command();

Command tensor_command();
Command design_command();
Command sweep_command();

}  // namespace anisovsp::stage
