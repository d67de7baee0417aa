#include "guides.hpp"

#include <algorithm>
#include <cmath>

#include "waveform.hpp"

namespace anisovsp::process {
namespace {

constexpr Index levels_in_stack = 9;
constexpr double least_coherence = 0.75;
constexpr double above_own_noise = 3;  // in energy

// Where a level's waveform is most like a stack.
struct Match {
  const Waveform* waveform = nullptr;
  double place = 0;
  double coherence = 0;
  double merit = -HUGE_VAL;
  Complex amplitude = 0;  // of the stack, when scaled to the waveform

  bool is_convincing(const Snippet& stack) const {
    return coherence >= least_coherence &&
           std::norm(amplitude) * stack.abs2().maxCoeff() > above_own_noise * waveform->noise();
  }
};

// A level's candidates for the first wave: its own peak, and the place on the neighbours' trend.
struct LevelCandidate {
  Trend trend;
  std::optional<double> peak{};
  bool is_on_trend = false;
  bool is_clear = false;
  std::optional<Waveform> at_peak{};
  std::optional<Waveform> at_trend{};  // unless the other serves for both
  Match match{};
  bool is_confirmed = false;
};

std::optional<LevelCandidate> level_candidate_at(const ShotArray& array, const Detection& detection,
                                                 const Track& track, Index level) {
  const Record& record = array.records[level];
  const std::optional<Trend> trend = trend_at(array, track, level);
  if (!trend || detection.noise.isZero(0)) {
    return std::nullopt;
  }
  LevelCandidate candidate{*trend};
  const std::optional<double> clear = detection.first_clear_peak();
  if (const std::optional<double> peak = track[level] ? track[level] : clear) {
    candidate.is_on_trend = std::abs(*peak - trend->place) < trend->tolerance;
    if (candidate.is_on_trend || track[level]) {
      candidate.peak = peak;
      candidate.is_clear = clear == peak;
      candidate.at_peak.emplace(record, detection.noise, *peak);
    }
  }
  if (!candidate.peak || std::abs(*candidate.peak - trend->place) > 0.5 * record.period) {
    candidate.at_trend.emplace(record, detection.noise, trend->place);
  }
  return candidate;
}

class Aligner {
 public:
  Aligner(const ShotArray& array, std::vector<std::optional<LevelCandidate>> candidates)
      : array_(array),
        period_(array.records.front().period),
        reach_(std::lround(period_)),
        weights_((1 - Eigen::ArrayXd::LinSpaced(2 * reach_ + 1, -1, 1).square()).square()),
        carrier_(weights_.size()),
        candidates_(std::move(candidates)) {
    for (Index step = -reach_; step <= reach_; ++step) {
      carrier_[step + reach_] =
          std::polar(weights_[step + reach_], -2 * pi * as_real(step) / period_);
    }
  }

  std::vector<std::optional<Guide>> guides() {
    // The envelope of a ringing wave peaks at uneven times, and the trend is then the better start.
    // Where the levels are far apart, the peaks are.
    const Members at_peaks =
        members([](const LevelCandidate& candidate) { return candidate.peak; });
    const Members at_trends =
        members([](const LevelCandidate& candidate) { return candidate.trend.place; });
    align([&](Index level) {
      const Snippet by_peaks = stack(at_peaks, level, false);
      const Snippet by_trends = stack(at_trends, level, false);
      return energy(by_peaks) > energy(by_trends) ? by_peaks : by_trends;
    });
    sharpen_trends();
    Members aligned = confirmed_members();
    align([&](Index level) { return stack(aligned, level, false); });
    aligned = confirmed_members();
    std::vector<std::optional<Guide>> found(candidates_.size());
    for (Index level = 0; level < array_.size(); ++level) {
      if (const std::optional<LevelCandidate>& candidate = candidates_[level]) {
        Guide guide = guide_of(*candidate, level, aligned);
        guide.slowness = candidate->trend.slowness;
        found[level] = guide;
      }
    }
    return found;
  }

 private:
  using Members = std::vector<Snippet>;  // by level, of unit energy; empty for one that is left out

