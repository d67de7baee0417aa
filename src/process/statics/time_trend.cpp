#include "time_trend.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <optional>

#include "anisovsp/signal/statistics.hpp"
#include "process/point_tree.hpp"
#include "process/robust_fit.hpp"

// Statics leave the vertical slowness q untouched, and under flat layers q fixes the horizontal
// slowness p but for two numbers. By Alkhalifah's (1998) acoustic relation,
//
//     p^2 = S / (Vnmo^2 (1 + 2 eta S)),   S = 1 - (q / q0)^2.
//
// The trend is the integral of that p over offset. Terms d f(u) are added for azimuthal anisotropy
// and dip, where d is the distance and u the horizontal part of the straight ray's direction. A
// general polynomial f joins them, with the least size that the times demand.
namespace anisovsp::process {
namespace {

// The size of the general polynomial, as a share of the time. The least is what the acoustic
// relation misses in elastic rock.
constexpr double least_freedom = 0.0005;
constexpr double most_freedom = 0.1;

// The P picks of one level, with their sources moved to one datum.
struct LevelTimes {
  std::vector<const Pick*> picks;
  std::vector<Vector2> offsets{};  // of the source from the receiver
  Eigen::VectorXd heights{};       // of the source above the datum
  Eigen::VectorXd times{};
  double depth = 0;     // of the receiver below the datum
  double slowness = 0;  // typical of the whole path
  bool is_one_line = false;

  double squared_sine(double offset) const { return square(offset / std::hypot(offset, depth)); }
};

LevelTimes level_times(const TimeField& field, std::vector<const Pick*> picks) {
  constexpr double widest_line = 0.05;  // as a share of its length
  const Index count = std::ssize(picks);
  LevelTimes level{.picks = std::move(picks),
                   .heights = Eigen::VectorXd(count),
                   .times = Eigen::VectorXd(count)};
  std::vector<double> slownesses;
  Matrix2 spread = Matrix2::Zero();
  for (Index index = 0; index < count; ++index) {
    const Pick& pick = *level.picks[index];
    const Vector3 ray =
        field.geometry().receivers[pick.level] - field.geometry().sources[pick.shot];
    level.offsets.emplace_back(-ray.head<2>());
    level.heights[index] = ray.z();
    level.times[index] = pick.time;
    slownesses.push_back(field.path_slowness(pick));
    const Vector2 apart = level.offsets.back() - level.offsets.front();
    spread += apart * apart.transpose();
  }
  level.slowness = signal::quantile(slownesses, 0.5);
  level.depth = level.heights.mean();
  level.heights.array() -= level.depth;
  level.is_one_line = spread.determinant() < square(widest_line * spread.trace());
  const std::optional<double> speed = field.surface_speeds.p;
  for (Index index = 0; index < count; ++index) {
    const double horizontal =
        square(level.slowness) * level.squared_sine(level.offsets[index].norm());
    const double whole = square(speed ? 1 / *speed : level.slowness);
    level.times[index] -= level.heights[index] * std::sqrt(std::max(whole - horizontal, 0.0));
  }
  return level;
}

// S against offset, from a quartic for q^2 in the squared sine of the straight ray's angle.
class VerticalSlownessCurve {
 public:
  // Nothing unless the shots come near the well, and q is precise and a function of offset alone.
  static std::optional<VerticalSlownessCurve> fit(const TimeField& field, const LevelTimes& level) {
    constexpr Index most_picks = 400;
    constexpr double nearest = 0.07;    // the squared sine of 15 degrees
    constexpr double poorest = 0.1;     // the scatter of q^2, as a share of q0^2
    constexpr double vaguest = 0.01;    // the error of q0^2, likewise
    constexpr double steepest = 0.996;  // the cosine of 5 degrees of lean
    std::vector<Vector2> points;
    for (const Pick* pick : evenly_chosen(level.picks, most_picks)) {
      if (const Surroundings around = field.along_well(*pick);
          around.gives_slope() && around.well.z() > steepest) {
        points.emplace_back(level.squared_sine(around.ray.head<2>().norm()),
                            square(fit_wavefront(around, {}).slowness.z() / level.slowness));
      }
    }
    const Index count = std::ssize(points);
    if (2 * count < std::min(std::ssize(level.picks), most_picks) ||
        std::ranges::none_of(points, [](const Vector2& at) { return at.x() < nearest; })) {
      return std::nullopt;
    }
    LinearProblem problem{Eigen::MatrixXd(count, 5), Eigen::VectorXd(count),
                          Eigen::VectorXd::Constant(count, 1e-4), Eigen::VectorXd::Constant(5, 30)};
    for (Index row = 0; row < count; ++row) {
      problem.design.row(row) = powers_of(points[row].x());
      problem.values[row] = points[row].y();
    }
    problem.errors *= std::max(fit_robustly(problem).scatter, 1.0);
    const LinearFit found = fit_robustly(problem);
    const double vertical = found.coefficients[0];
    const bool is_precise = problem.errors[0] < poorest * vertical &&
                            std::sqrt(found.covariance(0, 0)) < vaguest * vertical;
    if (!is_precise) {
      return std::nullopt;
    }
    return VerticalSlownessCurve(found.coefficients / vertical);
  }

