#include "nearly_ti.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "invert/misfit/residuals.hpp"
#include "invert/symmetry/class_fit.hpp"

namespace anisovsp::invert {
namespace {

bool hides_c66_if_ti(const Rows& rows) {
  const auto is_s = [](const Row& row) { return !row.is_p(); };
  return std::ranges::any_of(rows, is_s) && std::ranges::none_of(rows, [&](const Row& row) {
           return is_s(row) && row.has_horizontal();
         });
}

Fit settled_from(Fit fit, const Model& start) {
  fit.model = start;
  for (Row& row : fit.rows) {
    row.is_outlier = false;
  }
  fit.measure_rows();
  fit.settle(
      {.most_rounds = 3, .tolerance = 0.05, .estimates_errors = false, .most_iterations = 60});
  return fit;
}

// Outliers count too, since fits differ in which they have.
double capped_misfit(const Fit& fit) {
  double sum = 0;
  for (const Row& row : fit.rows) {
    sum += std::min(row.chi_square, outlier_chi_square);
  }
  return sum;
}

Matrix6 in_own_axes(const Stiffness& stiffness, const Model& ti) {
  return stiffness.rotated(ti.parametrisation.axes(ti.unknowns).transpose()).voigt();
}

// The constants that TI hides may be far off, so the splitting along the axis is the finer test.
bool is_nearly(const Model& ti, const Stiffness& stiffness) {
  constexpr double largest_distance = 0.08;   // from the TI tensor, as a share of the norm
  constexpr double largest_splitting = 0.03;  // of the S moduli along the axis, as a share of c44
  const Matrix6 own = in_own_axes(stiffness, ti);
  return elastic::distance(ti.stiffness(), stiffness) < largest_distance &&
         std::hypot(own(3, 3) - own(4, 4), 2 * own(3, 4)) < largest_splitting * own(3, 3);
}

// `share` runs from c44 to half of c11.
Stiffness with_c66_at(const Model& ti, double share) {
  Matrix6 own = in_own_axes(ti.stiffness(), ti);
  own(5, 5) = std::lerp(own(3, 3), std::max(own(0, 0) / 2, 1.5 * own(3, 3)), share);
  own(0, 1) = own(1, 0) = own(0, 0) - 2 * own(5, 5);
  return Stiffness::from_voigt(own).rotated(ti.parametrisation.axes(ti.unknowns));
}

Model with_all_free(const Stiffness& stiffness) {
  return model_of_class(stiffness, elastic::Symmetry::triclinic);
}

}  // namespace

bool is_nearly_ti(const Stiffness& stiffness) {
  return is_nearly(nearest_of_class(exact_target(stiffness), elastic::Symmetry::ti), stiffness);
}

std::optional<Model> ti_that_hides_c66(const Fit& fit) {
  if (!hides_c66_if_ti(fit.rows)) {
    return std::nullopt;
  }
  const Stiffness stiffness = fit.model.stiffness();
  const Model nearest = nearest_of_class(exact_target(stiffness), elastic::Symmetry::ti);
  return is_nearly(nearest, stiffness) ? std::optional(nearest) : std::nullopt;
}

Fit with_c66_reconsidered(Fit fit) {
  constexpr double gain_by_chance = 50;  // in chi-square, of 21 constants over those of TI
  constexpr double about_as_good = 1.03;
  const std::optional<Model> nearest = ti_that_hides_c66(fit);
  if (!nearest) {
    return fit;
  }
  const Fit ti = settled_from(fit, *nearest);
  std::vector<Fit> ends = {fit, settled_from(ti, with_all_free(ti.model.stiffness()))};
  if (capped_misfit(ti) <
      std::min(capped_misfit(ends[0]), capped_misfit(ends[1])) + gain_by_chance) {
    return fit;
  }
  for (const double share : {0.1, 0.25, 0.4, 0.6, 0.8}) {
    if (const Stiffness start = with_c66_at(ti.model, share); start.is_positive_definite()) {
      ends.push_back(settled_from(ti, with_all_free(start)));
    }
  }
  std::ranges::sort(ends, {}, capped_misfit);
  Fit best = ends.front();
  for (const Fit& minimum : std::span(ends).subspan(1)) {
    if (capped_misfit(minimum) < about_as_good * capped_misfit(ends.front())) {
      best.other_minima.push_back(minimum.model.stiffness());
    }
  }
  best.settle();
  return best;
}

}  // namespace anisovsp::invert
