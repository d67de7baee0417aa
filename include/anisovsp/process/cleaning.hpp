#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "anisovsp/process/picking.hpp"

namespace anisovsp::process {

/// Which faults of raw records are put right. Clipping is always looked for.
struct Cleaning {
  bool spikes = true;
  bool drift = true;  ///< with constant offsets
  bool hum = true;
  bool bad_channels = true;  ///< dead and noisy traces, which are masked
  bool polarity = true;
  /// Hz, near which hum is looked for. If absent, 50 and 60 are tried.
  std::optional<double> mains{};
};

struct Channel {
  core::Index level = 0;
  core::Index component = 0;
};

/// What was done. The counts are of traces.
struct CleaningSummary {
  core::Index examined = 0;
  core::Index with_spikes = 0;
  core::Index with_drift = 0;
  core::Index with_hum = 0;
  core::Index dead = 0;
  core::Index noisy = 0;
  core::Index clipped = 0;
  std::optional<double> mains{};  ///< Hz, if there was hum
  std::vector<Channel> reversed{};
  /// In order, and with those that the input had.
  std::vector<survey::ClippedSpan> clipped_spans{};
};

/// Cleans gathers as they are read. A trace with no fault comes through bit for bit, and no trace
/// depends on what else is read with it.
class Cleaner {
 public:
  /// Collective. It reads a sample of the gathers, for the faults that one trace cannot show.
  Cleaner(const Gathers& input, const Cleaning& options, const parallel::Communicator& ranks);

  const Gathers& gathers() const { return output_; }
  /// Of all the traces that any rank has read so far. Collective.
  CleaningSummary summary(const parallel::Communicator& ranks) const;

 private:
  class Reader;
  std::shared_ptr<Reader> reader_;
  Gathers output_;
};

/// The gathers, with spans in which they are known to be clipped.
Gathers with_clipping(Gathers gathers, const std::vector<survey::ClippedSpan>& spans);

}  // namespace anisovsp::process
