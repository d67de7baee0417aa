#pragma once

#include "split/record.hpp"

namespace anisovsp::split {

/// Equation 2 of Pevzner, Gurevich and Urosevic (2011), summed over time: a row for each speed and
/// a column for each azimuth. The time windows are 2 `hop` samples long, and start `hop` apart from
/// the top level's first sample on. Traces are read between samples by a cubic, and are zero beyond
/// their ends.
Eigen::MatrixXd azimuthal_spectrum(const Record& record, const std::vector<double>& speeds,
                                   const std::vector<double>& azimuths, Index hop);

}  // namespace anisovsp::split
