#pragma once

#include "event.hpp"
#include "split/findings.hpp"

namespace anisovsp::split {

/// The fast azimuth and the delay whose undoing leaves the most linear motion: by the smaller
/// eigenvalue of its covariance, or by the correlation of the two waves. The other of the two
/// methods is run as well, since they disagree in a typical way on a null (Wuestefeld et al.,
/// 2010). The grid's azimuths go once round from 0, and its delays rise evenly from 0.
void linearise(const Event& event, Method method, const Profile& grid, Finding& found);

/// Wuestefeld's Q: 1 where the two methods agree, and -1 where rotation-correlation finds no delay
/// at 45 degrees from the eigenvalue method's azimuth.
double quality_index(double azimuth_difference, double delay_ratio);

}  // namespace anisovsp::split
