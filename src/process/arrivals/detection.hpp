#pragma once

#include <optional>
#include <vector>

#include "record.hpp"

/// Detection by the ratio r of the envelope's energy to its mean over the periods before, as in a
/// trigger on short-term over long-term averages (Allen, 1978). The energy of Gaussian noise in n
/// channels has a gamma distribution, so the chance P of so large a ratio is about
///
///     -ln P = n (r - 1 - ln r) + ln(sqrt(2 pi n) (r - 1)).
namespace anisovsp::process {

/// A peak of the envelope that may be a wave setting in.
struct EnvelopePeak {
  Index sample = 0;
  double surprise = 0;    ///< minus the logarithm of the chance that noise alone is so loud
  bool is_clear = false;  ///< too loud for noise, with no other level to speak for it
};

/// What stands out of the noise in one record. Each component counts in units of its own noise, and
/// a peak must also be louder than what comes before it, which a wave's own coda is not.
struct Detection {
  explicit Detection(const Record& record);

  std::optional<Index> first_clear_peak() const;

  Vector3 noise;  ///< the mean energy of one channel of each component; 0 if it is dead
  std::vector<EnvelopePeak> peaks;  ///< in order of time
};

}  // namespace anisovsp::process
