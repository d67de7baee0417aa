#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anisovsp/signal/wavelet.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

/// What is shot and what is recorded, in m and s. It knows nothing of how a solver works.
struct Acquisition {
  std::vector<Point> sources{};
  std::vector<Point> receivers{};
  std::vector<int> forces{0, 1, 2};      ///< axes, rising
  std::optional<Mechanism> mechanism{};  ///< each shot's one source, in place of the forces
  signal::Wavelet wavelet{};             ///< multiplies the mechanism, or forces of 1 N
  Measurand measurand = Measurand::velocity;
  /// For strain rate: each receiver's gauge, as points along the fibre.
  std::vector<std::vector<Point>> gauges{};
  double duration = 0;
  std::optional<double> sample{};  ///< by default a round tenth of a period or less
};

/// Throws an InputError, which names the case key, if the record has too few or too many samples.
GatherLayout layout_of(const Acquisition& survey);

/// Of a record that ends before the slowest direct wave, or whose samples alias the wavelet.
std::vector<std::string> record_warnings(const Acquisition& survey, const GatherLayout& layout,
                                         double longest_traveltime);

}  // namespace anisovsp::survey