  double at(double squared_sine) const {
    return std::clamp(1 - powers_of(squared_sine).dot(coefficients_), 0.0, 1.0);
  }

 private:
  using Quartic = Eigen::Matrix<double, 5, 1>;

  explicit VerticalSlownessCurve(Quartic coefficients) : coefficients_(std::move(coefficients)) {}
  static Quartic powers_of(double x) { return {1, x, x * x, x * x * x, x * x * x * x}; }

  Quartic coefficients_;
};

// The integral of p Vnmo over offset, and its derivative by eta.
class MoveoutTable {
 public:
  MoveoutTable(const VerticalSlownessCurve& curve, const LevelTimes& level, double eta) {
    constexpr int steps = 2000;
    for (const Vector2& offset : level.offsets) {
      step_ = std::max(step_, (offset.norm() + 2) / steps);
    }
    for (int step = 0; step <= steps; ++step) {
      const double s = curve.at(level.squared_sine((step + 0.5) * step_));
      const double slope = std::sqrt(s / (1 + 2 * eta * s));
      integrals_.emplace_back(integrals_.back() +
                              step_ * slope * Vector2(1, -s / (1 + 2 * eta * s)));
    }
  }

  Vector2 at(double offset) const {
    const auto step = static_cast<std::size_t>(offset / step_);
    const double share = offset / step_ - static_cast<double>(step);
    return (1 - share) * integrals_.at(step) + share * integrals_.at(step + 1);
  }

 private:
  double step_ = 0;
  std::vector<Vector2> integrals_ = {Vector2::Zero()};
};

// The terms of the trend, each at the size that it is expected to have.
struct TrendModel {
  const LevelTimes& level;
  std::optional<MoveoutTable> moveout;
  double elevation_uncertainty;  // of the slowness at the sources, as a share of the path's
  double freedom = least_freedom;

  // The moveout's two terms come first.
  Eigen::VectorXd terms(const Vector2& offset, double height) const {
    const double distance = std::hypot(offset.norm(), level.depth);
    const double time = level.slowness * distance;
    const Complex u(offset.x() / distance, offset.y() / distance);
    const double w = std::norm(u);
    std::vector<double> all;
    if (moveout) {
      const Vector2 integrals = level.slowness * moveout->at(offset.norm());
      all = {3 * integrals[0], 0.5 * integrals[1]};
    } else {
      all = {3 * time, 0.3 * time * w, 0.2 * time * w * w, 0.1 * time * w * w * w};
    }
    const double raised = elevation_uncertainty * level.slowness * height;
    all.insert(all.end(), {1.0, raised, raised * w / 2});  // the first is the origin of time
    const auto add = [&](double size, Complex harmonic) {
      all.insert(all.end(), {size * time * harmonic.real(), size * time * harmonic.imag()});
    };
    add(0.02, u);
    add(0.01, u * w);
    if (!level.is_one_line) {
      add(0.05, u * u);
      add(0.03, u * u * w);
      add(0.02, u * u * u * u);
    }
    constexpr int highest_degree = 6;
    Complex harmonic = 1;
    for (int order = 0; order <= highest_degree; ++order, harmonic *= u) {
      double radial = 1;
      for (int degree = order; degree <= highest_degree; degree += 2, radial *= w) {
        add(freedom, harmonic * radial);
      }
    }
    return Eigen::Map<const Eigen::VectorXd>(all.data(), std::ssize(all));
  }

