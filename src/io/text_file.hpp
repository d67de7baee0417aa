#pragma once

#include <filesystem>
#include <string>

namespace anisovsp::io {

/// Throws an InputError that says why, unless the path is a file that can be read.
void require_readable(const std::filesystem::path& path);

/// The whole of a text file that a user wrote.
std::string read_text(const std::filesystem::path& path);

}  // namespace anisovsp::io
