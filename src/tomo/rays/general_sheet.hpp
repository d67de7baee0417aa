#pragma once

#include <Eigen/Core>

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::tomo {

/// The slowness surface of P in a rock with any 21 constants, in s/km. It is convex, so with g the
/// group velocity at any one of its points, every slowness s inside it obeys g . s <= 1.
class GeneralSheet {
 public:
  /// What becomes of a plane wave with the horizontal slowness p, going down.
  struct Descent {
    bool is_evanescent = false;
    double q = 0;  ///< vertical slowness
    /// How far its ray goes north and east for each km down. If the wave is evanescent, this is a
    /// vector w with w . p > 1, where every wave that is not has w . p <= 1.
    Eigen::Vector2d slope = Eigen::Vector2d::Zero();
  };

  explicit GeneralSheet(const elastic::Stiffness& stiffness);

  /// No slowness on the surface is longer.
  double slowness_bound() const { return slowness_bound_; }
  Descent descent(const Eigen::Vector2d& p) const;

 private:
  /// Of the wave whose normal lies along that slowness.
  elastic::Vector3 group_velocity(const elastic::Vector3& slowness) const;

  elastic::Stiffness stiffness_;
  elastic::Vector3 vertical_group_velocity_;
  double slowness_bound_;
};

}  // namespace anisovsp::tomo
