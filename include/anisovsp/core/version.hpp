#pragma once

#include <string>

namespace anisovsp::core {

std::string version();

}  // namespace anisovsp::core
