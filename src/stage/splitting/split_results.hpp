#pragma once

#include "anisovsp/split/profile.hpp"
#include "anisovsp/survey/results.hpp"
#include "stage/command.hpp"

/// A splitting profile as a file's arrays, as JSON, and as a table to read.
namespace anisovsp::stage {

/// One depth of a cross-dipole sonic log, in m, m/s and degrees. NaN is not logged.
struct DipoleSample {
  double depth;
  double fast_velocity;
  double slow_velocity;
  double fast_azimuth;
};

survey::Results splitting_results(const split::Profile& profile,
                                  const std::vector<DipoleSample>& log);
Json splitting_windows_json(const split::Profile& profile);
std::string splitting_table(const split::Profile& profile);

}  // namespace anisovsp::stage
