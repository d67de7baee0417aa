#include <cmath>

#include "anisovsp/invert/sweep.hpp"
#include "invert/profile/profile_arrays.hpp"

namespace anisovsp::invert {
namespace {

double mean_of_resolved(const elastic::Constants& values) {
  const auto is_unresolved = values.array().isNaN();
  return is_unresolved.select(0, values).sum() /
         static_cast<double>(values.size() - is_unresolved.count());
}

double rms_of_resolved(const elastic::Constants& values) {
  return std::sqrt(mean_of_resolved(values.cwiseAbs2()));
}

}  // namespace

ScatterSummary summary_of(const Scatter& scatter) {
  return {rms_of_resolved(scatter.mean - scatter.truth), rms_of_resolved(scatter.deviation),
          rms_of_resolved(scatter.predicted), mean_of_resolved(scatter.coverage)};
}

survey::Results sweep_results(const std::vector<Scatter>& scatters) {
  survey::Results results{"sweep"};
  add_numbering(results, "case", std::ssize(scatters));
  const ProfileArrays arrays(results);
  const auto condition = [&](survey::Label label, auto SweepCase::* member) {
    arrays.column(std::move(label), [&](Index index) {
      return static_cast<double>(scatters[index].conditions.*member);
    });
  };
  const auto summary = [&](survey::Label label, double ScatterSummary::* member) {
    arrays.column(std::move(label),
                  [&](Index index) { return summary_of(scatters[index]).*member; });
  };
  arrays.column({"depth", "m", "Vertical depth"},
                [&](Index index) { return scatters[index].depth; });
  condition({"slowness_error", "%", "Of the noise"}, &SweepCase::slowness_error);
  condition({"polarization_error", "deg", "Of the noise"}, &SweepCase::polarization_error);
  condition({"aperture", "deg", "Largest angle from the vertical"}, &SweepCase::aperture);
  condition({"scenario"}, &SweepCase::scenario);
  condition({"estimator", "1", "", estimator_names}, &SweepCase::estimator);
  arrays.column({"failed", "1", "Realizations that could not be fitted"},
                [&](Index index) { return static_cast<double>(scatters[index].failed); });
  summary({"bias", "km^2/s^2", "Root mean square over the constants"}, &ScatterSummary::bias);
  summary({"std", "km^2/s^2", "Root mean square over the constants"}, &ScatterSummary::deviation);
  summary({"predicted", "km^2/s^2", "Root mean square of the Cramer-Rao bound"},
          &ScatterSummary::predicted);
  summary({"coverage", "%", "Of 95% intervals that hold the truth"}, &ScatterSummary::coverage);
  arrays.constants("true_", "The rock", [&](Index index) { return scatters[index].truth; });
  arrays.constants("mean_", "Over realizations", [&](Index index) { return scatters[index].mean; });
  arrays.constants("std_", "Over realizations",
                   [&](Index index) { return scatters[index].deviation; });
  arrays.constants("predicted_", "Cramer-Rao bound",
                   [&](Index index) { return scatters[index].predicted; });
  arrays.constants(
      "coverage_", "Of 95% intervals that hold the truth",
      [&](Index index) { return scatters[index].coverage; }, "%");
  for (const Scatter& scatter : scatters) {
    const std::string warning = fmt::format("{:g} m: failed: {}", scatter.depth, scatter.failure);
    if (!scatter.failure.empty() && std::ranges::count(results.warnings, warning) == 0) {
      results.warnings.push_back(warning);
    }
  }
  return results;
}

}  // namespace anisovsp::invert
