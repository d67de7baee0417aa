#pragma once

#include <optional>
#include <string_view>

#include "anisovsp/core/range.hpp"

namespace anisovsp::io {

/// What to change on a line, counted from 1, that is not TOML, if it is one of the usual slips.
std::optional<std::string_view> toml_advice(std::string_view text, core::Index line);

}  // namespace anisovsp::io
