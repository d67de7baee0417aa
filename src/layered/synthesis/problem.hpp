#pragma once

#include <algorithm>

#include "layered/model.hpp"
#include "layered/stack/response.hpp"
#include "offsets.hpp"
#include "timeline.hpp"

namespace anisovsp::layered {

/// All of a study that is the same at every frequency.
struct Problem {
  /// The layers must be flat.
  explicit Problem(const Study& study);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  Index forces() const { return std::ssize(stations.source_weights); }
  /// The values of one frequency, in the order shot, force and channel.
  Index traces() const { return std::ssize(layout.sources) * forces() * stations.channels; }

  double reference_frequency;
  survey::GatherLayout layout;
  Earth earth;
  Stations stations;
  Sampling sampling;
  Timeline timeline;
  Offsets offsets;
};

/// Which wavenumbers each part of the survey needs at one frequency.
class Schedule {
 public:
  Schedule(const Problem& problem, const Rocks& rocks, Index frequency);

  const Cutoffs& cutoffs() const { return cutoffs_; }
  Index wavenumbers() const { return std::ranges::max(of_pairs_); }
  Index wavenumbers_of_group(Index group) const { return of_groups_[group]; }
  void find_reach(Index wavenumber, Reach& reach) const;

 private:
  const Problem& problem_;
  Cutoffs cutoffs_;
  std::vector<Index> of_groups_;
  std::vector<Index> of_pairs_;
};

}  // namespace anisovsp::layered
