#pragma once

#include <span>

#include "linear_fit.hpp"

namespace anisovsp::checkshot {

/// The standard deviations of a property of the rock, before any data.
struct Variability {
  double layers;      ///< of each layer's mean
  double overburden;  ///< of the rock above the first level, about the layer below it
  double white;       ///< typical, of the mean over 10 m
  double walk;        ///< typical, of the change over 300 m
};

/// Flat, uniform cells, which end at stations and at layer tops. The first is the overburden. It
/// extends upward without end, and the last cell downward.
class Cells {
 public:
  /// The overburden ends at the first station, or at a top between that and the deepest source.
  Cells(std::span<const double> stations, std::span<const double> tops, double deepest_source);

  Index size() const { return std::ssize(bounds_); }
  /// The bottom of each cell.
  const std::vector<double>& bounds() const { return bounds_; }
  Index cell_at(double depth) const;
  /// How much of each cell lies between two depths; negative if the second is the shallower.
  Vector thicknesses(double from, double to) const;
  /// From the nearest bound above a depth to the nearest below, leaving out one that it lies on.
  Interval around(double depth) const;
  /// A running mean of one value in each cell, which does not cross tops or reach the overburden.
  Vector smoothed(const Vector& values, double length) const;
  /// For one unknown in each cell, and then others whose means are 0.
  Prior prior(double mean, const Variability& variability,
              const std::vector<double>& other_sigmas) const;

 private:
  std::vector<double> bounds_;
  std::vector<Index> layers_;  // of each cell, from 0; the overburden has that of the cell below
};

}  // namespace anisovsp::checkshot
