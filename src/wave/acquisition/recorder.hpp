#pragma once

#include <map>
#include <vector>

#include "point_stencil.hpp"
#include "pressure_filter.hpp"
#include "wave/plan/shooting.hpp"
#include "wave/plan/timeline.hpp"

namespace anisovsp::wave {

/// The records of one station's probes. Each rank keeps its share of those that reach its block.
class Recorder {
 public:
  Recorder(const Plan& plan, const ShootingScheme& scheme, const Station& station,
           const Storage& storage, Index records);

  void record(const Block& block, Index record);
  /// Collective. Adds up the ranks' shares, and gives `write` the traces of the station's n-th
  /// run.
  void deliver(Index run, const PressureFilter& filter, const Resampler& resampler,
               const parallel::Communicator& ranks, const survey::TraceWriter& write) const;

  /// This rank's shares of the records so far.
  void save(std::ostream& stream) const;
  /// Takes over what any rank saved, whatever block that had.
  void inherit(std::istream& stream);

 private:
  /// One trace of one probe.
  struct Channel {
    Index number;  ///< among all the station's channels
    PointStencil stencil;
    std::vector<float> records;
  };

  std::vector<float> shares_of(const Range& probes) const;

  const Plan& plan_;
  const ShootingScheme& scheme_;
  std::vector<Probe> probes_;
  Index per_probe_;  // channels
  Index records_;
  std::vector<Channel> channels_;
  std::map<Index, std::vector<float>> inherited_;  // by channel number
};

}  // namespace anisovsp::wave
