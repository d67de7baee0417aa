#pragma once

#include <span>

#include "offsets.hpp"

namespace anisovsp::layered {

/// The real and the imaginary parts of a function, with a column for each radius.
using RadialValues = Eigen::Matrix<double, 2, Eigen::Dynamic, Eigen::RowMajor>;

/// The weights of the sum over wavenumber, J_m(k r) k dk / 2 pi, which serve every frequency.
class BesselWeights {
 public:
  /// The band must outlive it.
  BesselWeights(const OffsetBand& band, const Sampling& sampling);

  /// The columns that sums need for so many radii, since they are made in whole blocks.
  static Index padded(Index radii);
  /// Adds the values of the wavenumbers from `first` on, times their weights at those radii.
  void add_sums(Index order, Index first, std::span<const Complex> values, core::Range radii,
                RadialValues& sums);

 private:
  /// A row for each wavenumber and a column for each radius.
  using Table = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

  void add_next_order();

  const OffsetBand* band_;
  Sampling sampling_;
  std::vector<Table> by_order_;
};

}  // namespace anisovsp::layered
