#pragma once

#include <vector>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/survey/observations.hpp"
#include "stage/command.hpp"

/// The rock and the directions of a command whose input is a tensor file or a case file.
namespace anisovsp::stage {

/// `polar` and `azimuths`.
std::vector<Option> direction_options();
/// Those, `depth` and `density`.
std::vector<Option> planned_options();

/// From the tensor file, or the case's layer at that depth.
elastic::Stiffness planned_rock(const Invocation& call, double depth);

/// Every pair of `polar` and `azimuths`; empty if neither is given.
std::vector<elastic::Vector3> given_normals(const core::Settings& options);

/// The depths of the case's receivers from the top down, or else 0.
std::vector<double> planned_depths(const Invocation& call);

/// Exact waves at one of those depths: along the given normals, or else along straight rays from
/// the case's sources.
survey::Observations planned_rows(const Invocation& call, double depth);

/// The planned depth nearest to the option `depth`, or the middle one.
double chosen_depth(const Invocation& call);

}  // namespace anisovsp::stage
