#include "beam.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::split {
namespace {

constexpr Index jackknife_bands = 16;

// A slant stack of each component, and its first two derivatives by slowness.
using Beam = std::array<Eigen::ArrayX2cd, 3>;

Beam empty_beam(const Spectra& spectra) {
  Beam beam;
  beam.fill(Eigen::ArrayX2cd::Zero(spectra.omega.size(), 2));
  return beam;
}

void add_level(const Spectra& spectra, const Eigen::ArrayXXcd& wave, Index level, double weight,
               Beam& beam) {
  const Eigen::ArrayXcd rate = std::complex(0.0, spectra.offsets[level]) * spectra.omega;
  for (Index component = 0; component < std::ssize(spectra.components); ++component) {
    Eigen::ArrayXcd term =
        weight * spectra.components[component].col(level) * wave.col(level).conjugate();
    for (Eigen::ArrayX2cd& derivative : beam) {
      derivative.col(component) += term;
      term *= rate;
    }
  }
}

Beam whole_beam(const Spectra& spectra, const Eigen::ArrayXXcd& wave) {
  Beam beam = empty_beam(spectra);
  for (Index level = 0; level < spectra.levels(); ++level) {
    add_level(spectra, wave, level, 1, beam);
  }
  return beam;
}

template <typename Stack>
Eigen::Matrix2d products(const Stack& left, const Stack& right) {
  Eigen::Matrix2d sums;
  for (const int row : {0, 1}) {
    for (const int column : {0, 1}) {
      sums(row, column) = (left.col(row).conjugate() * right.col(column)).sum().real();
    }
  }
  return (sums + sums.transpose()) / 2;
}

BeamEnergy energy_of(const Beam& beam, Index levels) {
  const auto count = static_cast<double>(levels);
  return {products(beam[0], beam[0]) / count, 2 * products(beam[0], beam[1]) / count,
          2 * (products(beam[0], beam[2]) + products(beam[1], beam[1])) / count};
}

// The bands are neighbouring rows that say about as much about slowness as each other.
std::vector<BeamEnergy> without_each_band(const Spectra& spectra, const Beam& beam) {
  const Eigen::ArrayXd weights = spectra.power() * spectra.omega;
  const double share = weights.sum() / jackknife_bands;
  std::vector<BeamEnergy> energies;
  Index first = 0;
  double gathered = 0;
  for (Index row = 0; row < weights.size(); ++row) {
    gathered += weights[row];
    if (gathered >= share || row + 1 == weights.size()) {
      Beam rest = beam;
      for (Eigen::ArrayX2cd& derivative : rest) {
        derivative.middleRows(first, row + 1 - first).setZero();
      }
      energies.push_back(energy_of(rest, spectra.levels()));
      first = row + 1;
      gathered = 0;
    }
  }
  return energies;
}

}  // namespace

double BeamEnergy::step(const Eigen::Matrix2d& weight, double limit) const {
  const double rise = (weight * slope).trace();
  const double bend = (weight * curvature).trace();
  return bend < 0 ? std::clamp(-rise / bend, -limit, limit) : std::copysign(limit, rise);
}

BeamEnergy beam_energy(const Spectra& spectra, double slowness) {
  return energy_of(whole_beam(spectra, spectra.plane_wave(slowness)), spectra.levels());
}

std::array<std::vector<BeamEnergy>, 2> partial_beam_energies(const Spectra& spectra,
                                                             double slowness) {
  const Eigen::ArrayXXcd wave = spectra.plane_wave(slowness);
  const Beam beam = whole_beam(spectra, wave);
  std::vector<BeamEnergy> without_level;
  for (Index level = 0; level < spectra.levels(); ++level) {
    Beam rest = beam;
    add_level(spectra, wave, level, -1, rest);
    without_level.push_back(energy_of(rest, spectra.levels() - 1));
  }
  return {without_level, without_each_band(spectra, beam)};
}

SlownessScan::SlownessScan(double from, double to, double frequency, double span) : first(from) {
  // A peak is about 1 / (frequency span) wide.
  const double steps = std::clamp(std::ceil((to - from) * 8 * frequency * span), 8.0, 2e4);
  step = (to - from) / steps;
  count = static_cast<Index>(steps) + 1;
}

std::vector<Eigen::Matrix2d> scan_energy(const Spectra& spectra, const SlownessScan& scan) {
  using Single = std::complex<float>;
  const Eigen::ArrayXXcf advance = spectra.plane_wave(-scan.step).cast<Single>();
  const Eigen::ArrayXXcd to_first = spectra.plane_wave(-scan.first);
  std::vector<Eigen::ArrayXXcf> aligned(spectra.components.size());
  for (std::size_t component = 0; component < aligned.size(); ++component) {
    aligned[component] = (spectra.components[component] * to_first).cast<Single>();
  }
  std::vector<Eigen::Matrix2d> energies(scan.count);
  Eigen::ArrayX2cf stack(spectra.omega.size(), 2);
  for (Eigen::Matrix2d& energy : energies) {
    stack.setZero();
    for (Index component = 0; component < std::ssize(aligned); ++component) {
      for (Index level = 0; level < spectra.levels(); ++level) {
        stack.col(component) += aligned[component].col(level);
        aligned[component].col(level) *= advance.col(level);
      }
    }
    energy = products(stack, stack) / static_cast<double>(spectra.levels());
  }
  return energies;
}

double climb(const Spectra& spectra, const Eigen::Matrix2d& weight, double slowness, double limit) {
  for (int iteration = 0; iteration < 12; ++iteration) {
    const double step = beam_energy(spectra, slowness).step(weight, limit);
    slowness += step;
    if (std::abs(step) < 1e-4 * limit) {
      break;
    }
  }
  return slowness;
}

double strongest_slowness(const Spectra& spectra, const SlownessScan& scan) {
  const std::vector<Eigen::Matrix2d> energies = scan_energy(spectra, scan);
  const auto best = std::ranges::max_element(
      energies, {}, [](const Eigen::Matrix2d& energy) { return energy.trace(); });
  return climb(spectra, Eigen::Matrix2d::Identity(), scan.at(best - energies.begin()), scan.step);
}

// Noise gives a beam one level's share of the energy, with a scatter that falls as the root of the
// independent frequencies. The margin allows for having searched over slowness and azimuth.
bool is_coherent(const Spectra& spectra, double share) {
  const Eigen::ArrayXd power = spectra.power();
  const double frequencies =
      spectra.independent_share * power.sum() * power.sum() / power.square().sum();
  const double gain = std::max(2.0, 1 + 5 / std::sqrt(frequencies) + 8 / frequencies);
  return share > std::min(gain / static_cast<double>(spectra.levels()), 0.9);
}

}  // namespace anisovsp::split
