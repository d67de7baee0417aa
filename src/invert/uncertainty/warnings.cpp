#include "warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "invert/symmetry/description.hpp"

namespace anisovsp::invert {

std::vector<std::string> fit_warnings(const FitRecord& fit) {
  constexpr double poor_fit = 1.5;  // a reduced chi-square
  constexpr double by_chance = 5;   // few rows scatter more, as one over the root of their count
  std::vector<std::string> warnings;
  if (fit.stop == solver::Stop::iteration_limit) {
    warnings.emplace_back("the solver stopped at its limit of iterations");
  }
  const auto used = static_cast<double>(fit.used_rows());
  if (fit.reduced_chi_square > poor_fit + by_chance / std::sqrt(used)) {
    warnings.push_back(fmt::format(
        "the rows fit {:.1f} times worse than their errors say, so sigma is too small by as much",
        std::sqrt(fit.reduced_chi_square)));
  }
  if (const auto outliers = static_cast<double>(fit.wild_rows()); outliers > used / 4) {
    warnings.push_back(
        fmt::format("{:.0f}% of the rows are wild", 100 * outliers / (outliers + used)));
  }
  return warnings;
}

std::vector<std::string> stiffness_warnings(const StiffnessEstimate& estimate,
                                            const StiffnessOptions& options) {
  std::vector<std::string> warnings = fit_warnings(estimate.fit);
  if (constexpr double notable = 1.5; estimate.error_widening > notable) {
    warnings.push_back(fmt::format(
        "neighbouring shots misfit alike, which noise does not cause, so sigma is widened {:.1f} "
        "times; the bias may be larger still",
        estimate.error_widening));
  }
  if (const auto unresolved = estimate.unresolved(); !unresolved.empty()) {
    warnings.push_back(fmt::format("the data do not determine {}", fmt::join(unresolved, ", ")));
  } else if (!estimate.is_positive_definite) {
    warnings.emplace_back("the tensor is not positive definite, so no rock has it");
  }
  const auto imposed = static_cast<std::size_t>(options.symmetry);
  if (imposed < estimate.symmetry.tests.size() &&
      estimate.symmetry.tests[imposed].probability < significance) {
    warnings.push_back(
        fmt::format("the data reject the imposed class, {}", elastic::symmetry_names[imposed]));
  }
  if (quantity_named(estimate.fractures, "fracture_probability").value < significance) {
    warnings.emplace_back("one fracture set in that host does not explain the tensor");
  }
  if (estimate.flat_overburden_probability < significance) {
    warnings.emplace_back(
        "scenarios 1 and 3 disagree: the overburden may vary laterally, so prefer --scenario 3");
  }
  return warnings;
}

}  // namespace anisovsp::invert
