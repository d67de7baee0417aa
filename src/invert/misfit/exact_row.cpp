#include "exact_row.hpp"

#include <Eigen/LU>
#include <cmath>

#include "sheets.hpp"

namespace anisovsp::invert {
namespace {

using Vector2 = Eigen::Vector2d;
using Matrix2 = Eigen::Matrix2d;
using Matrix32 = Eigen::Matrix<double, 3, 2>;

// The wave along one normal. Its polarization misses the row's by the sine of the angle between
// them, which is the likelihood of a vector whose sign means nothing.
struct Candidate {
  Vector3 normal;
  Sheets sheets;
  int sheet = 0;
  double slowness = 0;
  double chi_square = HUGE_VAL;

  Vector3 polarization() const { return sheets.polarizations.col(sheet); }
};

// The chi-square to second order, as the normal turns along two tangents and as G a changes.
struct Expansion {
  Matrix32 tangents;
  Vector2 turn_gradient;
  Matrix2 turn_hessian;
  Vector3 rock_gradient;
  Matrix3 rock_hessian;
  Matrix32 mixed;
};

class WaveSearch {
 public:
  WaveSearch(const Christoffel& rock, const Row& row)
      : rock_(rock),
        row_(row),
        slowness_weights_(row.measured() / (row.slowness_sigma() * row.slowness_sigma())),
        tilt_weight_(row.has_polarization() ? 1 / (row.polarization_error * row.polarization_error)
                                            : 0) {}

  Candidate along(const Vector3& normal) const {
    Candidate wave{normal, sheets_of(rock_.at(normal))};
    if (row_.is_p()) {
      try_sheet(wave, 0);
    } else if (row_.has_polarization()) {
      follow_polarization_where_degenerate(wave.sheets);
      try_sheet(wave, 1);
      try_sheet(wave, 2);
    } else {
      try_labelled_sheet(wave);
    }
    return wave;
  }

  Expansion expand(const Candidate& wave) const;

 private:
  void try_sheet(Candidate& wave, int sheet) const {
    const double slowness = 1 / std::sqrt(wave.sheets.squared_speeds[sheet]);
    const Vector3 miss = slowness * wave.normal - row_.slowness;
    const Vector3 polarization = wave.sheets.polarizations.col(sheet);
    const Vector3 tilt = polarization - polarization.dot(row_.polarization) * row_.polarization;
    const double chi_square =
        miss.dot(slowness_weights_ * miss) + tilt_weight_ * tilt.squaredNorm();
    if (chi_square < wave.chi_square) {
      wave.sheet = sheet;
      wave.slowness = slowness;
      wave.chi_square = chi_square;
    }
  }

  void try_labelled_sheet(Candidate& wave) const {
    const Vector3 transverse(-wave.normal.y(), wave.normal.x(), 0);
    const Vector3 overlaps = (wave.sheets.polarizations.transpose() * transverse).cwiseAbs();
    const bool is_fast_sh = overlaps[1] > overlaps[2];
    const Wave fast_by_polarization = is_fast_sh ? Wave::sh : Wave::sv;
    const bool is_fast = row_.wave == Wave::s1 || row_.wave == fast_by_polarization;
    if (is_fast || row_.wave == Wave::s) {
      try_sheet(wave, 1);
    }
    if (!is_fast) {
      try_sheet(wave, 2);
    }
  }

  // Where the S waves have one speed, any polarization across P's is theirs.
  void follow_polarization_where_degenerate(Sheets& sheets) const {
    if (is_degenerate(sheets.squared_speeds[1], sheets.squared_speeds[2])) {
      const Matrix32 shear = sheets.polarizations.rightCols<2>();
      const Vector2 parts = shear.transpose() * row_.polarization;
      if (parts.norm() > 1e-6) {
        sheets.polarizations.col(1) = shear * parts.normalized();
        sheets.polarizations.col(2) = shear * Vector2(-parts[1], parts[0]).normalized();
      }
    }
  }

  static bool is_degenerate(double one, double other) { return std::abs(one - other) < 1e-9 * one; }

  const Christoffel& rock_;
  const Row& row_;
  Matrix3 slowness_weights_;
  double tilt_weight_;
};

Expansion WaveSearch::expand(const Candidate& wave) const {
  const Vector3 polarization = wave.polarization();
  const double squared_speed = wave.sheets.squared_speeds[wave.sheet];
  // First-order perturbation: a change g of G a moves the polarization by `tilting` g, and the
  // slowness vector by `stretching` (a . g).
  Matrix3 tilting = Matrix3::Zero();
  for (const int other : {(wave.sheet + 1) % 3, (wave.sheet + 2) % 3}) {
    if (!is_degenerate(squared_speed, wave.sheets.squared_speeds[other])) {
      const Vector3 toward = wave.sheets.polarizations.col(other);
      const double gap = squared_speed - wave.sheets.squared_speeds[other];
      tilting.noalias() += (toward * (1 / gap)) * toward.transpose();
    }
  }
  const Vector3 stretching = -wave.slowness * wave.slowness * wave.slowness / 2 * wave.normal;
  const Vector3 weighted_stretching = slowness_weights_ * stretching;
  const Vector3 weighted_miss = slowness_weights_ * (wave.slowness * wave.normal - row_.slowness);
  const Vector3 tilting_along_data = tilting * row_.polarization;

  Expansion local;
  local.rock_gradient = stretching.dot(weighted_miss) * polarization -
                        tilt_weight_ * polarization.dot(row_.polarization) * tilting_along_data;
  local.rock_hessian =
      stretching.dot(weighted_stretching) * polarization * polarization.transpose() +
      tilt_weight_ * (tilting * tilting - tilting_along_data * tilting_along_data.transpose());

  // A turn of the normal changes G a too, and also swings the slowness vector.
  local.tangents = tangents(wave.normal);
  Matrix32 changes;
  for (int side = 0; side < 2; ++side) {
    changes.col(side) = rock_.between(wave.normal, local.tangents.col(side)) * (2 * polarization);
  }
  const Matrix32 swings = wave.slowness * local.tangents;
  const Matrix32 swing_mixed = polarization * (weighted_stretching.transpose() * swings);
  local.mixed = local.rock_hessian * changes + swing_mixed;
  local.turn_gradient =
      changes.transpose() * local.rock_gradient + swings.transpose() * weighted_miss;
  local.turn_hessian = changes.transpose() * local.mixed + swing_mixed.transpose() * changes +
                       swings.transpose() * slowness_weights_ * swings;
  return local;
}

struct Descent {
  Candidate wave;
  Expansion local;
  Matrix2 inverse;  // of the Hessian by the turn
  Vector2 turn;     // the step that is left
  double gain = 0;  // from that step

