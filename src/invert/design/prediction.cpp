#include "prediction.hpp"

#include <cmath>

#include "invert/misfit/linearised_row.hpp"
#include "invert/symmetry/class_fit.hpp"

namespace anisovsp::invert {

Prediction predict_rays(const Stiffness& rock, const Rows& rows, const StiffnessOptions& options) {
  const bool is_isotropic =
      elastic::distance(elastic::project(rock, elastic::Symmetry::isotropic), rock) < 1e-3;
  const Target target{rock, information_of(rows, rock, is_isotropic ? smooth_floor : exact_floor)};
  const Member member = nearest_of_class(exact_target(rock), options.symmetry, options.axes);
  const Constants variances = covariance_of_constants(target.estimated(member)).diagonal();
  return {std::ssize(rows), variances.cwiseAbs().cwiseSqrt(),
          solver::singular_values(target.information),
          100 * std::sqrt(variances.dot(elastic::multiplicities())) / rock.kelvin().norm()};
}

Prediction predict(const Stiffness& rock, const survey::Observations& rows,
                   const StiffnessOptions& options) {
  Rows planned = rows_of(rows, whole_level(rows), options.errors, options.scenario);
  for (Row& row : planned) {
    row.ray = {rows[row.source].slowness, rows[row.source].polarization};
    row.slowness_length = row.ray.slowness.norm();
  }
  return predict_rays(rock, planned, options);
}

}  // namespace anisovsp::invert
