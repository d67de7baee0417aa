#include "shear_pair.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "algebra/decompositions.hpp"

namespace anisovsp::process {
namespace {

using Plane = Eigen::Matrix<double, 3, 2>;

// Waves whose vectors are more nearly parallel than this cannot be told apart.
constexpr double largest_cosine = 0.8;

Plane plane_through(const Vector3& first, const Vector3& second) {
  Plane plane;
  plane << first, (second - second.dot(first) * first).normalized();
  return plane;
}

bool are_distinct(const std::array<Pattern, 2>& pair) {
  return std::abs(pair[0].motion.dot(pair[1].motion)) < largest_cosine &&
         std::abs(pair[0].source.dot(pair[1].source)) < largest_cosine;
}

Pattern factorise(const Matrix3& rank_one) {
  Index row = 0;
  Index column = 0;
  rank_one.cwiseAbs().maxCoeff(&row, &column);
  return {rank_one.col(column).normalized(), rank_one.row(row).transpose().normalized()};
}

// The products of the motion in a plane, early and late in a window, for one delay.
struct DelayedProducts {
  Matrix2 early = Matrix2::Zero();
  Matrix2 late = Matrix2::Zero();
  Matrix2 cross_real = Matrix2::Zero();
  Matrix2 cross_imaginary = Matrix2::Zero();

  // `slack` is the phase by which the delay, a whole count of samples, may be off.
  double misfit(const Vector2& fast, double slack) const {
    const Vector2 slow(-fast.y(), fast.x());
    const double first = fast.dot(early * fast);
    const double second = slow.dot(late * slow);
    const Complex cross(fast.dot(cross_real * slow), fast.dot(cross_imaginary * slow));
    const double off = std::max(std::abs(std::remainder(std::arg(cross), pi)) - slack, 0.0);
    const double explained = std::hypot((first - second) / 2, std::abs(cross) * std::cos(off));
    return 0.5 - explained / (first + second);
  }
};

DelayedProducts delayed_products(const Record& record, const Window& window, Index delay,
                                 const Plane& plane, const Vector3& source) {
  DelayedProducts sums;
  const auto parts = [&](Index sample) {
    const Motion& motion = record.samples[std::clamp<Index>(sample, 0, record.size() - 1)];
    Matrix2 columns;
    columns << plane.transpose() * (motion.real * source),
        plane.transpose() * (motion.imaginary * source);
    return columns;
  };
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    const Matrix2 early = parts(sample - delay / 2);
    const Matrix2 late = parts(sample - delay / 2 + delay);
    sums.early += window[sample] * early * early.transpose();
    sums.late += window[sample] * late * late.transpose();
    sums.cross_real += window[sample] * early * late.transpose();
    sums.cross_imaginary += window[sample] * (early.col(1) * late.col(0).transpose() -
                                              early.col(0) * late.col(1).transpose());
  }
  return sums;
}

Vector2 unit_at(double angle) {
  return {std::cos(angle), std::sin(angle)};
}

}  // namespace

std::optional<std::array<Pattern, 2>> separate_by_sources(const Record& record,
                                                          const Window& window,
                                                          const std::array<Pattern, 2>& rough) {
  const Plane motions = plane_through(rough[0].motion, rough[1].motion);
  const Plane sources = plane_through(rough[0].source, rough[1].source);
  Eigen::Matrix4d covariance = Eigen::Matrix4d::Zero();
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    for (const Matrix3* part : {&record.samples[sample].real, &record.samples[sample].imaginary}) {
      const Matrix2 core = motions.transpose() * *part * sources;
      const Eigen::Vector4d flat(core.data());
      covariance += window[sample] * flat * flat.transpose();
    }
  }
  const Eigen::MatrixXd axes = algebra::principal_axes(covariance);
  const Matrix2 first(axes.col(0).data());
  const Matrix2 second(axes.col(1).data());

  // The determinant of cos(x) first + sin(x) second is mean + |swing| cos(2 x - arg swing).
  const double mean = (first.determinant() + second.determinant()) / 2;
  const Complex swing(first.determinant() - mean, (first + second).determinant() / 2 - mean);
  if (std::abs(mean) >= std::abs(swing)) {
    return std::nullopt;
  }
  const auto root = [&](double side) {
    const double angle = (std::arg(swing) + side * std::acos(-mean / std::abs(swing))) / 2;
    const Matrix2 core = std::cos(angle) * first + std::sin(angle) * second;
    return factorise(motions * core * sources.transpose());
  };
  const std::array pair{root(1), root(-1)};
  return are_distinct(pair) ? std::optional(pair) : std::nullopt;
}

SplitWave separate_by_delay(const Record& record, double centre, const Vector3& source) {
  constexpr Index angles = 90;
  constexpr double periods = 2;
  constexpr double longest_delay = 1.5;  // periods; waves further apart do not overlap
  constexpr double about_as_good = 1.5;  // as a ratio of misfits
  const Window window(record, centre, periods);
  const Plane plane = algebra::principal_axes_3x3(motion_covariance(record, window)).leftCols<2>();
  const auto angle = [](Index step) { return pi * as_real(step) / angles; };

  Eigen::MatrixXd misfits(angles, std::lround(longest_delay * record.period));
  for (Index delay = 1; delay <= misfits.cols(); ++delay) {
    const DelayedProducts sums = delayed_products(record, window, delay, plane, source);
    for (Index step = 0; step < angles; ++step) {
      misfits(step, delay - 1) = sums.misfit(unit_at(angle(step)), pi / record.period);
    }
  }
  Index best = 0;
  Index column = 0;
  const double least = misfits.minCoeff(&best, &column);
  const double half_delay = as_real(column + 1) / 2;
  SplitWave split{{plane * unit_at(angle(best)), plane * unit_at(angle(best) + pi / 2)},
                  {centre - half_delay, centre + half_delay},
                  least};
  // With a short delay, many angles fit almost as well.
  for (Index step = 0; step < angles; ++step) {
    if (misfits.row(step).minCoeff() < about_as_good * least + 1e-4) {
      const double away = std::abs(std::remainder(angle(step) - angle(best), pi / 2));
      split.angle_error = std::max(split.angle_error, away);
    }
  }
  return split;
}

}  // namespace anisovsp::process
