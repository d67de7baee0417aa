#pragma once

#include "anisovsp/solver/sparse.hpp"
#include "freedom.hpp"

namespace anisovsp::tomo {

/// What is asked of a model besides fitting the times: that it be smooth, and, very weakly, near a
/// typical isotropic rock. The second decides only what the rays leave open.
class Penalty {
 public:
  Penalty(const Mesh& mesh, const Freedom& freedom, const Smoothing& smoothing, bool is_smooth,
          Rock typical);

  /// The derivatives of `misfits` by the unknowns.
  solver::SparseRows rows(double weight) const;
  Eigen::VectorXd misfits(const Rocks& rocks, double weight) const;
  /// The sum of the squared differences between neighbours, at a weight of one.
  double roughness(const Rocks& rocks) const;

 private:
  void join(Index cell, Index other, double strength, const Smoothing& smoothing);

  const Freedom& freedom_;
  Rock typical_;
  Index cells_;
  RockMatrix damping_;
  solver::SparseRows differences_;
};

}  // namespace anisovsp::tomo
