#pragma once

#include <string>

#include "anisovsp/survey/results.hpp"

namespace anisovsp::invert {

/// The unit and the meaning of a `Quantity` of that name.
survey::Label label_of(const std::string& name);

}  // namespace anisovsp::invert
