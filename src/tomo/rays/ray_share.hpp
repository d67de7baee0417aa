#pragma once

#include <functional>
#include <vector>

#include "ray.hpp"

namespace anisovsp::tomo {

/// The rays that one rank traces.
class RayShare {
 public:
  /// Hears the number of a pick, its ray, and its wave's sheet in every cell.
  using Visitor = std::function<void(Index, Ray&, const std::vector<Sheet>&)>;

  /// Rays in blocks are bent until a step gains less than `least_gain` of their time.
  RayShare(const Mesh& mesh, const survey::Traveltimes& picks, Arrivals arrivals,
           const parallel::Communicator& ranks, double least_gain = 1e-6);

  /// In the order that they are traced.
  const std::vector<Index>& picks() const { return mine_; }
  void trace(const Rocks& rocks, const Visitor& visit) const;

 private:
  const survey::Point& start_of(Index pick) const;
  void trace_image(std::span<const Index> picks, const std::vector<Sheet>& sheets,
                   const Visitor& visit) const;

  const Mesh& mesh_;
  const survey::Traveltimes& picks_;
  Arrivals arrivals_;
  double least_gain_;
  bool starts_at_receivers_;
  std::vector<Index> mine_;
};

/// How many times longer a ray is than its shadow on the plane of an image.
double stretch_of(const Plane& plane, const survey::Traveltime& pick);

/// The different sources or receivers, from the top down.
std::vector<survey::Point> distinct_points(const survey::Traveltimes& picks,
                                           survey::Point survey::Traveltime::* end);
bool is_above(const survey::Point& one, const survey::Point& other);

}  // namespace anisovsp::tomo
