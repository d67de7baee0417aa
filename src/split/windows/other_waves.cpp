#include "other_waves.hpp"

#include <algorithm>

#include "algebra/decompositions.hpp"
#include "beam.hpp"

namespace anisovsp::split {
namespace {

constexpr int most_axial_waves = 4;
constexpr std::size_t most_plane_waves = 6;
// A wave with less of the energy does no harm.
constexpr double least_share = 0.002;
// An S wave within 26 degrees of the well moves more than twice as much across it as along it.
constexpr double least_shear_ratio = 2;

SlownessScan two_way_scan(const Record& record, const Band& band, const Options& options) {
  return {-1 / options.speeds[0], 1 / options.speeds[0], band.frequency, record.span()};
}

// The strongest plane wave's slowness, if it stands above the noise and matters.
std::optional<double> next_wave(const Spectra& rest, const SlownessScan& scan, double whole) {
  const double left = rest.energy().trace();
  if (left <= least_share * whole) {
    return std::nullopt;
  }
  const double slowness = strongest_slowness(rest, scan);
  const double energy = beam_energy(rest, slowness).value.trace();
  if (energy > least_share * whole && is_coherent(rest, energy / left)) {
    return slowness;
  }
  return std::nullopt;
}

// Each tool couples to the wave with an amplitude and a phase of its own.
Eigen::ArrayXXcd part_like(const Eigen::ArrayXXcd& wave, const Eigen::ArrayXXcd& values) {
  Eigen::ArrayXXcd part = wave;
  for (Index level = 0; level < wave.cols(); ++level) {
    part.col(level) *=
        (wave.col(level).conjugate() * values.col(level)).sum() / wave.col(level).abs2().sum();
  }
  return part;
}

// Fits plane waves of all the slownesses at once, so that none takes another's energy, and adds up
// those that are `chosen`.
std::vector<Eigen::ArrayXXcd> plane_wave_sum(const Spectra& spectra,
                                             const std::vector<double>& slownesses,
                                             const std::function<bool(double)>& chosen) {
  const Index count = std::ssize(slownesses);
  std::vector<Eigen::ArrayXXcd> waves(count);
  Eigen::VectorXd kept(count);
  for (Index wave = 0; wave < count; ++wave) {
    waves[wave] = spectra.plane_wave(slownesses[wave]);
    kept[wave] = chosen(slownesses[wave]) ? 1 : 0;
  }
  // Waves look alike at low frequencies, and where they alias.
  const double damping = 1e-3 * static_cast<double>(spectra.levels());
  std::vector<Eigen::ArrayXXcd> sums = spectra.components;
  Eigen::MatrixXcd basis(spectra.levels(), count);
  Eigen::MatrixXcd stacks(count, std::ssize(sums));
  for (Index row = 0; row < spectra.omega.size(); ++row) {
    for (Index wave = 0; wave < count; ++wave) {
      basis.col(wave) = waves[wave].row(row).transpose();
    }
    Eigen::MatrixXcd normal = basis.adjoint().lazyProduct(basis);
    normal.diagonal().array() += damping;
    for (Index component = 0; component < stacks.cols(); ++component) {
      const Eigen::VectorXcd values = sums[component].row(row).transpose();
      stacks.col(component) = basis.adjoint().lazyProduct(values);
    }
    const Eigen::MatrixXcd fitted = algebra::solve_hermitian(normal, stacks);
    for (Index component = 0; component < stacks.cols(); ++component) {
      const Eigen::VectorXcd amplitudes = fitted.col(component).cwiseProduct(kept);
      sums[component].row(row) = basis.lazyProduct(amplitudes).transpose();
    }
  }
  return sums;
}

// From the strongest down.
std::vector<double> find_plane_waves(const Spectra& spectra, const SlownessScan& scan) {
  std::vector<double> slownesses;
  Spectra rest = spectra;
  while (slownesses.size() < std::min<std::size_t>(most_plane_waves, spectra.levels() / 2)) {
    const std::optional<double> slowness = next_wave(rest, scan, spectra.energy().trace());
    if (!slowness) {
      break;
    }
    slownesses.push_back(*slowness);
    const auto explained = plane_wave_sum(spectra, slownesses, [](double) { return true; });
    for (const int component : {north, east}) {
      rest.components[component] = spectra.components[component] - explained[component];
    }
  }
  return slownesses;
}

}  // namespace

bool is_allowed(double slowness, const Options& options) {
  const auto is_within = [&](const std::array<double, 2>& speeds) {
    return slowness * speeds[0] <= 1 && slowness * speeds[1] >= 1;
  };
  return is_within(options.speeds) && !(options.tube_speeds && is_within(*options.tube_speeds));
}

double remove_axial_waves(Record& record, const Options& options) {
  if (record.motion[down].isZero(0)) {
    return 0;
  }
  const std::span<const Record> one(&record, 1);
  const Band band = signal_band(one, {down}, record.span() / options.speeds[0]);
  Spectra vertical = spectra_of(one, {down}, band);
  Spectra horizontal = spectra_of(one, {north, east}, band);
  const double whole = vertical.energy().trace();
  const double before = record.horizontal_energy();
  for (int found = 0; found < most_axial_waves; ++found) {
    const auto slowness = next_wave(vertical, two_way_scan(record, band, options), whole);
    if (!slowness) {
      break;
    }
    Eigen::ArrayXXcd wave = vertical.plane_wave(*slowness);
    wave.colwise() *= (vertical.components[0] * wave.conjugate()).rowwise().mean().eval();
    const Eigen::ArrayXXcd along = part_like(wave, vertical.components[0]);
    const std::array across = {part_like(wave, horizontal.components[north]),
                               part_like(wave, horizontal.components[east])};
    vertical.components[0] -= along;
    const double ratio_squared =
        (across[north].abs2() + across[east].abs2()).sum() / along.abs2().sum();
    if (ratio_squared < least_shear_ratio * least_shear_ratio) {
      for (const int component : {north, east}) {
        horizontal.components[component] -= across[component];
        subtract(across[component], band, component, record);
      }
    }
  }
  return std::max(before - record.horizontal_energy(), 0.0);
}

double remove_stray_waves(Record& record, const Options& options) {
  const std::span<const Record> one(&record, 1);
  const Band band = signal_band(one, {north, east}, record.span() / options.speeds[0]);
  const Spectra spectra = spectra_of(one, {north, east}, band);
  const std::vector<double> slownesses =
      find_plane_waves(spectra, two_way_scan(record, band, options));

  // What the window cannot tell from a stronger allowed wave may be a part of that wave.
  const double resolution = 1 / (band.frequency * record.span());
  const auto is_stray = [&](double slowness) {
    const auto is_parent = [&](double other) {
      return is_allowed(other, options) && std::abs(other - slowness) < resolution;
    };
    return !is_allowed(slowness, options) &&
           std::none_of(slownesses.begin(), std::ranges::find(slownesses, slowness), is_parent);
  };
  if (std::ranges::none_of(slownesses, is_stray)) {
    return 0;
  }
  const double before = record.horizontal_energy();
  const std::vector<Eigen::ArrayXXcd> stray = plane_wave_sum(spectra, slownesses, is_stray);
  for (const int component : {north, east}) {
    subtract(stray[component], band, component, record);
  }
  return std::max(before - record.horizontal_energy(), 0.0);
}

}  // namespace anisovsp::split
