#pragma once

#include <vector>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/survey/medium.hpp"
#include "anisovsp/survey/observations.hpp"
#include "stage/command.hpp"

/// The rock and the directions of a command whose input is a tensor file or a case file.
namespace anisovsp::stage {

/// `polar` and `azimuths`.
std::vector<Option> direction_options();
/// Those, `depth` and `density`.
std::vector<Option> planned_options();

/// The rock of the tensor file, or the layers of the case.
class PlannedRocks {
 public:
  /// Warns if a log does not reach the depths that will be used, which are in rising order.
  PlannedRocks(const Invocation& call, const std::vector<double>& depths);

  const survey::Layers& layers() const { return layers_; }
  /// Below x = y = 0.
  elastic::Stiffness at(double depth) const;

 private:
  survey::Layers layers_;
};

/// Every pair of `polar` and `azimuths`; empty if neither is given.
std::vector<elastic::Vector3> given_normals(const core::Settings& options);

/// The depths of the case's receivers from the top down, or else 0.
std::vector<double> planned_depths(const Invocation& call);

/// Exact waves at one of those depths: along the given normals, or else along straight rays from
/// the case's sources.
survey::Observations planned_rows(const Invocation& call, const elastic::Stiffness& rock,
                                  double depth);

/// The planned depth nearest to the option `depth`, or the middle one.
double chosen_depth(const Invocation& call);

}  // namespace anisovsp::stage
