#include <bit>

#include "anisovsp/core/error.hpp"
#include "layered/synthesis/radial_sum.hpp"
#include "model.hpp"
#include "parallel/cancellation.hpp"
#include "survey/coupling.hpp"

namespace anisovsp::layered {
namespace {

// Of the last harmonics in azimuth, at the frequency where the source is strongest. It is looser
// where the source is weak, and at high frequencies, where each digit costs more.
constexpr double azimuth_tolerance = 1e-3;
constexpr double loosest_azimuth_tolerance = 0.1;

// The work is shared out as doubles, and single precision is enough for a trace's spectrum.
using PackedValue = std::array<float, 2>;

double packed(Complex value) {
  return std::bit_cast<double>(
      PackedValue{static_cast<float>(value.real()), static_cast<float>(value.imag())});
}

Complex unpacked(double bits) {
  const auto parts = std::bit_cast<PackedValue>(bits);
  return {parts[0], parts[1]};
}

// Holds the harmonics of several wavenumbers, so that each sum over them is one long loop.
class WavenumberBatch {
 public:
  Harmonics& next() { return held_[count_++]; }
  std::span<const Harmonics> held() const { return std::span(held_).first(count_); }
  void clear() { count_ = 0; }

  bool is_full() const {
    constexpr Index most_values = Index{1} << 21;
    return count_ == held_.size() ||
           static_cast<Index>(count_) * held_[count_ - 1].series.size() > most_values;
  }

 private:
  std::array<Harmonics, 48> held_;
  std::size_t count_ = 0;
};

class Spectra {
 public:
  explicit Spectra(const Problem& problem)
      : problem_(problem), source_(problem.timeline.source_spectrum()) {
    for (const OffsetBand& band : problem.offsets.bands) {
      bessel_.emplace_back(band, problem.sampling);
    }
    strongest_ =
        std::ranges::max_element(source_, {}, [](Complex value) { return std::abs(value); }) -
        source_.begin();
  }

  // Every trace's value.
  std::vector<double> at(Index frequency) {
    std::vector<Complex> traces(problem_.traces());
    for (const RadialSum& sum : sums_over_wavenumber(frequency)) {
      sum.deliver(traces);
    }
    std::vector<double> values(traces.size());
    for (std::size_t trace = 0; trace < traces.size(); ++trace) {
      const Complex value = source_[frequency] * traces[trace];
      if (!std::isfinite(value.real() + value.imag())) {
        throw core::Error("the layered solver's response is not finite at {:g} rad/s",
                          problem_.timeline.omega(frequency).real());
      }
      values[trace] = packed(value);
    }
    return values;
  }

 private:
  double tolerance_at(Index frequency) const {
    const double weakness = std::abs(source_[strongest_]) / std::abs(source_[frequency]);
    const double height = static_cast<double>(frequency) / static_cast<double>(strongest_ + 1);
    return std::min(azimuth_tolerance * weakness * std::max(1.0, height),
                    loosest_azimuth_tolerance);
  }

  std::vector<RadialSum> sums_over_wavenumber(Index frequency) {
    Rocks rocks(problem_.earth, problem_.timeline.omega(frequency), problem_.reference_frequency);
    const Schedule schedule(problem_, rocks, frequency);
    AzimuthSampler sampler(problem_.earth, problem_.stations, rocks, tolerance_at(frequency));
    std::vector<RadialSum> sums;
    sums.reserve(problem_.offsets.groups.size());
    for (const PathGroup& group : problem_.offsets.groups) {
      sums.emplace_back(problem_, group);
    }
    Reach reach;
    const Index count = schedule.wavenumbers();
    for (Index index = 0; index < count; ++index) {
      schedule.find_reach(index, reach);
      sampler.find(problem_.sampling.wavenumber(index), reach, batch_.next());
      if (batch_.is_full() || index + 1 == count) {
        add_batch(index + 1 - std::ssize(batch_.held()), schedule, sums);
      }
    }
    return sums;
  }

  void add_batch(Index first, const Schedule& schedule, std::vector<RadialSum>& sums) {
    for (Index group = 0; group < std::ssize(sums); ++group) {
      const Index count =
          std::min(std::ssize(batch_.held()), schedule.wavenumbers_of_group(group) - first);
      if (count > 0) {
        sums[group].add(first, batch_.held().first(count), schedule.cutoffs(),
                        bessel_[problem_.offsets.groups[group].band]);
      }
    }
    batch_.clear();
    parallel::cancellation_point();
  }

  const Problem& problem_;
  std::vector<Complex> source_;
  Index strongest_ = 0;
  std::vector<BesselWeights> bessel_;
  WavenumberBatch batch_;
};

// High frequencies cost the most. Blocks of neighbours, which ranks share evenly, are taken in turn
// from the two ends of the band, so that the share that is done tells the time that is left.
std::vector<Index> mixed_order(Index frequencies) {
  constexpr Index block = 8;
  std::vector<Index> order;
  core::Range left{0, frequencies};
  while (left.size() > 0) {
    order.push_back(std::ssize(order) / block % 2 == 0 ? --left.end : left.begin++);
  }
  return order;
}

survey::Traces traces_of_shot(const Problem& problem, std::span<const std::vector<double>> spectra,
                              Index shot) {
  survey::TraceSelection box = problem.layout.all();
  box.shots = core::only(shot);
  box.components = survey::recorded_components(problem.layout.measurand);
  survey::Traces traces(box, problem.layout.samples);
  std::vector<Complex> spectrum(spectra.size());
  for (Index trace = 0; trace < box.count(); ++trace) {
    for (std::size_t frequency = 0; frequency < spectra.size(); ++frequency) {
      spectrum[frequency] = unpacked(spectra[frequency][shot * box.count() + trace]);
    }
    problem.timeline.to_samples(
        spectrum, traces.values().subspan(trace * traces.samples(), traces.samples()));
  }
  return traces;
}

}  // namespace

void simulate(const Study& study, const parallel::Communicator& ranks,
              const survey::TraceWriter& write, const core::Reporter& reporter,
              const parallel::Checkpoint& checkpoint) {
  const Problem problem(study);
  Spectra spectra(problem);
  const std::vector<Index> order = mixed_order(problem.timeline.frequencies());
  std::vector<std::vector<double>> found = parallel::share_out(
      ranks, std::ssize(order), [&](Index item) { return spectra.at(order[item]); }, reporter,
      checkpoint);
  std::vector<std::vector<double>> by_frequency(order.size());
  for (std::size_t item = 0; item < order.size(); ++item) {
    by_frequency[order[item]] = std::move(found[item]);
  }
  ranks.together([&] {
    const core::Range shots =
        core::even_share(std::ssize(problem.layout.sources), ranks.size(), ranks.rank());
    for (Index shot = shots.begin; shot < shots.end; ++shot) {
      write(traces_of_shot(problem, by_frequency, shot));
    }
  });
}

}  // namespace anisovsp::layered
