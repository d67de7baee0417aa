#include "prediction.hpp"

#include <cmath>

#include "invert/misfit/linearised_row.hpp"
#include "invert/symmetry/class_fit.hpp"

namespace anisovsp::invert {

Prediction predict_from_waves(const Stiffness& rock, const Rows& rows,
                              const StiffnessOptions& options) {
  constexpr double least_anisotropy = 1e-3;  // with less, S polarizations are taken as arbitrary
  const bool is_isotropic = elastic::distance(elastic::project(rock, elastic::Symmetry::isotropic),
                                              rock) < least_anisotropy;
  const Target target{rock, information_of(rows, rock, is_isotropic ? smooth_floor : exact_floor)};
  const Model model = nearest_of_class(exact_target(rock), options.symmetry, options.axes);
  const Constants variances = covariance_of_constants(target.estimated(model)).diagonal();
  return {std::ssize(rows), variances.cwiseAbs().cwiseSqrt(),
          solver::singular_values(target.information),
          100 * std::sqrt(variances.dot(elastic::multiplicities())) / rock.kelvin().norm()};
}

Prediction predict(const Stiffness& rock, const survey::Observations& rows,
                   const StiffnessOptions& options) {
  Rows planned = rows_of(rows, whole_level(rows), options.errors, options.scenario);
  for (Row& row : planned) {
    row.plane_wave = {rows[row.source].slowness, rows[row.source].polarization};
    row.slowness_length = row.plane_wave.slowness.norm();
  }
  return predict_from_waves(rock, planned, options);
}

}  // namespace anisovsp::invert