  void prepare_step() {
    inverse = local.turn_hessian.inverse();
    turn = -inverse * local.turn_gradient;
    gain = -turn.dot(local.turn_gradient);
  }
  Vector3 normal_after(const Vector2& step) const {
    const Vector3 moved = wave.normal + local.tangents * step;
    return moved * (1 / moved.norm());
  }
};

constexpr double least_gain = 1e-5;
constexpr double longest_turn = 0.3;

// Gauss-Newton misses the curvature of the slowness sheet, which matters where the data leave a
// direction nearly free. This is the symmetric rank-one update of the missing part of the Hessian.
void update_secant(Matrix2& secant, const Expansion& before, const Expansion& after,
                   const Vector2& step) {
  constexpr double least_cosine = 0.05;  // keeps the update from dividing by nearly zero
  const Vector2 gradient =
      before.tangents.transpose() * (after.tangents * after.turn_gradient).eval();
  const Matrix2 mean = (before.turn_hessian + after.turn_hessian) / 2;
  const Vector2 unexplained = gradient - before.turn_gradient - (mean + secant) * step;
  const double along = unexplained.dot(step);
  if (std::abs(along) > least_cosine * unexplained.norm() * step.norm()) {
    secant += unexplained * unexplained.transpose() / along;
  }
}

bool is_positive(const Matrix2& matrix) {
  return matrix(0, 0) > 0 && matrix.determinant() > 0;
}

Descent descend(const WaveSearch& search, const Vector3& normal) {
  constexpr int most_trials = 30;
  constexpr double least_radius = 1e-7;  // of the trust region, in radians
  constexpr double damping = 0.01;       // holds a direction that the row leaves free
  const Matrix2 ridge = Matrix2::Identity() * damping;
  Descent state;
  state.wave = search.along(normal);
  state.local = search.expand(state.wave);
  Matrix2 secant = Matrix2::Zero();
  double radius = longest_turn;
  for (int trial = 0; trial < most_trials && radius > least_radius; ++trial) {
    if (!is_positive(0.9 * state.local.turn_hessian + ridge + secant)) {
      secant.setZero();
    }
    const Matrix2 hessian = state.local.turn_hessian + ridge + secant;
    Vector2 step = -hessian.inverse() * state.local.turn_gradient;
    if (!(-step.dot(state.local.turn_gradient) > least_gain * (1 + state.wave.chi_square))) {
      break;
    }
    const double length = step.norm();
    step *= std::min(1.0, radius / length);
    const Candidate next = search.along(state.normal_after(step));
    if (!std::isfinite(next.chi_square)) {
      break;
    }
    const Expansion there = search.expand(next);
    if (next.chi_square < state.wave.chi_square) {
      update_secant(secant, state.local, there, step);
      state.wave = next;
      state.local = there;
      radius = std::min(2 * radius, longest_turn);
    } else {
      update_secant(secant, state.local, there, step);
      radius = std::min(length, radius) / 2;
    }
  }
  state.local.turn_hessian += ridge;
  state.prepare_step();
  return state;
}

RowFit fit_of(const Candidate& wave) {
  return {{wave.slowness * wave.normal, wave.polarization()}, wave.chi_square};
}

}  // namespace

RowFit add_exact_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                     NormalEquations& sums) {
  Descent found = descend(WaveSearch(rock, row), row.plane_wave.slowness.normalized());
  const Expansion& local = found.local;
  // A step that is left is small where the descent converged, and is not to be trusted elsewhere.
  const bool has_converged = found.gain < 10 * least_gain * (1 + found.wave.chi_square);
  const Vector2 turn = has_converged ? found.turn : Vector2::Zero();
  found.wave.chi_square = std::max(found.wave.chi_square + turn.dot(local.turn_gradient), 0.0);
  const double weight = loss.weight(found.wave.chi_square);
  sums.add_value(loss.value(found.wave.chi_square));
  sums.add_gradient(found.wave.normal, found.wave.polarization(),
                    weight * (local.rock_gradient + local.mixed * turn));
  sums.add_hessian(
      found.wave.normal, found.wave.polarization(),
      weight * (local.rock_hessian - local.mixed * found.inverse * local.mixed.transpose()));
  return fit_of(found.wave);
}

RowFit nearest_wave(const Christoffel& rock, const Row& row, const Vector3& normal) {
  return fit_of(descend(WaveSearch(rock, row), normal).wave);
}

RowFit wave_along(const Christoffel& rock, const Row& row, const Vector3& normal) {
  return fit_of(WaveSearch(rock, row).along(normal));
}

}  // namespace anisovsp::invert
