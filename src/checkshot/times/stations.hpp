#pragma once

#include <functional>

#include "arrivals.hpp"
#include "linear_fit.hpp"

namespace anisovsp::checkshot {

/// What one arrival says: its misfit, and the derivatives of its prediction.
struct Row {
  double misfit;
  Vector derivatives;
};

/// Averages arrivals into one equation for each level. Repeated shots share a level's errors of
/// depth, coupling and interference, so they must not count as so many independent data. Dense
/// levels are averaged in runs, which bounds the cost of a fit.
class Stations {
 public:
  /// The arrivals must lie at two levels or more.
  explicit Stations(const Arrivals& arrivals);

  /// The first and the last are those of the outermost levels.
  std::vector<double> bounds() const;
  /// `row` is called with the place of each arrival.
  Equations equations(const std::function<Row(Index)>& row, double typical_noise) const;

 private:
  Interval range_;
  std::vector<Index> station_of_;
  std::vector<double> weights_;  // they sum to 1 in each station
  Vector depths_;
  Vector levels_;
  Vector variances_;
};

/// For each arrival, the misfit that its shot has at all its levels, beyond what other shots have
/// there: a late trigger, say. It is 0 for a shot that shares few levels. By median polish.
std::vector<double> shot_terms(const Arrivals& arrivals, const std::vector<double>& misfits);

/// Calls `visit` with the places of each level's arrivals.
void for_each_level(const Arrivals& arrivals, const std::function<void(core::Range)>& visit);

}  // namespace anisovsp::checkshot
