#pragma once

#include <optional>
#include <string>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/survey/gathers.hpp"

/// Pictures, each returned as the bytes of a PNG file.
namespace anisovsp::report {

/// One receiver's traces from a line of shots through the well: a panel for each force and
/// component, all on one scale.
std::string gathers_picture(const survey::GatherLayout& layout, const survey::TraceReader& read,
                            survey::Index receiver);

/// In km^2/s^2; NaN where a constant is not known.
struct ConstantsAtDepth {
  double depth = 0;
  elastic::Constants estimate;
  elastic::Constants sigma;
  std::optional<elastic::Constants> truth;
};

/// The constants with their errors, and how far they are from the truth if that is known.
std::string constants_picture(const ConstantsAtDepth& constants);

}  // namespace anisovsp::report
