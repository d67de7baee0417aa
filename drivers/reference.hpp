#pragma once

#include <string>

namespace anisovsp::drivers {

/// Every case key and flag, as the Markdown of docs/options.md.
std::string option_reference();

}  // namespace anisovsp::drivers
