#pragma once

#include <span>
#include <vector>

namespace anisovsp::signal {

/// The value that `share` of the values lie below. There must be at least one.
double quantile(std::vector<double> values, double share);

/// The mean without the extreme values, `share` of them in all and half of that from each end.
/// It sorts the values, of which there must be at least one.
double trimmed_mean(std::span<double> values, double share);

}  // namespace anisovsp::signal
