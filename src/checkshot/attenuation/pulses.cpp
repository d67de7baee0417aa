#include "pulses.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "checkshot/times/outliers.hpp"
#include "core/neighbourhood.hpp"
#include "parallel/packing.hpp"

namespace anisovsp::checkshot {
namespace {

using Complex = std::complex<double>;
using core::pi;

// The window, in dominant periods from the pick. It is flat over the pulse and tapers outside.
constexpr double window_before = 1;
constexpr double window_after = 1.2;
constexpr double window_taper = 0.5;
constexpr double window_length = window_before + window_after + 2 * window_taper;
// The band for Q, in dominant frequencies. Below it are the near field and the window's leakage.
constexpr double band_start = 0.6;
constexpr double band_end = 2.5;
constexpr Index band_steps = 16;
constexpr int most_noise_windows = 4;
// Below this ratio of signal to noise in amplitude, a phase may be anything.
constexpr double least_signal = 2;

double window_weight(double periods) {
  const double outside = std::max({-window_before - periods, periods - window_after, 0.0});
  return outside < window_taper ? std::pow(std::cos(pi / 2 * outside / window_taper), 2) : 0;
}

// Cuts pulses out of one shot's traces.
class PulseCutter {
 public:
  PulseCutter(const survey::GatherLayout& layout, survey::Traces traces, double dominant,
              const Eigen::ArrayXd& frequencies)
      : layout_(layout),
        traces_(std::move(traces)),
        period_(1 / dominant),
        frequencies_(frequencies) {}

  // The trace along the wave's motion; empty if nothing was recorded.
  Vector along_motion(const survey::Pick& pick, Index force) const {
    Matrix motion = Matrix::Zero(layout_.samples, survey::component_count);
    for (Index component = 0; component < motion.cols(); ++component) {
      const auto trace = traces_.trace(pick.shot, force, pick.level, component);
      const Eigen::Map<const Eigen::VectorXf> samples(trace.data(), layout_.samples);
      if (traces_.is_recorded(pick.shot, force, pick.level, component) && samples.allFinite()) {
        motion.col(component) = samples.cast<double>();
      }
    }
    if (pick.polarization.allFinite()) {
      return motion * pick.polarization;
    }
    const core::Range near = samples_around(pick.time);
    Index strongest = 0;
    motion.middleRows(near.begin, near.size()).colwise().squaredNorm().maxCoeff(&strongest);
    return motion.col(strongest);
  }

  double energy(const survey::Pick& pick, Index force) const {
    const core::Range near = samples_around(pick.time);
    return along_motion(pick, force).segment(near.begin, near.size()).squaredNorm();
  }

  // The noise is measured before the wave or, if there is no room, at the end of the record.
  Pulse cut(const survey::Pick& pick, Index force) const {
    const Vector trace = along_motion(pick, force);
    Eigen::ArrayXd power = Eigen::ArrayXd::Zero(frequencies_.size());
    int windows = 0;
    for (double time = layout_.start + (window_before + window_taper) * period_;
         windows < most_noise_windows && time < pick.time - window_length * period_;
         time += window_length * period_ / 2, ++windows) {
      power += spectrum(trace, time).abs2();
    }
    if (windows == 0) {
      const double end = layout_.time(static_cast<double>(layout_.samples));
      power = spectrum(trace, end - (window_after + window_taper) * period_).abs2();
    }
    // So few windows fix the noise's level, but not its colour.
    power.setConstant(power.mean() / std::max(windows, 1));
    return {spectrum(trace, pick.time), power};
  }

 private:
  core::Range samples_around(double time) const {
    const auto sample_at = [&](double periods) {
      const double place = (time + periods * period_ - layout_.start) / layout_.interval;
      return std::clamp<Index>(std::lround(place), 0, layout_.samples);
    };
    return {sample_at(-window_before - window_taper), sample_at(window_after + window_taper)};
  }

  Eigen::ArrayXcd spectrum(const Vector& trace, double time) const {
    const core::Range near = samples_around(time);
    const double first = layout_.time(static_cast<double>(near.begin)) - time;
    const Eigen::ArrayXcd rates = Complex(0, -2 * pi) * frequencies_.cast<Complex>();
    const Eigen::ArrayXcd turn = (rates * layout_.interval).exp();
    Eigen::ArrayXcd phasors = (rates * first).exp();
    Eigen::ArrayXcd sum = Eigen::ArrayXcd::Zero(frequencies_.size());
    for (Index sample = near.begin; sample < near.end; ++sample, phasors *= turn) {
      const double lag = layout_.time(static_cast<double>(sample)) - time;
      sum += window_weight(lag / period_) * trace[sample] * phasors;
    }
    return sum;
  }

