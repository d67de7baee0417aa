#pragma once

#include "io/traces/trace_file.hpp"

/// SEG-Y has no word for a fibre, so its text header has to say.
namespace anisovsp::io {

/// The line that marks exported traces as a fibre's. A gauge of 0 is not known.
std::string fibre_text_line(double gauge);

/// A fibre, if there is such a line, or one such as "Gauge length: 10 m".
std::optional<StatedFibre> fibre_in_text(const std::vector<std::string>& lines);

}  // namespace anisovsp::io
