#pragma once

#include <filesystem>

#include "anisovsp/core/option.hpp"

namespace anisovsp::io {

/// The tables of a TOML file, each value with its line. `core::Settings` checks them.
core::Value read_case(const std::filesystem::path& path);

}  // namespace anisovsp::io
