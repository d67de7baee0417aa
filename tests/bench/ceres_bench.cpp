// One level of 1253 shots by 3 waves, against Ceres on the same likelihood. Both start from the
// same tensor and rays. Ceres keeps each row's normal as unknowns, and eliminates them by its Schur
// solver.

#include <ceres/ceres.h>
#include <fmt/format.h>

#include <Eigen/Eigenvalues>

#include "anisovsp/invert/stiffness.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "invert/misfit/sheets.hpp"
#include "invert/plane_waves.hpp"
#include "invert/search/continuation.hpp"
#include "invert/search/fit.hpp"
#include "invert/search/start.hpp"
#include "support/benchmark.hpp"
#include "support/rocks.hpp"

namespace anisovsp::invert {
namespace {

double plain_value(double number) {
  return number;
}

template <int Count>
double plain_value(const ceres::Jet<double, Count>& number) {
  return number.a;
}

struct RowCost {
  Row row;

  template <typename Number>
  static Eigen::Matrix3<Number> christoffel(const Number* constants,
                                            const Eigen::Vector3<Number>& normal) {
    Eigen::Matrix3<Number> matrix = Eigen::Matrix3<Number>::Zero();
    const Eigen::Matrix3<Number> products = normal * normal.transpose();
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k <= i; ++k) {
        for (int pair = 0; pair < 9; ++pair) {
          const int index = elastic::constant_index(elastic::voigt_index(i, pair / 3),
                                                    elastic::voigt_index(k, pair % 3));
          matrix(i, k) += constants[index] * products(pair);
        }
        matrix(k, i) = matrix(i, k);
      }
    }
    return matrix;
  }

  // The eigenvectors are found in plain numbers, and perturbed to first order for the derivatives.
  template <typename Number>
  bool operator()(const Number* constants, const Number* turn, Number* residuals) const {
    using Vector = Eigen::Vector3<Number>;
    const Vector3 first = row.plane_wave.slowness.normalized();
    const Vector normal = (first.cast<Number>() + tangents(first).cast<Number>() *
                                                      Eigen::Vector2<Number>(turn[0], turn[1]))
                              .normalized();
    const Eigen::Matrix3<Number> matrix = christoffel(constants, normal);
    const Sheets sheets =
        sheets_of(matrix.unaryExpr([](const Number& entry) { return plain_value(entry); }));
    const Vector3 overlaps = (sheets.polarizations.transpose() * row.polarization).cwiseAbs();
    const int shear = overlaps[1] > overlaps[2] ? 1 : 2;
    const int sheet = row.is_p() ? 0 : shear;
    Vector polarization = sheets.polarizations.col(sheet).cast<Number>();
    const Vector image = matrix * polarization;
    const Number squared_speed = polarization.dot(image);
    for (const int other : {(sheet + 1) % 3, (sheet + 2) % 3}) {
      const Vector toward = sheets.polarizations.col(other).cast<Number>();
      const double gap = sheets.squared_speeds[sheet] - sheets.squared_speeds[other];
      polarization += toward * (toward.dot(image) / gap);
    }
    const Vector slowness = normal / ceres::sqrt(squared_speed);
    const Vector tilt = polarization.cross(row.polarization.cast<Number>());
    for (int axis = 0; axis < 3; ++axis) {
      residuals[axis] =
          (slowness[axis] - row.slowness[axis]) * (row.is_measured[axis] / row.slowness_sigma());
      residuals[3 + axis] = tilt[axis] / row.polarization_error;
    }
    return true;
  }
};

Constants solve_by_ceres(const Fit& start, double& misfit) {
  Constants constants = start.model.stiffness().constants();
  std::vector<std::array<double, 2>> turns(start.rows.size());
  ceres::Problem problem;
  for (std::size_t row = 0; row < turns.size(); ++row) {
    problem.AddResidualBlock(
        new ceres::AutoDiffCostFunction<RowCost, 6, elastic::constant_count, 2>(
            new RowCost{start.rows[row]}),
        nullptr, constants.data(), turns[row].data());
  }
  ceres::Solver::Options options;
  options.linear_solver_type = ceres::DENSE_SCHUR;
  options.num_threads = 1;
  options.max_num_iterations = 200;
  options.function_tolerance = 1e-6;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);
  misfit = 2 * summary.final_cost;
  return constants;
}

void race(const survey::Observations& rows, const DataErrors& errors, int scenario) {
  Fit start{rows_of(rows, whole_level(rows), errors, scenario), {}, Form::linearised};
  const Speeds speeds = typical_speeds(start.rows);
  seed_plane_waves(start.rows, speeds);
  start.model = model_of_class(Stiffness::from_voigt(0.95 * testing::triclinic_rock().voigt()),
                               elastic::Symmetry::triclinic);
  approach_by_continuation(start);
  start.approach();
  start.form = Form::exact;
  // Neither solver moves a row to another minimum, so both get rays that are near their own.
  settle_by_continuation(start);
  start.settle();
  std::erase_if(start.rows, [](const Row& row) { return row.is_outlier; });
  start.model.unknowns *= 0.99;

  Fit ours;
  double our_misfit = 0;
  const double our_time = testing::least_seconds(3, [&] {
    ours = start;
    our_misfit = ours.solve({}, {.tolerance = 0.005});
  });
  Constants theirs;
  double their_misfit = 0;
  const double their_time =
      testing::least_seconds(3, [&] { theirs = solve_by_ceres(start, their_misfit); });
  StiffnessEstimate whole;
  const double whole_time = testing::least_seconds(3, [&] {
    whole = estimate_stiffness(rows, whole_level(rows), {.errors = errors, .scenario = scenario});
  });
  fmt::print(
      "scenario {}: ours {:.3f} s, Ceres {:.3f} s, {:.1f} times as fast; misfits {:.1f} and "
      "{:.1f}; "
      "constants differ by up to {:.2f} sigma. All that invert does: {:.3f} s\n",
      scenario, our_time, their_time, their_time / our_time, our_misfit, their_misfit,
      (ours.model.stiffness().constants() - theirs)
          .cwiseQuotient(whole.sigma)
          .cwiseAbs()
          .maxCoeff(),
      whole_time);
}

void run_ceres_benchmark() {
  core::Random random{1};
  const std::vector<Vector3> normals = random_normals(1253, random);
  survey::Observations rows = plane_wave_rows(testing::triclinic_rock(), normals);
  for (survey::Observation& row : rows) {
    add_noise(row, 0.2, 1, random);
  }
  for (const int scenario : {1, 3}) {
    race(rows, {0.2, 1}, scenario);
  }
}

}  // namespace
}  // namespace anisovsp::invert

int main() {
  return anisovsp::testing::run_benchmark(anisovsp::invert::run_ceres_benchmark);
}
