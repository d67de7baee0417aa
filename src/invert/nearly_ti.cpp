#include "nearly_ti.hpp"

#include <algorithm>
#include <span>

#include "class_fit.hpp"
#include "residuals.hpp"

namespace anisovsp::invert {
namespace {

bool hides_c66_if_ti(const Rows& rows) {
  const auto is_s = [](const Row& row) { return !row.is_p(); };
  return std::ranges::any_of(rows, is_s) && std::ranges::none_of(rows, [&](const Row& row) {
           return is_s(row) && row.has_slowness();
         });
}

Fit settled_from(Fit fit, const Member& start) {
  fit.member = start;
  for (Row& row : fit.rows) {
    row.is_wild = false;
  }
  fit.measure_rows();
  fit.settle({.most_rounds = 3, .tolerance = 0.05, .estimates_errors = false});
  return fit;
}

// Wild rows count too, since fits differ in which they have.
double capped_misfit(const Fit& fit) {
  double sum = 0;
  for (const Row& row : fit.rows) {
    sum += std::min(row.chi_square, wild_chi_square);
  }
  return sum;
}

Member with_c66_scaled(const Member& ti, double factor) {
  const Matrix3 axes = ti.family.axes(ti.unknowns);
  Matrix6 voigt = ti.stiffness().rotated(axes.transpose()).voigt();
  voigt(5, 5) *= factor;
  voigt(0, 1) = voigt(1, 0) = voigt(0, 0) - 2 * voigt(5, 5);
  return member_of_class(Stiffness::from_voigt(voigt).rotated(axes), elastic::Symmetry::triclinic);
}

}  // namespace

Fit with_c66_reconsidered(Fit fit) {
  constexpr double slight_departure = 0.02;
  constexpr double gain_by_chance = 50;  // in chi-square, of 21 constants over those of TI
  constexpr double about_as_good = 1.03;
  if (!hides_c66_if_ti(fit.rows)) {
    return fit;
  }
  const Stiffness first = fit.member.stiffness();
  const Member nearest = nearest_of_class(exact_target(first), elastic::Symmetry::ti);
  if (elastic::distance(nearest.stiffness(), first) > slight_departure) {
    return fit;
  }
  const Fit ti = settled_from(fit, nearest);
  std::vector<Fit> ends = {fit, settled_from(ti, with_c66_scaled(ti.member, 1))};
  if (capped_misfit(ti) <
      std::min(capped_misfit(ends[0]), capped_misfit(ends[1])) + gain_by_chance) {
    return fit;
  }
  for (const double factor : {0.5, 0.65, 0.8, 1.2}) {
    if (const Member start = with_c66_scaled(ti.member, factor);
        start.stiffness().is_positive_definite()) {
      ends.push_back(settled_from(ti, start));
    }
  }
  std::ranges::sort(ends, {}, capped_misfit);
  Fit best = ends.front();
  for (const Fit& rival : std::span(ends).subspan(1)) {
    if (capped_misfit(rival) < about_as_good * capped_misfit(ends.front())) {
      best.rivals.push_back(rival.member.stiffness());
    }
  }
  best.settle();
  return best;
}

}  // namespace anisovsp::invert