  double energy(const Snippet& snippet) const { return (weights_ * snippet.abs2()).sum(); }

  Snippet unit_snippet(const Waveform& waveform, double place) const {
    const Snippet snippet = waveform.around(place, reach_);
    return energy(snippet) > 0 ? Snippet(snippet / std::sqrt(energy(snippet))) : Snippet();
  }

  Members members(
      const std::function<std::optional<double>(const LevelCandidate&)>& place_of) const {
    Members all(candidates_.size());
    std::ranges::transform(
        candidates_, all.begin(), [&](const std::optional<LevelCandidate>& candidate) {
          const std::optional<double> place = candidate ? place_of(*candidate) : std::nullopt;
          return candidate && place && candidate->is_on_trend && candidate->at_peak
                     ? unit_snippet(*candidate->at_peak, *place)
                     : Snippet();
        });
    return all;
  }

  Members confirmed_members() const {
    Members all(candidates_.size());
    std::ranges::transform(
        candidates_, all.begin(), [&](const std::optional<LevelCandidate>& candidate) {
          return candidate && candidate->is_confirmed
                     ? unit_snippet(*candidate->match.waveform, candidate->match.place)
                     : Snippet();
        });
    return all;
  }

  // A pattern's sign means nothing, so each member is first turned the way of the rest.
  Snippet stack(const Members& all, Index level, bool with_own) const {
    const Range near = array_.around(level, levels_in_stack);
    std::array<Complex, levels_in_stack> phases{};
    Complex doubled = 0;
    for (Index other = near.begin; other < near.end; ++other) {
      if (all[other].size() > 0 && (with_own || other != level)) {
        const Complex phase = (carrier_ * all[other]).sum();
        phases.at(other - near.begin) = phase;
        doubled += phase * phase;
      }
    }
    const Complex back = std::polar(1.0, -std::arg(doubled) / 2);
    Snippet sum = Snippet::Zero(weights_.size());
    for (Index other = near.begin; other < near.end; ++other) {
      if (const Complex phase = phases.at(other - near.begin); phase != 0.0) {
        sum += std::copysign(1.0, (phase * back).real()) * all[other];
      }
    }
    return sum;
  }

  // Radians from one sample to the next, on average.
  double turn_of(const Snippet& snippet) const {
    const Index steps = snippet.size() - 1;
    return std::arg(
        (weights_.head(steps) * snippet.tail(steps) * snippet.head(steps).conjugate()).sum());
  }

  Match best_match(const Waveform& waveform, const Snippet& stack, const Trend& trend, double from,
                   double to) const {
    // A wave that rings is nearly as like the stack half a period on, so the trend has a say.
    constexpr double cost_of_straying = 0.15;
    const Snippet weighted = weights_ * stack.conjugate();
    const double stack_energy = energy(stack);
    const double turn = std::max(turn_of(stack), pi / period_);
    Match best{&waveform};
    for (Index sample = std::lround(from - 0.25 * period_); as_real(sample) < to + 0.3 * period_;
         ++sample) {
      Complex product = 0;
      double own_energy = 1e-300;
      for (Index step = 0; step < weights_.size(); ++step) {
        const Complex value = waveform[sample + step - reach_];
        product += weighted[step] * value;
        own_energy += weights_[step] * std::norm(value);
      }
      const double scale = std::sqrt(own_energy) * std::sqrt(stack_energy);
      const double stray = std::min(std::abs(as_real(sample) - trend.place) / trend.tolerance, 1.0);
      const double merit = std::abs(product.real()) / scale - cost_of_straying * square(stray);
      if (merit > best.merit) {
        const double shift = -std::remainder(std::arg(product), pi) / turn;
        best = {&waveform, as_real(sample) + shift, std::abs(product) / scale, merit,
                product / stack_energy};
      }
    }
    return best;
  }

