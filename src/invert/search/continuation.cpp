#include "continuation.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "invert/misfit/exact_row.hpp"
#include "invert/misfit/sheets.hpp"

namespace anisovsp::invert {
namespace {

// Does the work if `inflate` widens the errors of any row.
void with_inflated_errors(Fit& fit, const std::function<void(Row&)>& inflate,
                          const std::function<void()>& work) {
  const Rows given = fit.rows;
  std::ranges::for_each(fit.rows, inflate);
  const auto errors = [](const Row& row) {
    return std::pair(row.slowness_error, row.polarization_error);
  };
  if (std::ranges::equal(given, fit.rows, {}, errors, errors)) {
    return;
  }
  work();
  for (std::size_t index = 0; index < given.size(); ++index) {
    fit.rows[index].slowness_error = given[index].slowness_error;
    fit.rows[index].polarization_error = given[index].polarization_error;
  }
  fit.measure_rows();
}

}  // namespace

void approach_by_continuation(Fit& fit) {
  constexpr double wide_slowness_error = 0.02;  // as a share of the length
  constexpr double wide_polarization_error = core::radians(10);
  const auto inflate = [&](Row& row) {
    row.slowness_error = std::max(row.slowness_error, wide_slowness_error);
    row.polarization_error = std::max(row.polarization_error, wide_polarization_error);
  };
  if (scenario_of(fit.rows) == 3) {
    with_inflated_errors(fit, inflate, [&] { fit.approach(); });
  }
}

void settle_by_continuation(Fit& fit) {
  constexpr double wide_slowness_error = 0.01;                   // as a share of the length
  constexpr double free_polarization_error = core::radians(30);  // it then hardly counts
  const auto settle = [&] {
    fit.settle(
        {.most_rounds = 3, .tolerance = 0.01, .estimates_errors = false, .most_iterations = 40});
  };
  const auto inflate_slowness = [&](Row& row) {
    row.slowness_error = std::max(row.slowness_error, wide_slowness_error);
  };
  if (scenario_of(fit.rows) == 3) {
    with_inflated_errors(fit, inflate_slowness, settle);
  }

  constexpr double least_gap = 0.03;
  const Christoffel rock(fit.model.stiffness());
  const auto free_near_singularity = [&](Row& row) {
    if (!row.is_p() && !row.has_slowness() && shear_gap(rock, row) < least_gap) {
      row.polarization_error = std::max(row.polarization_error, free_polarization_error);
    }
  };
  with_inflated_errors(fit, free_near_singularity, settle);
}

}  // namespace anisovsp::invert
