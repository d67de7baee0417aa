#pragma once

#include "anisovsp/io/imported_survey.hpp"

namespace anisovsp::io {

/// Puts the ties in order along the fibre. Refuses them unless md then only rises or only falls.
FibreDepths in_order_along_fibre(FibreDepths depths);

/// A file's calibration may include a lead-in of one depth, rows with no value, and the way back up
/// a looped fibre. This leaves the run of ties, in order, that covers the most of the well.
void keep_longest_leg(std::vector<FibreTie>& ties);

/// By straight lines between ties that are in order, and nothing beyond their ends. With a lone
/// tie, a metre of fibre is a metre down the well.
std::optional<double> measured_depth_along(const std::vector<FibreTie>& ties, double along);

}  // namespace anisovsp::io
