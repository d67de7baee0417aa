#pragma once

#include "split/record.hpp"

/// The azimuthal velocity spectrum of Pevzner, Gurevich and Urosevic (2011). In one time window,
///
///     C(speed, azimuth) = sum_j (sum_i D_ij)^4 / (M sum_j sum_i D_ij^2),
///
/// where D_ij is sample j of level i, of M, turned to the azimuth and moved out at the speed.
namespace anisovsp::split {

/// That spectrum, their equation 2, summed over time: a row for each speed and
/// a column for each azimuth. The time windows are 2 `hop` samples long, and start `hop` apart from
/// the top level's first sample on. Traces are read between samples by a cubic, and are zero beyond
/// their ends.
Eigen::MatrixXd azimuthal_spectrum(const Record& record, const std::vector<double>& speeds,
                                   const std::vector<double>& azimuths, Index hop);

}  // namespace anisovsp::split
