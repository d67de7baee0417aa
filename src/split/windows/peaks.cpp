#include "peaks.hpp"

#include <algorithm>

#include "other_waves.hpp"
#include "split/axes.hpp"
#include "split/verdict.hpp"

namespace anisovsp::split {
namespace {

// How far from a right angle the second peak may be, in degrees.
constexpr double most_skew = 30;

struct Peak {
  double speed;
  double azimuth;
  double height;
};

// The speeds rise by a constant factor, and the azimuths go once round from 0.
class PeakFinder {
 public:
  PeakFinder(const Eigen::MatrixXd& spectrum, const std::vector<double>& speeds)
      : spectrum_(spectrum), speeds_(speeds) {}

  // From the highest down.
  std::vector<Peak> summits() const {
    std::vector<Peak> peaks;
    for (Index column = 0; column < spectrum_.cols(); ++column) {
      for (Index row = 1; row + 1 < spectrum_.rows(); ++row) {
        const double highest = std::max({highest_near(row, column - 1), highest_near(row, column),
                                         highest_near(row, column + 1)});
        if (at(row, column) >= highest && highest > 0) {
          const double turn = vertex(at(row, column - 1), highest, at(row, column + 1));
          peaks.push_back(refined(row, column, turn));
        }
      }
    }
    return sorted(peaks);
  }

  // The peaks in speed alone, at one azimuth.
  std::vector<Peak> crests(double azimuth) const {
    const auto column = static_cast<Index>(std::round(azimuth / azimuth_step()));
    std::vector<Peak> peaks;
    for (Index row = 1; row + 1 < spectrum_.rows(); ++row) {
      if (at(row, column) >= highest_near(row, column)) {
        peaks.push_back(refined(row, column, 0));
      }
    }
    return sorted(peaks);
  }

 private:
  static std::vector<Peak> sorted(std::vector<Peak> peaks) {
    std::ranges::sort(peaks, std::greater(), &Peak::height);
    return peaks;
  }
  double azimuth_step() const { return 180 / static_cast<double>(spectrum_.cols()); }
  double at(Index row, Index column) const {
    return spectrum_(row, (column + spectrum_.cols()) % spectrum_.cols());
  }
  double highest_near(Index row, Index column) const {
    return std::max({at(row - 1, column), at(row, column), at(row + 1, column)});
  }
  Peak refined(Index row, Index column, double turn) const {
    const double rise = vertex(at(row - 1, column), at(row, column), at(row + 1, column));
    return {speeds_[row] * std::pow(speeds_[1] / speeds_[0], rise),
            folded((static_cast<double>(column) + turn) * azimuth_step()), at(row, column)};
  }

  const Eigen::MatrixXd& spectrum_;
  const std::vector<double>& speeds_;
};

// A weak wave may be only a shoulder of the strong one's peak, and is then read across from it.
std::optional<Peak> partner_of(const Peak& first, const PeakFinder& finder,
                               const Options& options) {
  const auto is_partner = [&](const Peak& peak) {
    const auto [slow, fast] = std::minmax(peak.speed, first.speed);
    return is_allowed(1 / peak.speed, options) &&
           splitting_percent(fast, slow) <= options.most_splitting &&
           std::abs(azimuth_gap(peak.azimuth, first.azimuth + 90)) <= most_skew;
  };
  const std::vector<Peak> crests = finder.crests(first.azimuth + 90);
  const auto crest = std::ranges::find_if(crests, is_partner);
  if (crest == crests.end()) {
    return std::nullopt;
  }
  const std::vector<Peak> summits = finder.summits();
  const auto summit = std::ranges::find_if(summits, is_partner);
  return summit != summits.end() && summit->height >= crest->height ? *summit : *crest;
}

void move_to(double value, Measured& measured) {
  measured = {value, std::hypot(measured.sigma, value - measured.value)};
}

void turn_to(double azimuth, Measured& measured) {
  measured = {azimuth, std::hypot(measured.sigma, azimuth_gap(azimuth, measured.value))};
}

void describe_peaks(const Peak& fast, const Peak& slow, Window& window) {
  move_to(fast.speed, window.fast_velocity);
  move_to(slow.speed, window.slow_velocity);
  move_to(splitting_percent(fast.speed, slow.speed), window.splitting);
  move_to(thomsen_gamma(fast.speed, slow.speed), window.gamma);
  turn_to(fast.azimuth, window.fast_azimuth);
  turn_to(slow.azimuth, window.slow_azimuth);
}

}  // namespace

void read_peaks(const Eigen::MatrixXd& spectrum, const std::vector<double>& speeds,
                const Options& options, Window& window) {
  const PeakFinder finder(spectrum, speeds);
  const std::vector<Peak> summits = finder.summits();
  const auto first = std::ranges::find_if(
      summits, [&](const Peak& peak) { return is_allowed(1 / peak.speed, options); });
  if (first == summits.end()) {
    reset(Verdict::no_wave, window);
    return;
  }
  if (window.verdict == Verdict::no_splitting) {
    move_to(first->speed, window.fast_velocity);
    window.slow_velocity = window.fast_velocity;
    return;
  }
  if (window.verdict == Verdict::split) {
    if (const std::optional<Peak> second = partner_of(*first, finder, options)) {
      const bool is_first_fast = first->speed > second->speed;
      describe_peaks(is_first_fast ? *first : *second, is_first_fast ? *second : *first, window);
      return;
    }
    const double coherence = window.coherence;
    reset(Verdict::one_wave, window);
    window.coherence = coherence;
  }
  if (window.verdict == Verdict::one_wave) {
    move_to(first->speed, window.velocity);
    window.polarization = first->azimuth;
  }
}

}  // namespace anisovsp::split