  void match(LevelCandidate& candidate, const Snippet& stack) const {
    const double trend = candidate.trend.place;
    std::vector<Match> matches;
    if (candidate.at_peak && candidate.peak) {
      const double other = candidate.at_trend ? *candidate.peak : trend;
      matches.push_back(best_match(*candidate.at_peak, stack, candidate.trend,
                                   std::min(*candidate.peak, other),
                                   std::max(*candidate.peak, other)));
    }
    if (candidate.at_trend) {
      matches.push_back(best_match(*candidate.at_trend, stack, candidate.trend, trend, trend));
    }
    // Only the very same pulse is believed off the trend, as after a late trigger.
    constexpr double same_pulse = 0.97;
    std::erase_if(matches, [&](const Match& found) {
      const bool strays = std::abs(found.place - trend) > candidate.trend.tolerance;
      return !found.is_convincing(stack) || (strays && found.coherence < same_pulse);
    });
    candidate.is_confirmed = !matches.empty();
    if (candidate.is_confirmed) {
      candidate.match = std::ranges::max(matches, {}, &Match::merit);
    }
  }

  // Matched places scatter less than the envelopes' peaks.
  void sharpen_trends() {
    Track track(candidates_.size());
    std::ranges::transform(
        candidates_, track.begin(), [](const std::optional<LevelCandidate>& candidate) {
          return candidate && candidate->is_confirmed ? std::optional(candidate->match.place)
                                                      : std::nullopt;
        });
    for (Index level = 0; level < array_.size(); ++level) {
      if (std::optional<LevelCandidate>& candidate = candidates_[level]) {
        candidate->trend = trend_at(array_, track, level).value_or(candidate->trend);
      }
    }
  }

  void align(const std::function<Snippet(Index)>& stack_for) {
    for (Index level = 0; level < array_.size(); ++level) {
      if (std::optional<LevelCandidate>& candidate = candidates_[level]) {
        candidate->is_confirmed = false;
        if (const Snippet others = stack_for(level); energy(others) > 0) {
          match(*candidate, others);
        }
      }
    }
  }

  Guide guide_of(const LevelCandidate& candidate, Index level, const Members& aligned) const {
    const Record& record = array_.records[level];
    if (!candidate.is_confirmed) {
      if (candidate.is_on_trend && candidate.is_clear && candidate.peak && candidate.at_peak) {
        return {Guide::Status::unlike,
                {.time = record.time(*candidate.peak)},
                candidate.at_peak->pattern()};
      }
      return {Guide::Status::missing, {.time = record.time(candidate.trend.place)}};
    }
    const Match& found = candidate.match;
    Snippet shape = stack(aligned, level, true);
    const Snippet own = found.waveform->around(found.place, reach_);
    shape *= (weights_ * shape.conjugate() * own).sum().real() / energy(shape);
    const double turn = std::arg(shape[reach_ + 1] / shape[reach_ - 1]) / 2;
    const Pulse pulse{.time = record.time(found.place),
                      .phase = std::arg(shape[reach_]),
                      .frequency = std::max(turn, turn_of(shape) / 2) / (2 * pi * record.interval),
                      .amplitude = std::abs(shape[reach_])};
    // Half of what is not the stack is across its phase, and moves the time.
    const double unlike = std::max(1 / square(found.coherence) - 1,
                                   found.waveform->noise() / shape.abs2().maxCoeff());
    return {Guide::Status::confirmed, pulse, found.waveform->pattern(),
            std::sqrt(unlike / 2) / (2 * pi * pulse.frequency)};
  }

  const ShotArray& array_;
  double period_;
  Index reach_;
  Eigen::ArrayXd weights_;
  Snippet carrier_;
  std::vector<std::optional<LevelCandidate>> candidates_;
};

}  // namespace

std::vector<std::optional<Guide>> guide_first_wave(const ShotArray& array) {
  if (array.size() < 3) {
    return std::vector<std::optional<Guide>>(array.size());
  }
  const std::vector<Detection> detections(array.records.begin(), array.records.end());
  const Track track = track_first_wave(array, detections);
  std::vector<std::optional<LevelCandidate>> candidates(array.size());
  for (Index level = 0; level < array.size(); ++level) {
    candidates[level] = level_candidate_at(array, detections[level], track, level);
  }
  return Aligner(array, std::move(candidates)).guides();
}

}  // namespace anisovsp::process
