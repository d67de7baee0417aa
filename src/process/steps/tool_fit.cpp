#include "tool_fit.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "algebra/directions.hpp"

namespace anisovsp::process {
namespace {

// Anisotropy turns direct P out of its vertical plane by about this much.
constexpr double usual_deflection = core::radians(3);
// Fewer shots can fit a wrong wiring by chance.
constexpr std::size_t fewest_for_wiring = 4;

double weight_of(const Hodogram& shot) {
  return 1 / (square(shot.error) + square(usual_deflection));
}

Complex across_tool(const Vector3& vector) {
  return {vector.x(), vector.y()};
}

Matrix3 turn_about_tool(double angle) {
  return Eigen::AngleAxisd(angle, Vector3::UnitZ()).toRotationMatrix();
}

// One guess at how the channels are wired, with the turn that best points P along the rays.
struct Wiring {
  int axial_channel = 2;
  bool is_mirrored = false;
  double angle = 0;
  double azimuth_misfit = 0;  // 0 if the azimuths all agree, and 1 if they are unrelated
  double misfit = 0;          // the mean squared sine of the angle from the ray

  Matrix3 repair() const {
    Matrix3 matrix = Matrix3::Identity();
    matrix.row(2).swap(matrix.row(axial_channel));
    matrix.row(1) *= is_mirrored ? -1 : 1;
    return matrix;
  }
};

Wiring try_wiring(std::span<const Hodogram> shots, const Matrix3& frame, Wiring wiring) {
  const Matrix3 repair = wiring.repair();
  Complex sum = 0;
  double most = 1e-300;
  for (const Hodogram& shot : shots) {
    // Multiplying by the axial parts turns the motion the way of the ray, which settles its sign.
    const Vector3 motion = repair * shot.motion;
    const Vector3 ray = frame.transpose() * shot.ray;
    const Complex term =
        weight_of(shot) * motion.z() * ray.z() * across_tool(ray) * std::conj(across_tool(motion));
    sum += term;
    most += std::abs(term);
  }
  wiring.angle = std::arg(sum);
  wiring.azimuth_misfit = 1 - std::abs(sum) / most;
  const Matrix3 to_survey = frame * turn_about_tool(wiring.angle) * repair;
  for (const Hodogram& shot : shots) {
    wiring.misfit +=
        (1 - square(shot.ray.dot(to_survey * shot.motion))) / as_real(std::ssize(shots));
  }
  return wiring;
}

// A fault is believed only if the plain wiring fits badly and the faulty one far better.
Wiring likeliest_wiring(std::span<const Hodogram> shots, const Matrix3& frame) {
  constexpr double poor_fit = 0.08;
  constexpr double far_better = 0.3;  // as a ratio of misfits
  const auto explains = [&](double faulty, double plain) {
    return shots.size() >= fewest_for_wiring && plain > poor_fit && faulty < far_better * plain;
  };
  const auto best_hand = [&](int axial_channel) {
    const Wiring right = try_wiring(shots, frame, {axial_channel, false});
    const Wiring left = try_wiring(shots, frame, {axial_channel, true});
    return explains(left.azimuth_misfit, right.azimuth_misfit) ? left : right;
  };
  const Wiring plain = best_hand(2);
  const Wiring swapped = std::ranges::min(best_hand(0), best_hand(1), {}, &Wiring::misfit);
  return explains(swapped.misfit, plain.misfit) ? swapped : plain;
}

// Sums for the fit of the turn to the vertical planes alone. Bent rays stay in those planes, so
// they do not bias it even in a deviated well.
struct PlaneSums {
  double slope = 0;
  double hessian = 1e-12;
  double misfit = 0;
  Complex one_sidedness = 0;
};

PlaneSums plane_sums(std::span<const Hodogram> shots, const Matrix3& to_survey,
                     const Vector3& axis) {
  constexpr double half_weight_at = core::radians(12);  // out of the plane; Cauchy's weights
  PlaneSums sums;
  for (const Hodogram& shot : shots) {
    const Vector3 normal = Vector3::UnitZ().cross(shot.ray).normalized();
    const Vector3 motion = to_survey * shot.motion;
    const double out_of_plane = normal.dot(motion);
    const double rate = normal.dot(axis.cross(motion));
    const double weight = weight_of(shot) / (1 + square(out_of_plane / half_weight_at));
    sums.slope += weight * rate * out_of_plane;
    sums.hessian += weight * square(rate);
    sums.misfit += weight * square(out_of_plane);
    sums.one_sidedness += weight * square(rate) * across_tool(normal) * across_tool(normal);
  }
  return sums;
}

}  // namespace

ToolFit fit_tool(std::span<const Hodogram> shots, const Vector3& axis) {
  constexpr int rounds = 8;
  constexpr double longest_turn = 0.2;  // radians in one Gauss-Newton step
  const Matrix3 frame = algebra::rotation_between(Vector3::UnitZ(), axis);
  const Wiring wiring = likeliest_wiring(shots, frame);
  double angle = wiring.angle;
  const auto to_survey = [&]() -> Matrix3 {
    return frame * turn_about_tool(angle) * wiring.repair();
  };
  PlaneSums sums;
  for (int round = 0; round < rounds; ++round) {
    sums = plane_sums(shots, to_survey(), axis);
    angle -= std::clamp(sums.slope / sums.hessian, -longest_turn, longest_turn);
  }
  // The deflections go as twice the azimuth, so they cancel only as far as the shots go round.
  const double one_sidedness = std::abs(sums.one_sidedness) / sums.hessian;
  const double scatter = (sums.misfit + 1) / as_real(std::ssize(shots));
  const double error =
      std::hypot(std::sqrt(scatter / sums.hessian), usual_deflection * one_sidedness);

  return {{.shots = std::ssize(shots),
           .axis = axis,
           .azimuth = core::degrees(std::remainder(angle - pi, 2 * pi) + pi),
           .error = core::degrees(std::min(error, pi)),
           .axial_channel = wiring.axial_channel,
           .is_mirrored = wiring.is_mirrored,
           .is_mirror_tested =
               wiring.is_mirrored || (shots.size() >= fewest_for_wiring && one_sidedness < 0.85),
           .to_survey = to_survey()},
          sums.misfit};
}

}  // namespace anisovsp::process
