#pragma once

#include <string>
#include <vector>

namespace anisovsp::io {

/// What tables call the waves, in the order of survey::Wave.
inline const std::vector<std::string> observed_waves{"P", "S1", "S2", "SV", "SH", "S"};

}  // namespace anisovsp::io
