#pragma once

#include "earth.hpp"
#include "survey/acquisition.hpp"
#include "terms.hpp"

namespace anisovsp::layered {

/// The sources, or the points that receivers read, on one plane of the earth.
struct Level {
  Index plane = 0;
  std::vector<Term> terms{};
  /// Positions among the shots, or among the probes.
  std::vector<Index> members{};
};

/// A point that receivers read: a geophone's or a hydrophone's place, or an end of a fibre's gauge.
struct Probe {
  /// What one trace takes from the point.
  struct Tap {
    Index channel = 0;  ///< the receiver's number times its count of components, plus the component
    TermWeights weights;
  };

  survey::Point position;
  std::vector<Tap> taps{};
};

/// A source level and a receiver level. The response of each receiver term to each source term is
/// one entry of a long vector, from `first_entry` on with the source's terms running fastest.
struct LevelPair {
  Index source = 0;
  Index receiver = 0;
  Index first_entry = 0;
  Index entries = 0;
};

/// A survey sorted by depth, since in flat layers all points of one depth share their plane waves.
struct Stations {
  Stations(const survey::Acquisition& survey, const Earth& earth);

  Index pair_number(Index source, Index receiver) const {
    return source * std::ssize(receivers) + receiver;
  }
  const LevelPair& pair(Index source, Index receiver) const {
    return pairs[pair_number(source, receiver)];
  }
  Index entries() const { return pairs.back().first_entry + pairs.back().entries; }

  /// From the top down.
  std::vector<Level> sources;
  std::vector<Level> receivers;
  std::vector<LevelPair> pairs;
  /// For each of a shot's forces, or for its one mechanism.
  std::vector<TermWeights> source_weights;
  std::vector<Probe> probes;
  /// The traces of one force of one shot.
  Index channels = 0;
};

/// Of every source, and of every point that a receiver reads.
std::vector<double> station_depths(const survey::Acquisition& survey);

}  // namespace anisovsp::layered
