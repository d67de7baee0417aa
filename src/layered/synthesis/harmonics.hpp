#pragma once

#include <unsupported/Eigen/FFT>

#include "layered/stack/response.hpp"

namespace anisovsp::layered {

/// The response to one wavenumber as a Fourier series in its azimuth.
struct Harmonics {
  /// A row for each entry, and the columns 0, 1, 2 ... -2, -1.
  Eigen::MatrixXcd series;
  /// For each pair of levels, the last harmonic that is worth summing.
  std::vector<Index> highest;

  Complex at(Index entry, Index harmonic) const {
    return series(entry, harmonic < 0 ? harmonic + series.cols() : harmonic);
  }
};

/// Finds the series for one wavenumber after another, each from as many azimuths as it needs.
class AzimuthSampler {
 public:
  /// The last harmonics of a pair of levels must be below `tolerance` of its largest response so
  /// far.
  AzimuthSampler(const Earth& earth, const Stations& stations, Rocks& rocks, double tolerance);

  /// Only the entries of the pairs in reach are set.
  void find(double wavenumber, const Reach& reach, Harmonics& harmonics);

 private:
  /// It returns the highest harmonic that is above the tolerance.
  Index transform(Index pair, double wavenumber, Harmonics& harmonics);

  const Stations& stations_;
  Rocks& rocks_;
  Response response_;
  bool is_vti_;
  double tolerance_;
  Index azimuths_;
  std::vector<double> largest_energy_;
  Eigen::FFT<double> fourier_;
  Eigen::VectorXcd samples_;
  Eigen::VectorXcd series_;
  Eigen::ArrayXd energies_;
};

}  // namespace anisovsp::layered
