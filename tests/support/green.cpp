#include "support/green.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/core/units.hpp"

// Write the point force as a sum of plane sheets, each of which sends out three plane waves of
// speed c and polarization a along its normal n. For a force w(t), the displacement at x is then
//
//   8 pi^2 density u = w(t) / |x| * (integral of a a' / c^2 around the circle n.x = 0)
//                      - (integral of w'(t - n.x / c) a a' / c^3 over the hemisphere n.x > 0).

namespace anisovsp::testing {
namespace {

using core::Index;
using elastic::Matrix3;
using elastic::Vector3;
using ChristoffelSolver = Eigen::SelfAdjointEigenSolver<Matrix3>;

struct QuadratureNode {
  double place;
  double weight;
};

// Gauss and Legendre's rule on [0, 1], by Newton's method on the polynomial's recurrence.
std::vector<QuadratureNode> gauss_legendre(int order) {
  std::vector<QuadratureNode> nodes(order);
  for (int root = 0; root < order; ++root) {
    double x = std::cos(core::pi * (root + 0.75) / (order + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 4; ++iteration) {
      double value = 1;
      double previous = 0;
      for (int degree = 1; degree <= order; ++degree) {
        const double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
        previous = std::exchange(value, next);
      }
      slope = order * (x * value - previous) / (x * x - 1);
      x -= value / slope;
    }
    nodes[root] = {(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)};
  }
  return nodes;
}

std::vector<Vector3> circle_around(const Vector3& axis, int count) {
  const Vector3 first = axis.unitOrthogonal();
  const Vector3 second = axis.normalized().cross(first);
  std::vector<Vector3> circle(count);
  for (int index = 0; index < count; ++index) {
    const double angle = 2 * core::pi * index / count;
    circle[index] = std::cos(angle) * first + std::sin(angle) * second;
  }
  return circle;
}

}  // namespace

Green::Green(const elastic::Stiffness& rock, double density, signal::Wavelet wavelet)
    : rock_(elastic::Stiffness::from_voigt(1e6 * rock.voigt())),
      density_(density),
      wavelet_(std::move(wavelet)) {
  Vector3 least = Vector3::Constant(HUGE_VAL);
  Vector3 most = Vector3::Zero();
  ChristoffelSolver solver;
  for (int polar = 0; polar <= 90; polar += 5) {
    for (int azimuth = 0; azimuth < 360; azimuth += 10) {
      solver.computeDirect(rock_.christoffel(elastic::direction(polar, azimuth)));
      const Vector3 slowness = solver.eigenvalues().cwiseSqrt().cwiseInverse();
      least = least.cwiseMin(slowness);
      most = most.cwiseMax(slowness);
    }
  }
  largest_slowness_ = most.maxCoeff();
  slowness_spread_ = (most - least).maxCoeff();
}

// The hemisphere's integrand, binned by the delay n.x / c.
std::vector<Matrix3> Green::plane_wave_spikes(const survey::Point& offset, double step) const {
  const double distance = offset.norm();
  const double phase_per_slowness = 2 * core::pi * wavelet_.band_limit() * distance;
  const int rings = 16 + static_cast<int>(0.4 * phase_per_slowness * largest_slowness_);
  const int spokes = 32 + static_cast<int>(1.5 * phase_per_slowness * slowness_spread_);
  const std::vector<Vector3> circle = circle_around(offset, spokes);

  const auto bins = static_cast<Index>(1.05 * largest_slowness_ * distance / step) + 2;
  std::vector<Matrix3> spikes(bins, Matrix3::Zero());
  ChristoffelSolver solver;
  for (const QuadratureNode& node : gauss_legendre(rings)) {
    const double along = std::cos(node.place * core::pi / 2);
    const double across = std::sin(node.place * core::pi / 2);
    const double area = node.weight * across * core::pi * core::pi / spokes;
    for (const Vector3& spoke : circle) {
      solver.computeDirect(rock_.christoffel(along / distance * offset + across * spoke));
      for (int wave = 0; wave < 3; ++wave) {
        const double slowness = 1 / std::sqrt(solver.eigenvalues()[wave]);
        const Vector3 motion = solver.eigenvectors().col(wave);
        const Matrix3 spike = area * slowness * slowness * slowness * motion * motion.transpose();
        const double place = along * distance * slowness / step;
        const auto bin = static_cast<Index>(place);
        const double beyond = place - static_cast<double>(bin);
        spikes.at(bin + 1) += beyond * spike;
        spikes[bin] += (1 - beyond) * spike;
      }
    }
  }
  return spikes;
}

Matrix3 Green::static_response(const survey::Point& offset) const {
  constexpr int spokes = 96;
  Matrix3 sum = Matrix3::Zero();
  for (const Vector3& normal : circle_around(offset, spokes)) {
    sum += rock_.christoffel(normal).inverse();
  }
  return 2 * core::pi / spokes / offset.norm() * sum;
}

std::vector<Matrix3> Green::velocity(const survey::Point& offset, double start, double interval,
                                     Index samples) const {
  constexpr double bins_per_period = 400;
  const auto finer = static_cast<Index>(std::ceil(bins_per_period * wavelet_.frequency * interval));
  const double step = interval / static_cast<double>(finer);
  const std::vector<Matrix3> spikes = plane_wave_spikes(offset, step);
  const Matrix3 at_once = static_response(offset);

  // The wavelet's second derivative, at those steps from `start` where it is not negligible.
  const auto first = static_cast<Index>((wavelet_.delay - wavelet_.half_length() - start) / step);
  std::vector<double> curvature(static_cast<Index>(2 * wavelet_.half_length() / step));
  for (Index index = 0; index < std::ssize(curvature); ++index) {
    const double time = start + static_cast<double>(first + index) * step;
    curvature[index] =
        (wavelet_(time + step) - 2 * wavelet_(time) + wavelet_(time - step)) / (step * step);
  }

  std::vector<Matrix3> record(samples);
  for (Index sample = 0; sample < samples; ++sample) {
    const double time = start + static_cast<double>(sample) * interval;
    Matrix3 sum = (wavelet_(time + step) - wavelet_(time - step)) / (2 * step) * at_once;
    const Index latest = sample * finer - first;
    const Index end = std::min(latest + 1, std::ssize(spikes));
    for (Index bin = std::max<Index>(0, latest + 1 - std::ssize(curvature)); bin < end; ++bin) {
      sum -= curvature[latest - bin] * spikes[bin];
    }
    record[sample] = sum / (8 * core::pi * core::pi * density_);
  }
  return record;
}

survey::Traces Green::gathers(const survey::GatherLayout& layout) const {
  survey::Traces traces(layout.all(), layout.samples);
  for (Index shot = 0; shot < std::ssize(layout.sources); ++shot) {
    for (Index level = 0; level < std::ssize(layout.receivers); ++level) {
      const std::vector<Matrix3> record = velocity(layout.receivers[level] - layout.sources[shot],
                                                   layout.start, layout.interval, layout.samples);
      for (Index force = 0; force < std::ssize(layout.forces); ++force) {
        for (Index component = 0; component < survey::component_count; ++component) {
          std::ranges::transform(
              record, traces.trace(shot, force, level, component).begin(),
              [&](const Matrix3& motion) { return motion(component, layout.forces[force]); });
        }
      }
    }
  }
  return traces;
}

}  // namespace anisovsp::testing
