#include "hum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/signal/statistics.hpp"
#include "trace_levels.hpp"

namespace anisovsp::process {
namespace {

// In bins of a trace padded to twice its length, where a line under Hann's taper reaches four.
constexpr Range flank{5, 15};

// Turns the waves down to the trace's usual level, so that they do not bury a steady line.
std::vector<float> evened(std::span<const float> trace) {
  const std::vector<Range> blocks = blocks_of(std::ssize(trace));
  const std::vector<double> variances = block_variances(trace);
  const double usual = signal::quantile(variances, 0.5);
  const auto gain_at = [&](double place) {
    const auto block = std::clamp<Index>(std::lround(place), 0, std::ssize(blocks) - 1);
    return variances[block] > 2 * usual ? std::sqrt(2 * usual / variances[block]) : 1.0;
  };
  const double mean = as_array(trace).cast<double>().mean();
  std::vector<float> result(trace.size());
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const auto place = static_cast<double>(block);
    const double first = std::min(gain_at(place - 1), gain_at(place));
    const double last = std::min(gain_at(place), gain_at(place + 1));
    for (Index sample = blocks[block].begin; sample < blocks[block].end; ++sample) {
      const double share = as_real(sample - blocks[block].begin) / as_real(blocks[block].size());
      result[sample] = static_cast<float>(std::lerp(first, last, share) * (trace[sample] - mean));
    }
  }
  return result;
}

}  // namespace

HumSearch::HumSearch(const GatherLayout& layout)
    : length_(signal::fast_length(2 * layout.samples)),
      spacing_(1 / (as_real(length_) * layout.interval)),
      taper_(layout.samples),
      prominence_(length_ / 2 + 1),
      power_(prominence_.size()) {
  for (Index sample = 0; sample < layout.samples; ++sample) {
    const double angle = pi * (as_real(sample) + 0.5) / as_real(layout.samples);
    taper_[sample] = static_cast<float>(square(std::sin(angle)));
  }
}

void HumSearch::add(std::span<const float> trace) {
  constexpr double faintest = 1e-8;  // of the mean power; below it lies rounding
  constexpr double most_prominent = 1e4;
  std::vector<float> tapered = evened(trace);
  std::ranges::transform(tapered, taper_, tapered.begin(), std::multiplies());
  const signal::Spectrum spectrum = signal::spectrum_of(tapered, length_);
  const Index bins = std::ssize(spectrum);
  std::vector<double> below(bins + 1);  // the power under each bin
  for (Index bin = 0; bin < bins; ++bin) {
    below[bin + 1] = below[bin] + std::norm(spectrum[bin]);
  }
  if (!(below.back() > 0)) {
    return;
  }
  const auto mean_power = [&](Index first, Index end) {
    const Range range{std::max<Index>(first, 0), std::min(end, bins)};
    return range.size() > 0 ? (below[range.end] - below[range.begin]) / as_real(range.size()) : 0;
  };
  for (Index bin = flank.begin + 2; bin < bins; ++bin) {
    // The louder side, so that the slope of a wave's spectrum makes no line.
    const double beside = std::max({mean_power(bin - flank.end + 1, bin - flank.begin + 1),
                                    mean_power(bin + flank.begin, bin + flank.end),
                                    faintest * below.back() / as_real(bins)});
    const double power = std::norm(spectrum[bin]);
    prominence_[bin] += std::min(power / beside, most_prominent);
    power_[bin] += power / below.back();
  }
  ++traces_;
}

double HumSearch::prominence_at(double frequency) const {
  const Index bin = std::lround(frequency / spacing_);
  return bin + 2 < std::ssize(prominence_) ? prominence_[bin] / as_real(traces_) : 0;
}

// The top of a parabola through the logarithms of the power.
double HumSearch::line_near(double frequency) const {
  const auto nearest = power_.begin() + std::lround(frequency / spacing_);
  const auto top = std::max_element(nearest - 1, nearest + 2);
  const double before = std::log(top[-1] / *top);
  const double after = std::log(top[1] / *top);
  const double shift = (before - after) / (2 * (before + after));
  return spacing_ * (as_real(top - power_.begin()) + (std::abs(shift) < 1 ? shift : 0));
}

std::optional<Hum> HumSearch::result(std::optional<double> mains) const {
  constexpr double widest_stray = 0.04;  // of a generator
  constexpr int highest_harmonic = 40;
  constexpr std::size_t most_harmonics = 12;
  if (traces_ == 0) {
    return std::nullopt;
  }
  // Noise has a mean prominence of 1, and strays the further the fewer the traces.
  const double by_chance = 20 / as_real(traces_);
  double best = 6 + by_chance;
  Hum hum;
  // The third harmonic remains where a notch in the recorder has taken out the first.
  for (const int harmonic : {1, 3}) {
    for (const double nominal : mains ? std::vector{*mains} : std::vector{50.0, 60.0}) {
      const double centre = harmonic * nominal / spacing_;
      const Index last = std::lround(std::min((1 + widest_stray) * centre, as_real(length_)));
      for (Index bin = std::lround(std::min((1 - widest_stray) * centre, as_real(length_)));
           bin <= last; ++bin) {
        if (const double frequency = as_real(bin) * spacing_; prominence_at(frequency) > best) {
          best = prominence_at(frequency);
          hum.mains = line_near(frequency) / harmonic;
        }
      }
    }
    if (hum.mains > 0) {
      break;
    }
  }
  if (hum.mains == 0) {
    return std::nullopt;
  }
  hum.harmonics = {1};
  for (int harmonic = 2; harmonic <= highest_harmonic; ++harmonic) {
    if (hum.harmonics.size() < most_harmonics &&
        prominence_at(harmonic * hum.mains) > 2 + by_chance) {
      hum.harmonics.push_back(harmonic);
    }
  }
  return hum;
}

}  // namespace anisovsp::process
