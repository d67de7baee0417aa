#pragma once

#include <optional>
#include <span>
#include <vector>

#include "process/types.hpp"

/// Lines in the spectrum, by Hann-tapered periodograms averaged over traces (Welch, 1967). The
/// prominence of a frequency is its power over the mean power on the louder side of it.
namespace anisovsp::process {

struct Hum {
  double mains = 0;              ///< Hz
  std::vector<int> harmonics{};  ///< the multiples that show, rising from 1
};

/// Looks for the lines of the mains in the spectra of a sample of traces.
class HumSearch {
 public:
  explicit HumSearch(const GatherLayout& layout);

  void add(std::span<const float> trace);
  /// Within a few percent of that frequency, or else of 50 or 60 Hz.
  std::optional<Hum> result(std::optional<double> mains) const;

 private:
  double prominence_at(double frequency) const;
  double line_near(double frequency) const;

  Index length_;    // of a padded trace
  double spacing_;  // Hz between bins
  std::vector<float> taper_;
  std::vector<double> prominence_;  // by bin, the power over that beside it, summed over traces
  std::vector<double> power_;       // by bin, each trace's scaled to a sum of 1
  Index traces_ = 0;
};

}  // namespace anisovsp::process
