#include "slopes.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "algebra/decompositions.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "process/robust_fit.hpp"
#include "signal/line_fit.hpp"

namespace anisovsp::process {
namespace {

// The powers of x and y in one term of a polynomial.
struct Term {
  int x;
  int y;
};

constexpr auto cubic_on_line = std::to_array<Term>({{0, 0}, {1, 0}, {2, 0}, {3, 0}});
constexpr auto cubic_on_map = std::to_array<Term>(
    {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}, {3, 0}, {2, 1}, {1, 2}, {0, 3}});
constexpr auto even_quartic =
    std::to_array<Term>({{0, 0}, {2, 0}, {1, 1}, {0, 2}, {4, 0}, {3, 1}, {2, 2}, {1, 3}, {0, 4}});

double power_of(double base, int exponent) {
  double product = 1;
  for (int factor = 0; factor < exponent; ++factor) {
    product *= base;
  }
  return product;
}

double term_at(const Term& term, const Vector2& place) {
  return power_of(place.x(), term.x) * power_of(place.y(), term.y);
}

// The polynomial through the times, with offsets in units of `length`. The priors are left unset.
LinearProblem polynomial_problem(const TimeSamples& samples, std::span<const Term> terms,
                                 double length) {
  const Index count = std::ssize(samples);
  LinearProblem problem{Eigen::MatrixXd(count, terms.size()), Eigen::VectorXd(count),
                        Eigen::VectorXd(count), Eigen::VectorXd(terms.size())};
  for (Index row = 0; row < count; ++row) {
    for (Index column = 0; column < std::ssize(terms); ++column) {
      problem.design(row, column) = term_at(terms[column], samples[row].offset / length);
    }
    problem.values[row] = samples[row].time;
    problem.errors[row] = samples[row].error;
  }
  return problem;
}

// What each time counts for in the value at a place: a plane, fitted with Gaussian weights.
Eigen::VectorXd resampling_weights(const TimeSamples& samples, const Vector2& place,
                                   double radius) {
  const auto basis = [&](const TimeSample& sample) {
    const Vector2 offset = (sample.offset - place) / radius;
    return Vector3(1, offset.x(), offset.y());
  };
  Eigen::VectorXd weights(samples.size());
  Matrix3 normal = 1e-9 * Matrix3::Identity();
  for (Index index = 0; index < weights.size(); ++index) {
    const Vector3 row = basis(samples[index]);
    weights[index] = std::exp(1 - row.squaredNorm()) + 1e-4;
    normal += weights[index] * row * row.transpose();
  }
  const Vector3 value_row = normal.inverse().row(0);
  for (Index index = 0; index < weights.size(); ++index) {
    weights[index] *= value_row.dot(basis(samples[index]));
  }
  return weights;
}

// Along a line. The cost of the repeated median is bounded by taking at most 15 anchor points.
double median_slope(const TimeSamples& samples) {
  constexpr std::size_t most_anchors = 15;
  const std::size_t stride = (samples.size() - 1) / most_anchors + 1;
  std::vector<Vector2> points(samples.size());
  std::ranges::transform(samples, points.begin(), [](const TimeSample& sample) {
    return Vector2(sample.offset.x(), sample.time);
  });
  return signal::repeated_median_slope(points, {.median = signal::upper_median, .stride = stride});
}

// Weights that leave out the times far from a line or a plane. A cubic is supple enough to follow a
// mistimed shot, or a run of skipped cycles, if it starts with them.
Eigen::VectorXd weights_about_plane(const TimeSamples& samples, int dimensions) {
  constexpr double outlier_beyond = 5;  // standard deviations
  Vector2 slope(dimensions == 1 ? median_slope(samples) : 0, 0);
  if (dimensions == 2) {
    LinearProblem plane = polynomial_problem(samples, std::span(cubic_on_map).first(3), 1);
    plane.priors.setOnes();
    slope = fit_robustly(plane).coefficients.tail<2>();
  }
  std::vector<double> misses(samples.size());
  std::ranges::transform(samples, misses.begin(), [&](const TimeSample& sample) {
    return sample.time - slope.dot(sample.offset);
  });
  const double intercept = signal::quantile(misses, 0.5);
  std::ranges::for_each(misses, [&](double& miss) { miss -= intercept; });
  const double spread = robust_spread(misses);
  Eigen::VectorXd weights(samples.size());
  for (Index index = 0; index < weights.size(); ++index) {
    weights[index] =
        std::abs(misses[index]) < outlier_beyond * std::max(spread, samples[index].error) ? 1 : 0;
  }
  return weights;
}

LinearFit fit_squared_times(const LinearProblem& times, double origin) {
  LinearProblem squared = times;
  const Eigen::VectorXd travel = times.values.array() - origin;
  squared.values = travel.cwiseAbs2();
  squared.errors = 2 * travel.cwiseProduct(times.errors);
  squared.priors.setConstant(squared.values.maxCoeff());
  return fit_robustly(squared);
}

}  // namespace

