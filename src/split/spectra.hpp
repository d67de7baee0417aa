#pragma once

#include "record.hpp"

namespace anisovsp::split {

/// The frequencies at which records stand above their white noise.
struct Band {
  Index length;  ///< of the padded traces
  core::Range bins;
  double step;       ///< Hz
  double frequency;  ///< Hz, the mean over the signal's power
};

/// The traces are padded by `moveout` seconds, so that a stack does not wrap around.
Band signal_band(std::span<const Record> records, const std::vector<int>& components,
                 double moveout);

/// One or two components of a depth window in a band. The forces follow one another down the rows.
struct Spectra {
  Eigen::ArrayXd omega;                      ///< rad/s, for each row
  Eigen::ArrayXd offsets;                    ///< m below the mean depth, for each column
  std::vector<Eigen::ArrayXXcd> components;  ///< a level to a column
  double independent_share = 1;              ///< of the rows, since padding adds no information

  Index levels() const { return offsets.size(); }
  /// Summed over levels and components, for each row.
  Eigen::ArrayXd power() const;
  /// The products of the components, summed over rows and levels.
  Eigen::Matrix2d energy() const;
  /// What a wave of that slowness and of unit amplitude looks like at each level.
  Eigen::ArrayXXcd plane_wave(double slowness) const;
};

Spectra spectra_of(std::span<const Record> records, const std::vector<int>& components,
                   const Band& band);

/// Takes spectra in the band away from one component's traces.
void subtract(const Eigen::ArrayXXcd& spectra, const Band& band, int component, Record& record);

}  // namespace anisovsp::split
