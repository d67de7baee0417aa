#pragma once

#include <string>

namespace anisovsp::core {

std::string version();
/// Of the source that was built; "unknown" outside a git checkout.
std::string commit();
/// The compiler and the libraries of the build with their versions, a line for each.
std::string built_with();

}  // namespace anisovsp::core
