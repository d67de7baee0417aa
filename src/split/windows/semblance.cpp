#include "semblance.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"

// A turned trace is n cos + e sin. So the fourth power of its stack is a sum of five products of
// the two components' stacks, and its energy a sum of three. These are summed once for all
// azimuths.
namespace anisovsp::split {
namespace {

using StackTerms = Eigen::Array<double, Eigen::Dynamic, 5>;
using EnergyTerms = Eigen::Array<double, Eigen::Dynamic, 3>;

struct AzimuthFactors {
  StackTerms stack;
  EnergyTerms energy;

  explicit AzimuthFactors(const std::vector<double>& azimuths)
      : stack(std::ssize(azimuths), 5), energy(std::ssize(azimuths), 3) {
    for (Index row = 0; row < std::ssize(azimuths); ++row) {
      const double c = std::cos(core::radians(azimuths[row]));
      const double s = std::sin(core::radians(azimuths[row]));
      stack.row(row) << c * c * c * c, 4 * c * c * c * s, 6 * c * c * s * s, 4 * c * s * s * s,
          s * s * s * s;
      energy.row(row) << c * c, 2 * c * s, s * s;
    }
  }
};

// Sums over the levels along one slope, for each sample.
struct SlantSums {
  Eigen::ArrayX2f stack;
  Eigen::ArrayX3f energy;
};

// With one zero before each trace, and enough after it for the cubic.
std::array<Eigen::ArrayXXf, 2> padded_horizontals(const Record& record) {
  std::array<Eigen::ArrayXXf, 2> padded;
  for (const int component : {north, east}) {
    padded[component].setZero(record.samples() + 4, record.levels());
    padded[component].middleRows(1, record.samples()) = record.motion[component];
  }
  return padded;
}

std::array<float, 4> cubic_weights(double fraction) {
  const auto x = static_cast<float>(fraction);
  return {-x * (x - 1) * (x - 2) / 6, (x + 1) * (x - 1) * (x - 2) / 2, -(x + 1) * x * (x - 2) / 2,
          (x + 1) * x * (x - 1) / 6};
}

SlantSums slant_sums(const Record& record, const std::array<Eigen::ArrayXXf, 2>& padded,
                     double speed, Index length) {
  SlantSums sums{Eigen::ArrayX2f::Zero(length, 2), Eigen::ArrayX3f::Zero(length, 3)};
  Eigen::ArrayX2f moved(length, 2);
  for (Index level = 0; level < record.levels(); ++level) {
    const double shift = (record.depths[level] - record.depths.front()) / speed / record.interval;
    if (shift > static_cast<double>(record.samples())) {
      break;
    }
    const auto whole = static_cast<Index>(shift);
    const Index count = record.samples() + 1 - whole;
    const std::array<float, 4> w = cubic_weights(shift - static_cast<double>(whole));
    for (const int component : {north, east}) {
      const auto tap = [&](Index at) {
        return padded[component].col(level).segment(whole + at, count);
      };
      moved.col(component).head(count) =
          w[0] * tap(0) + w[1] * tap(1) + w[2] * tap(2) + w[3] * tap(3);
      sums.stack.col(component).head(count) += moved.col(component).head(count);
    }
    const auto n = moved.col(north).head(count);
    const auto e = moved.col(east).head(count);
    sums.energy.col(0).head(count) += n * n;
    sums.energy.col(1).head(count) += n * e;
    sums.energy.col(2).head(count) += e * e;
  }
  return sums;
}

StackTerms fourth_powers(const Eigen::ArrayX2f& stack) {
  const Eigen::ArrayXd n = stack.col(north).cast<double>();
  const Eigen::ArrayXd e = stack.col(east).cast<double>();
  StackTerms terms(stack.rows(), 5);
  terms.col(0) = n * n * n * n;
  terms.col(1) = n * n * n * e;
  terms.col(2) = n * n * e * e;
  terms.col(3) = n * e * e * e;
  terms.col(4) = e * e * e * e;
  return terms;
}

Eigen::ArrayXd stack_over_time(const SlantSums& sums, const AzimuthFactors& factors, Index hop) {
  const StackTerms powers = fourth_powers(sums.stack);
  const EnergyTerms energies = sums.energy.cast<double>();
  Eigen::ArrayXd total = Eigen::ArrayXd::Zero(factors.stack.rows());
  for (Index first = 0; first + 2 * hop <= powers.rows(); first += hop) {
    const Eigen::Array<double, 1, 5> p = powers.middleRows(first, 2 * hop).colwise().sum();
    const Eigen::Array<double, 1, 3> e = energies.middleRows(first, 2 * hop).colwise().sum();
    // Across a lone polarization, rounding is all that is left of both sums.
    const double least = 1e-5 * (e[0] + e[2]) + 1e-30;
    const auto& f = factors.stack;
    const auto& g = factors.energy;
    total +=
        (p[0] * f.col(0) + p[1] * f.col(1) + p[2] * f.col(2) + p[3] * f.col(3) + p[4] * f.col(4)) /
        (e[0] * g.col(0) + e[1] * g.col(1) + e[2] * g.col(2)).max(least);
  }
  return total;
}

}  // namespace

Eigen::MatrixXd azimuthal_spectrum(const Record& record, const std::vector<double>& speeds,
                                   const std::vector<double>& azimuths, Index hop) {
  const AzimuthFactors factors(azimuths);
  const std::array<Eigen::ArrayXXf, 2> padded = padded_horizontals(record);
  const Index windows = (record.samples() + hop - 1) / hop;
  Eigen::MatrixXd spectrum(std::ssize(speeds), std::ssize(azimuths));
  for (Index row = 0; row < spectrum.rows(); ++row) {
    const SlantSums sums = slant_sums(record, padded, speeds[row], (windows + 1) * hop);
    spectrum.row(row) = stack_over_time(sums, factors, hop).transpose();
  }
  return spectrum / static_cast<double>(record.levels());
}

}  // namespace anisovsp::split
