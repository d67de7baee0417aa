#pragma once

#include "event.hpp"
#include "split/findings.hpp"

/// Splitting from one event, by a search over the fast azimuth and the delay. With C the covariance
/// of the two components once the delay is undone, the misfit is
///
///     the smaller eigenvalue of C    (Silver and Chan, 1991), or
///     1 - C12^2 / (C11 C22)          (Bowman and Ando, 1987).
///
/// With n degrees of freedom, the 95% region holds the misfits up to 0.05^(-2 / (n - 2)) times the
/// least.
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
