#include "warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "invert/symmetry/description.hpp"

namespace anisovsp::invert {

std::vector<std::string> fit_warnings(const FitRecord& fit) {
  std::vector<std::string> warnings;
  if (fit.stop == solver::Stop::iteration_limit) {
    warnings.emplace_back("the solver stopped at its limit of iterations");
  }
  const auto used = static_cast<double>(fit.used_rows());
  if (fit.reduced_chi_square > 1.5 + 5 / std::sqrt(used)) {
    warnings.push_back(fmt::format(
        "the rows fit {:.1f} times worse than their errors say, so sigma is too small by as much",
        std::sqrt(fit.reduced_chi_square)));
  }
  if (const auto wild = static_cast<double>(fit.wild_rows()); wild > used / 4) {
    warnings.push_back(fmt::format("{:.0f}% of the rows are wild", 100 * wild / (wild + used)));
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
  if (const auto unseen = estimate.unresolved(); !unseen.empty()) {
    warnings.push_back(fmt::format("the data do not determine {}", fmt::join(unseen, ", ")));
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