  LinearFit fit(double error) const {
    const Index count = level.times.size();
    const Index width = terms(Vector2::Zero(), 0).size();
    LinearProblem problem{Eigen::MatrixXd(count, width), level.times.array() - level.times.mean(),
                          Eigen::VectorXd::Constant(count, error), Eigen::VectorXd::Ones(width)};
    for (Index row = 0; row < count; ++row) {
      problem.design.row(row) = terms(level.offsets[row], level.heights[row]);
    }
    return fit_robustly(problem);
  }
};

// Statics that neighbouring shots share average out more slowly. This is the ratio of the
// variances, from the correlation of each residual with that of the nearest shot.
double correlation_factor(const LevelTimes& level, const Eigen::VectorXd& residuals) {
  constexpr double clip = 3;  // standard deviations, so that outliers do not decide
  constexpr double largest_correlation = 0.9;  // keeps the factor finite
  std::vector<Point> places;
  places.reserve(level.offsets.size());
  for (const Vector2& offset : level.offsets) {
    places.emplace_back(offset.x(), offset.y(), 0);
  }
  const PointTree tree(places);
  const Eigen::VectorXd tamed = residuals.cwiseMax(-clip).cwiseMin(clip);
  double products = 0;
  for (Index shot = 0; shot < tamed.size(); ++shot) {
    products += tamed[shot] * tamed[tree.nearest(shot, 1, HUGE_VAL).front().second];
  }
  const double correlation = std::min(products / (tamed.squaredNorm() + 1e-9), largest_correlation);
  const bool is_by_chance = correlation < 2 / std::sqrt(as_real(tamed.size()));
  return is_by_chance ? 1
                      : std::pow((1 + correlation) / (1 - correlation), level.is_one_line ? 1 : 2);
}

// The error that each time counts for, from the scatter about the freest trend.
double error_about_trend(TrendModel model) {
  model.freedom = most_freedom;
  constexpr double least_error = 1e-5;
  constexpr double first_error = 1e-3;
  const double error = std::max(first_error * model.fit(first_error).scatter, least_error);
  const LinearFit fit = model.fit(error);
  const double factor = correlation_factor(model.level, fit.residuals);
  return std::max(error * fit.scatter * std::sqrt(factor), least_error);
}

// The stiffest trend that the freest one does not beat by more than chance.
LinearFit fit_stiffest_trend(TrendModel& model, double error) {
  const auto misfit = [](const LinearFit& fit) {
    return fit.residuals.cwiseAbs2().cwiseMin(9).sum();
  };
  model.freedom = most_freedom;
  LinearFit freest = model.fit(error);
  for (const double freedom : {least_freedom, 0.003, 0.01, 0.03}) {
    model.freedom = freedom;
    LinearFit fit = model.fit(error);
    const double spared = std::max(freest.fitted_terms - fit.fitted_terms, 1.0);
    if (misfit(fit) - misfit(freest) <= spared + 4 * std::sqrt(2 * spared)) {
      return fit;
    }
  }
  model.freedom = most_freedom;
  return freest;
}

}  // namespace

std::vector<TrendResidual> residuals_of_trend(const TimeField& field, Index level) {
  constexpr std::size_t fewest_shots = 20;
  std::vector<const Pick*> picks;
  for (const Pick& pick : field.table().at(level)) {
    if (pick.wave == Wave::p) {
      picks.push_back(&pick);
    }
  }
  if (picks.size() < fewest_shots) {
    return {};
  }
  const LevelTimes times = level_times(field, std::move(picks));
  if (!(times.depth > times.heights.cwiseAbs().maxCoeff())) {
    return {};
  }
  TrendModel model{times, std::nullopt, field.surface_speeds.p ? 0.1 : 1};
  const double error = error_about_trend(model);
  if (const auto curve = VerticalSlownessCurve::fit(field, times)) {
    model.moveout.emplace(*curve, times, 0);
    const Eigen::VectorXd first = model.fit(error).coefficients;
    const double eta = 0.5 * first[1] / std::max(3 * first[0], 0.1);
    model.moveout.emplace(*curve, times, std::clamp(eta, -0.3, 0.8));
  }
  const LinearFit fit = fit_stiffest_trend(model, error);
  const double shots_to_a_term = as_real(times.times.size()) / fit.fitted_terms;
  std::vector<TrendResidual> residuals;
  for (Index index = 0; index < times.times.size(); ++index) {
    const auto slopes = [&](int axis) -> Eigen::VectorXd {
      const Vector2 step = Vector2::Unit(axis) / 2;
      return model.terms(times.offsets[index] + step, 0) -
             model.terms(times.offsets[index] - step, 0);
    };
    const Eigen::VectorXd north = slopes(0);
    const Eigen::VectorXd east = slopes(1);
    const auto covariance = [&](const Eigen::VectorXd& one, const Eigen::VectorXd& other) {
      return shots_to_a_term * one.dot(fit.covariance.lazyProduct(other));
    };
    residuals.push_back(
        {times.picks[index]->shot,
         error * fit.residuals[index],
         {covariance(north, north), covariance(north, east), covariance(east, east)}});
  }
  return residuals;
}

}  // namespace anisovsp::process
