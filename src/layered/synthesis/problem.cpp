#include "problem.hpp"

#include <Eigen/Geometry>

#include "anisovsp/core/units.hpp"

namespace anisovsp::layered {
namespace {

bool shoots_moment(const survey::Acquisition& survey) {
  return survey.mechanism && !survey.mechanism->moment.isZero(0);
}

double longest_offset(const survey::Acquisition& survey, const Stations& stations) {
  Eigen::AlignedBox2d around_probes;
  for (const Probe& probe : stations.probes) {
    around_probes.extend(probe.position.head<2>());
  }
  double longest = 0;
  for (const survey::Point& source : survey.sources) {
    const Eigen::Vector2d to_middle = around_probes.center() - source.head<2>();
    longest = std::max(longest, (to_middle.cwiseAbs() + around_probes.sizes() / 2).norm());
  }
  return longest;
}

// The waves of a lossy rock are fastest at the highest frequency.
double fastest_speed(const Earth& earth, double highest, double reference_frequency) {
  double fastest = 0;
  for (const Stratum& stratum : earth.strata()) {
    const double exponent = std::atan(1 / std::min(stratum.rock.qp, stratum.rock.qs)) / core::pi;
    const double rise = std::pow(std::max(1.0, highest / reference_frequency), exponent);
    fastest = std::max(fastest, rise * stratum.fastest);
  }
  return fastest;
}

// A step of 2 pi / L adds rings of sources at every multiple of L (Bouchon, 1981). Their waves must
// come after the record, and the correction at zero needs them to lie well beyond the receivers.
Sampling sampling_for(const Study& study, const Earth& earth, const Stations& stations) {
  const survey::Acquisition& survey = study.acquisition;
  const double offset = longest_offset(survey, stations);
  const double travel =
      fastest_speed(earth, survey.wavelet.band_limit(), study.reference_frequency) *
      record_length(survey);
  const double ring = std::max(offset + travel, 5 * offset);
  // A moment brings a factor of the wavenumber, which the decay must overcome. So does a force or a
  // geophone in water.
  const bool has_water = std::ranges::any_of(earth.strata(), &Stratum::is_fluid);
  const bool reads_strain = survey.measurand == survey::Measurand::pressure ||
                            survey.measurand == survey::Measurand::strain_rate;
  const double exponent =
      11 + (has_water || shoots_moment(survey) ? 3 : 0) + (has_water || reads_strain ? 3 : 0);
  const double shortest_wavelength = earth.slowest() / survey.wavelet.highest_frequency();
  return {2 * core::pi / ring, exponent, shortest_wavelength / 10};
}

// The waves of the first ring wrap round into the record. They converge on the shot, so beside one
// source as far away they are sqrt(2 L / r) times as strong at the offset r, and sqrt(2 pi k L)
// times on the axis. The true waves have spread less, but may be weak there: a shot at the surface
// sends some thirty times as much sideways as straight down.
double gain_of_ring(const survey::Acquisition& survey, const Earth& earth, const Stations& stations,
                    const Sampling& sampling) {
  const double ring = 2 * core::pi / sampling.step;
  const double wavenumber = 2 * core::pi * survey.wavelet.frequency / earth.slowest();
  const double least_offset = 1 / (core::pi * wavenumber);
  double largest_square = 0;
  for (const survey::Point& source : survey.sources) {
    for (const Probe& probe : stations.probes) {
      const survey::Point way = probe.position - source;
      const double offset = std::max(least_offset, way.head<2>().norm());
      largest_square = std::max(largest_square, 2 * way.squaredNorm() / (ring * offset));
    }
  }
  double best_quality = 0;
  for (const Stratum& stratum : earth.strata()) {
    best_quality = std::max({best_quality, stratum.rock.qp, stratum.rock.qs});
  }
  // Waves that wrap round have been under way for more than a record longer than the true ones.
  const double loss = core::pi * survey.wavelet.frequency * record_length(survey) / best_quality;
  return (shoots_moment(survey) ? 30 : 2) * std::sqrt(largest_square) * std::exp(-loss);
}

// The decay is slowest at the highest frequency.
Offsets offsets_for(const survey::Acquisition& survey, const Problem& problem) {
  const Complex omega = problem.timeline.omega(problem.timeline.frequencies());
  const Rocks rocks(problem.earth, omega, problem.reference_frequency);
  const Cutoffs cutoffs(problem.earth, problem.stations, problem.sampling, rocks, omega.real());
  return {survey, problem.earth, problem.stations, problem.sampling, cutoffs};
}

}  // namespace

Problem::Problem(const Study& study)
    : reference_frequency(study.reference_frequency),
      layout(survey::layout_of(study.acquisition)),
      earth(study.layers, study.has_free_surface, station_depths(study.acquisition),
            record_length(study.acquisition)),
      stations(study.acquisition, earth),
      sampling(sampling_for(study, earth, stations)),
      timeline(study.acquisition, layout,
               gain_of_ring(study.acquisition, earth, stations, sampling)),
      offsets(offsets_for(study.acquisition, *this)) {}

Schedule::Schedule(const Problem& problem, const Rocks& rocks, Index frequency)
    : problem_(problem),
      cutoffs_(problem.earth, problem.stations, problem.sampling, rocks,
               problem.timeline.omega(frequency).real()),
      of_pairs_(problem.stations.pairs.size()) {
  for (const PathGroup& group : problem.offsets.groups) {
    const Index count = std::min(cutoffs_.count(group.pair, group.nearest),
                                 problem.offsets.bands[group.band].wavenumbers);
    of_groups_.push_back(count);
    of_pairs_[group.pair] = std::max(of_pairs_[group.pair], count);
  }
}

void Schedule::find_reach(Index wavenumber, Reach& reach) const {
  const Stations& stations = problem_.stations;
  const auto include = [](core::Range& range, Index index) {
    range = range.size() > 0
                ? core::Range{std::min(range.begin, index), std::max(range.end, index + 1)}
                : core::only(index);
  };
  reach.receivers.assign(stations.sources.size(), {});
  core::Range planes;
  for (std::size_t pair = 0; pair < of_pairs_.size(); ++pair) {
    if (wavenumber < of_pairs_[pair]) {
      const LevelPair& levels = stations.pairs[pair];
      include(reach.receivers[levels.source], levels.receiver);
      include(planes, stations.sources[levels.source].plane);
      include(planes, stations.receivers[levels.receiver].plane);
    }
  }
  reach.planes = cutoffs_.planes_in_reach(planes, problem_.sampling.wavenumber(wavenumber));
}

}  // namespace anisovsp::layered
