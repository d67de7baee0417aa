#include "loose_fits.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "invert/misfit/exact_row.hpp"
#include "invert/misfit/sheets.hpp"

namespace anisovsp::invert {
namespace {

// Does the work if `loosen` widens the errors of any row.
void while_loosened(Fit& fit, const std::function<void(Row&)>& loosen,
                    const std::function<void()>& work) {
  const Rows given = fit.rows;
  std::ranges::for_each(fit.rows, loosen);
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

void approach_loosely(Fit& fit) {
  const auto loosen = [](Row& row) {
    row.slowness_error = std::max(row.slowness_error, 0.02);
    row.polarization_error = std::max(row.polarization_error, core::radians(10));
  };
  if (scenario_of(fit.rows) == 3) {
    while_loosened(fit, loosen, [&] { fit.approach(); });
  }
}

void settle_loosely(Fit& fit) {
  const auto settle = [&] {
    fit.settle(
        {.most_rounds = 3, .tolerance = 0.01, .estimates_errors = false, .most_iterations = 40});
  };
  const auto loosen_slowness = [](Row& row) {
    row.slowness_error = std::max(row.slowness_error, 0.01);
  };
  if (scenario_of(fit.rows) == 3) {
    while_loosened(fit, loosen_slowness, settle);
  }

  constexpr double least_gap = 0.03;
  const Christoffel rock(fit.member.stiffness());
  const auto free_near_singularity = [&](Row& row) {
    if (!row.is_p() && !row.has_slowness() && shear_gap(rock, row) < least_gap) {
      row.polarization_error = std::max(row.polarization_error, core::radians(30));
    }
  };
  while_loosened(fit, free_near_singularity, settle);
}

}  // namespace anisovsp::invert
