#pragma once

#include <cstdint>

namespace anisovsp::io {

/// The fingerprint of a larger file is that of its size and its time of change.
inline constexpr std::uintmax_t most_bytes_fingerprinted = 64U << 20U;

}  // namespace anisovsp::io