  const survey::GatherLayout& layout_;
  survey::Traces traces_;
  double period_;
  const Eigen::ArrayXd& frequencies_;
};

bool is_clipped(const survey::Pick& pick, const Data& data, double dominant) {
  const auto overlaps = [&](const survey::ClippedSpan& span) {
    return span.to > pick.time - window_before / dominant &&
           span.from < pick.time + window_after / dominant;
  };
  return data.clipped && std::ranges::any_of(data.clipped(pick.shot, pick.level), overlaps);
}

// The pulses of one shot, all from the force that gives the most of this wave.
std::vector<Pulse> pulses_of_shot(const std::vector<survey::Pick>& picks, const Data& data,
                                  double dominant, const Eigen::ArrayXd& frequencies) {
  survey::TraceSelection box = data.layout.all();
  box.shots = core::only(picks.front().shot);
  const PulseCutter cutter(data.layout, data.read(box), dominant, frequencies);
  Vector energies = Vector::Zero(box.forces.size());
  for (Index force = 0; energies.size() > 1 && force < energies.size(); ++force) {
    for (const survey::Pick& pick : picks) {
      energies[force] += cutter.energy(pick, force);
    }
  }
  Index strongest = 0;
  energies.maxCoeff(&strongest);
  std::vector<Pulse> pulses;
  for (const survey::Pick& pick : picks) {
    Pulse pulse = cutter.cut(pick, strongest);
    if (is_clipped(pick, data, dominant)) {  // its time is of use, but not its spectrum
      pulse.noise.tail(band_steps).setConstant(HUGE_VAL);
    }
    pulses.push_back(std::move(pulse));
  }
  return pulses;
}

double usual_frequency(const Arrivals& arrivals, const std::string& name) {
  std::vector<double> frequencies;
  for (const Arrival& arrival : arrivals) {
    if (arrival.pick.frequency > 0) {
      frequencies.push_back(arrival.pick.frequency);
    }
  }
  if (frequencies.empty()) {
    throw core::InputError("{}: picks that come with gathers need their frequencies", name);
  }
  return median(frequencies);
}

double signal_to_noise(const Pulse& pulse) {
  return std::abs(pulse.spectrum[0]) / std::sqrt(pulse.noise[0]);
}

}  // namespace

void pack_members(parallel::Packer& pack, Pulse& it) {
  pack(it.spectrum, it.noise);
}

Pulses::Pulses(Arrivals& arrivals, const Data& data, std::optional<double> reference_frequency,
               const parallel::Communicator& ranks, const core::Reporter& reporter)
    : dominant_(usual_frequency(arrivals, data.name)), frequencies_(1 + band_steps) {
  const survey::GatherLayout& layout = data.layout;
  const double highest = std::min(band_end * dominant_, 0.4 / layout.interval);
  frequencies_ << reference_frequency.value_or(dominant_),
      Eigen::ArrayXd::LinSpaced(band_steps, std::min(band_start * dominant_, highest / 2), highest);
  const double end = layout.time(static_cast<double>(layout.samples));
  std::erase_if(arrivals, [&](const Arrival& arrival) {
    return arrival.pick.time + window_after / dominant_ > end;
  });
  std::map<Index, std::vector<survey::Pick>> by_shot;
  for (const Arrival& arrival : arrivals) {
    by_shot[arrival.pick.shot].push_back(arrival.pick);
  }
  std::vector<std::vector<survey::Pick>> shots;
  shots.reserve(by_shot.size());
  for (auto& entry : by_shot) {
    shots.push_back(std::move(entry.second));
  }
  auto cut = parallel::share_results<std::vector<Pulse>>(
      ranks, std::ssize(shots),
      [&](Index shot) { return pulses_of_shot(shots[shot], data, dominant_, frequencies_); },
      reporter);
  for (std::size_t shot = 0; shot < shots.size(); ++shot) {
    for (std::size_t place = 0; place < shots[shot].size(); ++place) {
      const survey::Pick& pick = shots[shot][place];
      pulses_[{pick.shot, pick.level}] = std::move(cut[shot][place]);
    }
  }
}

double Pulses::steps_per_value() {
  const double step = (band_end - band_start) / (band_steps - 1);
  return 1 / (step * (window_length - window_taper));
}

const Pulse& Pulses::of(const Arrival& arrival) const {
  return pulses_.at({arrival.pick.shot, arrival.pick.level});
}

// Far from the dominant frequency, what the window passes is leakage from there.
bool Pulses::reach_reference_frequency() const {
  constexpr double least_share = 0.1;
  std::vector<double> shares{0};
  for (const auto& entry : pulses_) {
    const Eigen::ArrayXd amplitudes = entry.second.spectrum.abs();
    shares.push_back(amplitudes[0] > 0 ? amplitudes[0] / amplitudes.maxCoeff() : 0);
  }
  const double ratio = reference_frequency() / dominant_;
  return ratio > 0.4 && ratio < band_end && (ratio == 1 || median(shares) > least_share);
}

void Pulses::time_by_phase(Arrivals& arrivals) const {
  constexpr Index reach = 10;
  std::erase_if(arrivals, [&](const Arrival& arrival) {
    return !(signal_to_noise(of(arrival)) > least_signal);
  });
  if (arrivals.empty()) {
    return;
  }
  const Index count = std::ssize(arrivals);
  const double omega = 2 * pi * reference_frequency();
  Eigen::ArrayXd phases(count);
  std::ranges::transform(arrivals, phases.begin(),
                         [&](const Arrival& arrival) { return std::arg(of(arrival).spectrum[0]); });
  // A pulse's sign means nothing, so phases are doubled. The neighbours choose the half cycle.
  const Eigen::ArrayXcd doubled = (Complex(0, 2) * phases).exp();
  std::vector<double> shifts;
  double usual = 0;
  for (Index place = 0; place < count; ++place) {
    const core::Range near = core::within_reach(place, reach, count);
    const Complex sum = doubled.segment(near.begin, near.size()).sum();
    usual += std::remainder(std::arg(sum) / 2 - usual, pi);
    shifts.push_back(-(usual + std::remainder(phases[place] - usual, pi)) / omega);
  }
  const double shallow =
      median({shifts.begin(), shifts.begin() + std::ssize(shallow_part(arrivals))});
  for (Index place = 0; place < count; ++place) {
    Arrival& arrival = arrivals[place];
    arrival.time += shifts[place] - shallow;
    arrival.error = 1 / (std::numbers::sqrt2 * omega * std::min(signal_to_noise(of(arrival)), 1e4));
  }
}

}  // namespace anisovsp::checkshot
