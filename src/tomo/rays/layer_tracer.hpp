#pragma once

#include <span>
#include <vector>

#include "ray.hpp"
#include "transmission.hpp"

namespace anisovsp::tomo {

/// Exact rays of one wave in flat layers.
class LayerTracer {
 public:
  /// If `picks` are given, only they can be traced, and thousands of layers take far less memory.
  LayerTracer(const Mesh& mesh, std::span<const Sheet> sheets, Arrivals arrivals,
              std::span<const survey::Traveltime> picks = {});

  /// Of the arrivals that a cusp makes, it gives the one nearest to the picked time, or the
  /// earliest if that is NaN.
  Ray trace(const survey::Traveltime& pick) const;

 private:
  /// What the legs of a head wave gather between the first top and some depth.
  struct Passage {
    double delay = 0;
    double offset = 0;
  };
  /// How a head wave passes a row in which a ray may end.
  struct Crossing {
    Passage at_top;
    Descent descent;
  };
  /// The head waves that run in one layer. They reach the rows from `first` to `last`.
  struct Refractor {
    Index first;
    Index last;
    Passage at_side{};
    std::vector<Crossing> crossings{};
  };
  struct End {
    double depth;
    Index row;
  };

  Refractor refractor_in(Index layer) const;
  double thickness_between(Index row, double upper, double lower) const;
  Ray direct(End upper, End lower, double offset, double picked) const;
  Passage passage(Index layer, End end) const;
  Ray head_wave(Index layer, End upper, End lower, double offset) const;
  static void add_leg(Ray& ray, Index row, double p, double q, double sideways, double down);

  const Mesh& mesh_;
  std::span<const Sheet> sheets_;
  /// For each row and one more, in how many of the rows above it a ray may end.
  std::vector<Index> end_rows_above_;
  std::vector<Refractor> refractors_;
};

}  // namespace anisovsp::tomo
