#pragma once

#include "command.hpp"

namespace anisovsp::drivers {

Command checkshot_command();

}  // namespace anisovsp::drivers
