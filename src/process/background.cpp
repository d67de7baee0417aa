#include "background.hpp"

#include <algorithm>
#include <cmath>

#include "algebra.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "trace_levels.hpp"

namespace anisovsp::process {
namespace {

// With u from -1 to 1 over the trace, the terms are a parabola in u, then u times the cosine and
// sine of the mains, which follow a slow change of the hum, then those of each harmonic.
constexpr Range drift_terms{0, 3};
constexpr Range wander_terms{3, 5};
constexpr Index first_harmonic_term = 5;

// Radians by which one step of detuning moves the mains' phase at the ends of the trace.
constexpr double detuning_step = 0.04;

// Without the zeros of a mute, which must stay zeros.
Range live_part(std::span<const float> trace) {
  Range live{0, std::ssize(trace)};
  while (live.size() > 0 && trace[live.begin] == 0) {
    ++live.begin;
  }
  while (live.size() > 0 && trace[live.end - 1] == 0) {
    --live.end;
  }
  // Whole numbers pass through zero by chance.
  constexpr Index shortest_mute = 4;
  return {live.begin < shortest_mute ? 0 : live.begin,
          std::ssize(trace) - live.end < shortest_mute ? std::ssize(trace) : live.end};
}

}  // namespace

double BackgroundRemover::Fit::strength(Range terms) const {
  const auto part = coefficients.segment(terms.begin, terms.size());
  return part.dot(gram.block(terms.begin, terms.begin, terms.size(), terms.size()) * part);
}

BackgroundRemover::BackgroundRemover(const GatherLayout& layout, std::optional<Hum> hum,
                                     bool removes_drift)
    : samples_(layout.samples),
      interval_(layout.interval),
      hum_(std::move(hum)),
      removes_drift_(removes_drift),
      blocks_(blocks_of(samples_)) {}

const BackgroundRemover::Basis& BackgroundRemover::basis(Index detuning) {
  constexpr std::size_t most_kept = 48;
  if (const auto kept = bases_.find(detuning); kept != bases_.end()) {
    return kept->second;
  }
  if (bases_.size() == most_kept) {
    bases_.clear();
  }
  const Eigen::ArrayXd u = Eigen::ArrayXd::LinSpaced(samples_, -1, 1);
  std::vector<Eigen::ArrayXd> terms = {Eigen::ArrayXd::Ones(samples_), u, u * u - 1.0 / 3};
  if (hum_) {
    const Eigen::ArrayXd phase = u * (pi * hum_->mains * interval_ * as_real(samples_ - 1) +
                                      detuning_step * as_real(detuning));
    terms.emplace_back(u * phase.cos());
    terms.emplace_back(u * phase.sin());
    for (const int harmonic : hum_->harmonics) {
      terms.emplace_back((harmonic * phase).cos());
      terms.emplace_back((harmonic * phase).sin());
    }
  }
  const Index count = std::ssize(terms);
  Basis made{Eigen::MatrixXf(samples_, count), Eigen::MatrixXf(count * count, blocks_.size())};
  for (Index term = 0; term < count; ++term) {
    made.terms.col(term) = terms[term].cast<float>();
  }
  for (Index block = 0; block < std::ssize(blocks_); ++block) {
    const auto rows = made.terms.middleRows(blocks_[block].begin, blocks_[block].size());
    made.block_grams.col(block).reshaped(count, count) = rows.transpose().lazyProduct(rows);
  }
  return bases_[detuning] = std::move(made);
}

BackgroundRemover::Fit BackgroundRemover::fit(const Basis& basis, const Eigen::VectorXf& values,
                                              Range live, double peak) const {
  constexpr int rounds = 3;
  constexpr double least_noise = 1e-5;  // of the peak
  const Index count = basis.terms.cols();
  Fit fit{Eigen::VectorXd::Zero(count), {}};
  Eigen::VectorXf rest = values;
  Eigen::VectorXf weights = Eigen::VectorXf::Zero(std::ssize(blocks_));
  std::vector<double> powers;
  for (int round = 0; round < rounds; ++round) {
    const auto is_live = [&](const Range& block) {
      return block.begin >= live.begin && block.end <= live.end;
    };
    powers.clear();
    for (const Range& block : blocks_) {
      if (is_live(block)) {
        powers.push_back(rest.segment(block.begin, block.size()).squaredNorm() /
                         as_real(block.size()));
      }
    }
    const double quiet = std::max(signal::quantile(powers, 0.25), square(least_noise * peak));
    auto power = powers.begin();
    for (Index block = 0; block < weights.size(); ++block) {
      const Range& range = blocks_[block];
      weights[block] = is_live(range) ? static_cast<float>(quiet / std::max(*power++, quiet)) : 0;
      rest.segment(range.begin, range.size()) *= weights[block];
    }
    const Eigen::VectorXf flat_gram = basis.block_grams * weights;
    fit.gram = flat_gram.reshaped(count, count).cast<double>();
    fit.gram.diagonal() *= 1 + 1e-6;
    fit.coefficients += solve_positive(fit.gram, (basis.terms.transpose() * rest).cast<double>());
    fit.gram /= quiet;
    if (round + 1 < rounds) {
      rest = values - basis.terms * fit.coefficients.cast<float>();
    }
  }
  return fit;
}

// The mains wanders from shot to shot, which its higher harmonics cannot bear.
Index BackgroundRemover::detuning_of(const Fit& fit) const {
  constexpr double least_strength = 25;
  constexpr double largest_turn = 3;
  if (!hum_ || fit.strength(wander_terms) < least_strength) {
    return 0;
  }
  const auto amplitude = [&](Index term) {
    return Complex(fit.coefficients[term], -fit.coefficients[term + 1]);
  };
  const double turn = (amplitude(wander_terms.begin) / amplitude(first_harmonic_term)).imag();
  // For a true turn t the straight line gives more: 3 (1 / t - cot t).
  const double true_turn = turn / std::sqrt(1 + square(turn) / 7.5);
  return std::abs(true_turn) < largest_turn ? std::lround(true_turn / detuning_step) : 0;
}

BackgroundRemover::Parts BackgroundRemover::operator()(std::span<float> trace, double peak) {
  constexpr Index fewest_blocks = 6;
  constexpr int most_retunings = 3;
  constexpr double negligible = 1e-3;  // of the peak
  const Range live = live_part(trace);
  if (live.size() < fewest_blocks * (blocks_.front().size() + 1)) {
    return {};
  }
  // In units of the peak and about a plain level, so that single precision is enough.
  const float level = trace[live.begin];
  const Eigen::VectorXf values = (as_array(trace) - level) / static_cast<float>(peak);
  Index detuning = 0;
  Fit found = fit(basis(detuning), values, live, 1);
  for (int round = 0; round < most_retunings && detuning_of(found) != 0; ++round) {
    detuning += detuning_of(found);
    found = fit(basis(detuning), values, live, 1);
  }
  found.coefficients[0] += level / peak;

  const Range hum_terms{drift_terms.end, found.coefficients.size()};
  const double least = square(negligible) * found.gram(0, 0);
  // Noise alone gives each term a strength of 1, or several if it is oversampled.
  const Parts parts{
      .drift =
          removes_drift_ && found.strength(drift_terms) > std::max(least, as_real(live.size())),
      .hum = found.strength(hum_terms) > std::max(least, 20 + 4 * as_real(hum_terms.size()))};
  for (const auto& [terms, is_there] :
       {std::pair(drift_terms, parts.drift), std::pair(hum_terms, parts.hum)}) {
    if (is_there) {
      const Eigen::VectorXf sizes =
          (peak * found.coefficients.segment(terms.begin, terms.size())).cast<float>();
      as_array(trace).segment(live.begin, live.size()).matrix().noalias() -=
          basis(detuning).terms.block(live.begin, terms.begin, live.size(), terms.size()) * sizes;
    }
  }
  return parts;
}

}  // namespace anisovsp::process
