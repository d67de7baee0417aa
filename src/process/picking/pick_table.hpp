#pragma once

#include <span>
#include <vector>

#include "process/types.hpp"

namespace anisovsp::process {

inline bool has_polarization(const Pick& pick) {
  return pick.polarization.allFinite();
}

/// Picks that can be looked up by level and shot.
class PickTable {
 public:
  explicit PickTable(std::vector<Pick> picks);

  std::span<Pick> all() { return picks_; }
  std::span<const Pick> all() const { return picks_; }
  std::span<const Pick> at(Index level) const;
  std::span<const Pick> at(Index level, Index shot) const;

  /// The same wave at a neighbouring level or shot, or null. S1 and S2 trade places across a
  /// singularity, so S waves are followed by polarization where there is one.
  const Pick* follow(const Pick& pick, Index level, Index shot) const;

 private:
  std::vector<Pick> picks_;
};

}  // namespace anisovsp::process
