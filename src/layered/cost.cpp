#include "cost.hpp"

namespace anisovsp::layered {
namespace {

// On one core of the machine of docs/performance.md, in seconds.
constexpr double per_vti_slab = 2.5e-7;
constexpr double per_general_rock = 1e-6;  // at each azimuth, as are the next two
constexpr double per_node = 2.5e-7;
constexpr double per_entry = 1.5e-8;
constexpr double per_product = 4e-10;  // of a complex and a real number
constexpr double per_sample = 1.5e-8;

// The costs are summed over so many frequencies, and so many wavenumbers of each.
constexpr Index cost_samples = 12;

Index middle_of_part(Index part, Index count) {
  return (2 * part + 1) * count / (2 * cost_samples);
}

double seconds_of_wavenumber(const Problem& problem, const Reach& reach, double azimuths) {
  const Earth& earth = problem.earth;
  double seconds = 0;
  for (Index plane = reach.planes.begin; plane < reach.planes.end; ++plane) {
    const Index stratum = earth.stratum_below(plane);
    const bool is_new_rock = plane == reach.planes.begin || stratum != earth.stratum_above(plane);
    if (earth.strata()[stratum].is_vti) {
      seconds += per_vti_slab;
    } else {
      seconds += azimuths * (per_node + (is_new_rock ? per_general_rock : 0));
    }
  }
  for (Index source = 0; source < std::ssize(reach.receivers); ++source) {
    const Index entries = reach.receivers[source].size() * problem.stations.pair(source, 0).entries;
    seconds += azimuths * per_entry * static_cast<double>(entries);
  }
  return seconds;
}

double seconds_of_frequency(const Problem& problem, Index frequency) {
  const Complex omega = problem.timeline.omega(frequency);
  const Rocks rocks(problem.earth, omega, problem.reference_frequency);
  const Schedule schedule(problem, rocks, frequency);
  const auto azimuths = static_cast<double>(expected_azimuths(problem, omega.real()));
  const Index count = schedule.wavenumbers();
  double seconds = 0;
  Reach reach;
  for (Index part = 0; part < cost_samples; ++part) {
    schedule.find_reach(middle_of_part(part, count), reach);
    seconds +=
        seconds_of_wavenumber(problem, reach, azimuths) * static_cast<double>(count) / cost_samples;
  }
  for (Index index = 0; index < std::ssize(problem.offsets.groups); ++index) {
    const PathGroup& group = problem.offsets.groups[index];
    const Index taps = problem.offsets.bands[group.band].taps();
    const Index products = schedule.wavenumbers_of_group(index) * (group.radii.size() + 8) +
                           std::ssize(group.paths) * (taps + 4);
    seconds += per_product * azimuths *
               static_cast<double>(products * problem.stations.pairs[group.pair].entries);
  }
  return seconds;
}

}  // namespace

// The phase of a wave that crosses the survey's layers swings with azimuth, and a series needs a
// few terms for each radian. Where the source is weak a looser tolerance makes up for the
// frequency.
Index expected_azimuths(const Problem& problem, double omega) {
  const Earth& earth = problem.earth;
  if (earth.is_vti()) {
    return 1;
  }
  const Stations& stations = problem.stations;
  const Index top = std::min(stations.sources.front().plane, stations.receivers.front().plane);
  const Index bottom = std::max(stations.sources.back().plane, stations.receivers.back().plane);
  double swing = 0;
  for (Index plane = top; plane < bottom; ++plane) {
    swing +=
        earth.thickness_below(plane) * earth.strata()[earth.stratum_below(plane)].azimuthal_spread;
  }
  return 16 + std::lround(6 * omega * swing);
}

double expected_core_seconds(const Problem& problem) {
  const Index frequencies = problem.timeline.frequencies();
  double seconds = per_sample * static_cast<double>(problem.traces() * problem.layout.samples);
  for (Index part = 0; part < cost_samples; ++part) {
    seconds += seconds_of_frequency(problem, middle_of_part(part, frequencies)) *
               static_cast<double>(frequencies) / cost_samples;
  }
  return seconds;
}

// Every rank holds the spectra of all traces, three times over while they are gathered.
double expected_bytes_per_rank(const Problem& problem) {
  const Index frequencies = problem.timeline.frequencies();
  const auto azimuths = static_cast<double>(
      expected_azimuths(problem, problem.timeline.omega(frequencies / 2).real()));
  double bytes = 3.0 * sizeof(double) * static_cast<double>(problem.traces() * frequencies);
  for (const OffsetBand& band : problem.offsets.bands) {
    bytes += (azimuths / 2 + 4) * sizeof(double) *
             static_cast<double>(band.wavenumbers * std::ssize(band.radii));
  }
  for (const PathGroup& group : problem.offsets.groups) {
    const Index integrals = group.radii.size() * problem.stations.pairs[group.pair].entries;
    bytes += static_cast<double>(group.paths.size() * sizeof(Path)) +
             azimuths * sizeof(Complex) * static_cast<double>(integrals);
  }
  const auto general = std::ranges::count(problem.earth.strata(), false, &Stratum::is_vti);
  return bytes + azimuths * sizeof(TurnedRock) * static_cast<double>(general);
}

}  // namespace anisovsp::layered