Slope local_slope(const TimeSamples& samples, int dimensions, const Scales& scales) {
  // By degree, in units of the traveltime. The last two are what a sphere leaves of a wavefront.
  constexpr std::array expected{10.0, 10.0, 0.5, 1.0};
  constexpr double outlier_beyond = 5;
  const auto terms = dimensions == 1 ? std::span<const Term>(cubic_on_line) : cubic_on_map;
  LinearProblem problem = polynomial_problem(samples, terms, scales.distance);
  for (Index column = 0; column < std::ssize(terms); ++column) {
    problem.priors[column] =
        expected.at(terms[column].x + terms[column].y) * scales.slowness * scales.distance;
  }
  LinearFit fit = fit_robustly(problem);
  // Among fewer times, a majority may line up by chance.
  if (constexpr std::size_t enough_to_vote = 7;
      fit.scatter > 2 && samples.size() >= enough_to_vote) {
    problem.first_weights = weights_about_plane(samples, dimensions);
    if (LinearFit second = fit_robustly(problem); second.scatter < fit.scatter / 2) {
      fit = std::move(second);
    }
  }
  Slope slope{
      .scatter = fit.scatter,
      .is_outlier = std::abs(fit.residuals[0]) > outlier_beyond * std::max(fit.scatter, 1.0)};
  slope.value.head(dimensions) = fit.coefficients.segment(1, dimensions) / scales.distance;
  slope.covariance.topLeftCorner(dimensions, dimensions) =
      fit.covariance.block(1, 1, dimensions, dimensions) / square(scales.distance);
  return slope;
}

Eigen::VectorXd roughness_weights(const TimeSamples& samples, int dimensions) {
  constexpr double least_share = 0.15;  // of the pick's own variance that the cubic must leave
  double radius = 1e-3;
  for (const TimeSample& sample : samples) {
    radius = std::max(radius, sample.offset.norm());
  }
  const auto terms = dimensions == 1 ? std::span<const Term>(cubic_on_line) : cubic_on_map;
  const Eigen::MatrixXd design = polynomial_problem(samples, terms, radius).design;
  Eigen::MatrixXd normal = design.transpose().lazyProduct(design);
  normal.diagonal().array() += 1e-10;
  Eigen::VectorXd weights =
      -design.lazyProduct(algebra::solve_positive(normal, design.row(0).transpose()));
  weights[0] += 1;
  return weights.squaredNorm() > least_share ? weights.normalized() : Eigen::VectorXd();
}

Slope smoothed_slope(const TimeSamples& samples, int dimensions, double spacing, double width) {
  constexpr double kernel_width = 0.6;  // of the Gaussian weights, over the rms offset
  double area = 0;
  for (const TimeSample& sample : samples) {
    area += sample.offset.squaredNorm() / as_real(std::ssize(samples));
  }
  const double radius = kernel_width * std::sqrt(area);
  const int half = static_cast<int>(std::min(std::round(width / spacing / 2), 10.0));
  const double nodes = square(2 * half + 1);
  Slope slope;
  for (int axis = 0; axis < dimensions; ++axis) {
    // In the sum of central differences along a row, only the two nodes at each end remain.
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(std::ssize(samples));
    for (int row = -half; row <= half; ++row) {
      const Vector2 middle = (dimensions - 1) * row * spacing * Vector2::Unit(1 - axis);
      for (const int node : {half, half + 1}) {
        const Vector2 step = node * spacing * Vector2::Unit(axis);
        weights += resampling_weights(samples, middle + step, radius) -
                   resampling_weights(samples, middle - step, radius);
      }
    }
    weights /= 2 * spacing * nodes;
    for (Index index = 0; index < weights.size(); ++index) {
      slope.value[axis] += weights[index] * samples[index].time;
      slope.covariance(axis, axis) += square(weights[index] * samples[index].error);
    }
  }
  return slope;
}

QuarticSurface::QuarticSurface(const TimeSamples& samples) {
  for (const TimeSample& sample : samples) {
    radius_ = std::max({radius_, sample.offset.norm(), 1.0});
  }
  const LinearProblem times = polynomial_problem(samples, even_quartic, radius_);
  const double earliest = times.values.minCoeff();
  const double moveout = times.values.maxCoeff() - earliest + times.errors.maxCoeff();
  // The least traveltime is tried from a tenth of the moveout to fifty times it.
  double least = HUGE_VAL;
  for (int trial = 0; trial <= 45; ++trial) {
    LinearFit fit = fit_squared_times(times, earliest - 0.1 * moveout * std::pow(1.15, trial));
    if (const double misfit = fit.residuals.lpNorm<1>(); trial == 0 || misfit < least) {
      least = misfit;
      coefficients_ = std::move(fit.coefficients);
      covariance_ = std::move(fit.covariance);
    }
  }
}

Slope QuarticSurface::slope_at(const Vector2& offset, const Eigen::Matrix2d& directions) const {
  const Vector2 place = offset / radius_;
  double squared_time = 0;
  Eigen::MatrixXd gradient(even_quartic.size(), 2);
  for (Index index = 0; index < gradient.rows(); ++index) {
    const auto [x, y] = even_quartic.at(index);
    squared_time += coefficients_[index] * term_at({x, y}, place);
    gradient.row(index) << x * term_at({x - 1, y}, place), y * term_at({x, y - 1}, place);
  }
  gradient = gradient.lazyProduct(directions).eval() / (2 * std::sqrt(squared_time) * radius_);
  Slope slope;
  for (int axis = 0; axis < 2; ++axis) {
    slope.value[axis] = gradient.col(axis).dot(coefficients_);
  }
  slope.covariance = gradient.transpose().lazyProduct(covariance_.lazyProduct(gradient).eval());
  return slope;
}

}  // namespace anisovsp::process
