#pragma once

#include <string>
#include <vector>

#include "anisovsp/core/error.hpp"
#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/survey/results.hpp"
#include "stage/shared.hpp"

/// The pieces of estimates, as JSON and as text.
namespace anisovsp::stage {

/// An object with the members c11 ... c66.
Json constants_json(const elastic::Constants& constants);
/// A list of the columns, which for a symmetric matrix are the rows.
Json columns_json(const Eigen::MatrixXd& matrix);
/// The values by name, and under `sigma` their errors.
Json quantities_json(const invert::Quantities& quantities);
Json values_json(const invert::Quantities& quantities);
/// Adds how the fit went to a level's object.
void add_fit_json(const invert::FitRecord& fit, const survey::Observations& observations,
                  Json& level);

/// "0.123 +- 0.004", with as many digits as the error warrants; "unseen" for NaN.
std::string with_error(double value, double sigma);
/// One indented line for each, with its unit.
std::string quantities_text(const invert::Quantities& quantities);
/// The upper triangle.
std::string constants_text(const elastic::Constants& constants);

/// How many there are. If all failed, the input is refused.
template <typename Estimate>
core::Index failed_levels(const std::vector<Estimate>& profile, const Invocation& call) {
  const core::Index failed =
      std::ranges::count_if(profile, [](const Estimate& level) { return !level.failure.empty(); });
  if (failed == std::ssize(profile)) {
    throw NothingFitted(call.input().name(), profile.front().depth, profile.front().failure);
  }
  return failed;
}

}  // namespace anisovsp::stage
