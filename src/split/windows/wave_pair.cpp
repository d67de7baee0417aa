#include "wave_pair.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "split/axes.hpp"

namespace anisovsp::split {
namespace {

// For two slownesses, the best polarization is the principal axis of the energies' difference.
WavePair best_on_scan(const Spectra& spectra, const SlownessScan& scan, double most_splitting) {
  const std::vector<Eigen::Matrix2d> energies = scan_energy(spectra, scan);
  std::array<Index, 2> best{0, 0};
  double most = 0;
  for (Index fast = 0; fast < scan.count; ++fast) {
    const double slowest = scan.at(fast) / (1 - most_splitting / 100);
    for (Index slow = fast; slow < scan.count && scan.at(slow) <= slowest; ++slow) {
      const double energy =
          energies[slow].trace() + Principal(energies[fast] - energies[slow]).larger;
      if (energy > most) {
        most = energy;
        best = {fast, slow};
      }
    }
  }
  return {{scan.at(best[0]), scan.at(best[1])},
          principal_angle(energies[best[0]] - energies[best[1]])};
}

// One Newton step in both slownesses and the angle.
WavePair refitted(const WavePair& pair, const BeamEnergy& first, const BeamEnergy& second) {
  const Eigen::Matrix2d gap = turned(first.value - second.value, pair.angle);
  const Eigen::Matrix2d first_slope = turned(first.slope, pair.angle);
  const Eigen::Matrix2d second_slope = turned(second.slope, pair.angle);
  const Eigen::Vector3d gradient(first_slope(0, 0), second_slope(1, 1), 2 * gap(0, 1));
  Eigen::Matrix3d hessian = Eigen::Matrix3d::Zero();
  hessian(0, 0) = turned(first.curvature, pair.angle)(0, 0);
  hessian(1, 1) = turned(second.curvature, pair.angle)(1, 1);
  hessian(2, 2) = 2 * (gap(1, 1) - gap(0, 0));
  hessian(0, 2) = hessian(2, 0) = 2 * first_slope(0, 1);
  hessian(1, 2) = hessian(2, 1) = -2 * second_slope(0, 1);
  const Eigen::Vector3d step = -hessian.inverse() * gradient;
  return {{pair.slowness[0] + step[0], pair.slowness[1] + step[1]}, pair.angle + step[2]};
}

template <typename Part, typename Quantity>
double jackknife_sigma(const std::array<std::vector<Part>, 2>& families, const Quantity& quantity) {
  double largest = unknown;
  for (const std::vector<Part>& parts : families) {
    Eigen::ArrayXd values(std::ssize(parts));
    std::ranges::transform(parts, values.data(), quantity);
    const auto count = static_cast<double>(parts.size());
    const double variance = (count - 1) / count * (values - values.mean()).square().sum();
    largest = std::fmax(largest, std::sqrt(variance));
  }
  return largest;
}

}  // namespace

Eigen::Matrix2d WavePair::weight(int wave) const {
  const Eigen::Vector2d polarization = axes_at(angle).col(wave);
  return polarization * polarization.transpose();
}

WavePair best_pair(const Spectra& spectra, const SlownessScan& scan, double most_splitting) {
  WavePair pair = best_on_scan(spectra, scan, most_splitting);
  // The slownesses hardly depend on the angle, so it is enough to improve them by turns.
  for (int iteration = 0; iteration < 30; ++iteration) {
    const std::array beams = {beam_energy(spectra, pair.slowness[0]),
                              beam_energy(spectra, pair.slowness[1])};
    pair.angle = principal_angle(beams[0].value - beams[1].value);
    double moved = 0;
    for (const int wave : {0, 1}) {
      const double step = beams[wave].step(pair.weight(wave), scan.step / 2);
      pair.slowness[wave] += step;
      moved += std::abs(step);
    }
    if (moved < 1e-6 * scan.step) {
      break;
    }
  }
  if (pair.slowness[0] > pair.slowness[1]) {
    return {{pair.slowness[1], pair.slowness[0]}, pair.angle + core::pi / 2};
  }
  return pair;
}

PairErrors::PairErrors(const Spectra& spectra, const WavePair& pair) : pair_(pair) {
  const auto first = partial_beam_energies(spectra, pair.slowness[0]);
  const auto second = partial_beam_energies(spectra, pair.slowness[1]);
  for (const int family : {0, 1}) {
    for (std::size_t part = 0; part < first[family].size(); ++part) {
      refits_[family].push_back(refitted(pair, first[family][part], second[family][part]));
    }
  }
}

Measured PairErrors::of(const std::function<double(const WavePair&)>& quantity) const {
  return {quantity(pair_), jackknife_sigma(refits_, quantity)};
}

Measured speed_at_peak(const Spectra& spectra, const Eigen::Matrix2d& weight, double slowness) {
  const auto speed = [&](const BeamEnergy& part) {
    return 1 / (slowness + part.step(weight, slowness / 2));
  };
  return {1 / slowness, jackknife_sigma(partial_beam_energies(spectra, slowness), speed)};
}

}  // namespace anisovsp::split
