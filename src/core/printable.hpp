#pragma once

#include <string>

namespace anisovsp::core {

/// The text on one line, with anything that a terminal would act on made visible.
std::string printable(const std::string& text);

}  // namespace anisovsp::core
