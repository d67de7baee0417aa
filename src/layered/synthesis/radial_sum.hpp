#pragma once

#include "bessel.hpp"
#include "harmonics.hpp"
#include "problem.hpp"

namespace anisovsp::layered {

/// The field of one group of paths at one frequency. With g_n(k) the harmonics of the response of a
/// term of order a to one of order b, and m = n + a + b, it is at the offset r and the azimuth
/// theta
///
///     sum over n of (-i)^|m| exp(i m theta) integral of g_n(k) J_|m|(k r) k dk / 2 pi.
class RadialSum {
 public:
  RadialSum(const Problem& problem, const PathGroup& group);

  /// Adds the wavenumbers from `first` on, one for each of the harmonics.
  void add(Index first, std::span<const Harmonics> harmonics, const Cutoffs& cutoffs,
           BesselWeights& bessel);
  /// Adds the group's share to the traces' values.
  void deliver(std::span<Complex> traces) const;

 private:
  /// One integral of the sum above.
  struct Row {
    Index entry;  ///< among the pair's
    Index harmonic;
    Index order;  ///< m
  };

  void add_rows_to(Index highest_order);
  void sum_over_orders(Complex bearing, const Eigen::VectorXd& integrals,
                       Eigen::VectorXcd& entries) const;
  void read_path(const Path& path, const Eigen::VectorXcd& entries,
                 std::span<Complex> traces) const;

  const Problem& problem_;
  const PathGroup& group_;
  const LevelPair& pair_;
  /// Of each entry, a + b.
  std::vector<Index> shifts_;
  /// By rising |m|, with the first row of each and the end of the last.
  std::vector<Row> rows_;
  std::vector<Index> first_rows_{0};
  /// Of each row, at the group's radii.
  std::vector<RadialValues> integrals_;
};

}  // namespace anisovsp::layered
