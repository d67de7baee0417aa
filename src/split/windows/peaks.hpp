#pragma once

#include "anisovsp/split/analysis.hpp"

namespace anisovsp::split {

/// Replaces the fit's speeds and azimuths by those of the spectrum's peaks. The fit still says how
/// many waves there are. The peaks are biased where the waves interfere and the fit is not, so each
/// error grows by the distance between the two.
void read_peaks(const Eigen::MatrixXd& spectrum, const std::vector<double>& speeds,
                const Options& options, Window& window);

}  // namespace anisovsp::split
