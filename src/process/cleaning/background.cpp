#include "background.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/decompositions.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "trace_levels.hpp"

namespace anisovsp::process {
namespace {

// Radians by which one step of detuning moves the mains' phase at the ends of the trace.
constexpr double detuning_step = 0.04;

// Shares of the peak.
constexpr double least_background_noise = 1e-5;
constexpr double negligible_background = 1e-3;

float quiet_power(const Eigen::ArrayXf& block_powers) {
  std::vector<double> live(block_powers.begin(), block_powers.end());
  std::erase(live, 0.0);
  return static_cast<float>(signal::quantile(std::move(live), 0.25));
}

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

bool is_centred(std::span<const float> trace, double peak) {
  const std::vector<Range> blocks = blocks_of(std::ssize(trace));
  const Eigen::ArrayXf values = as_array(trace) / static_cast<float>(peak);
  double sum = 0;
  for (const Range& block : blocks) {
    const auto part = values.segment(block.begin, block.size());
    sum += square(part.mean()) / (part.square().mean() + square(negligible_background));
  }
  return sum < 0.2 * as_real(std::ssize(blocks));
}

double BackgroundRemover::Fit::strength(Range terms) const {
  const auto part = coefficients.segment(terms.begin, terms.size());
  return part.dot(gram.block(terms.begin, terms.begin, terms.size(), terms.size()) * part);
}

BackgroundRemover::BackgroundRemover(const GatherLayout& layout, std::optional<Hum> hum,
                                     bool removes_drift, Index degree)
    : samples_(layout.samples),
      interval_(layout.interval),
      hum_(std::move(hum)),
      removes_drift_(removes_drift),
      drift_terms_{0, degree + 1},
      first_harmonic_term_(degree + 3),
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
  std::vector<Eigen::ArrayXd> terms = {Eigen::ArrayXd::Ones(samples_), u};
  for (Index degree = 2; degree < drift_terms_.end; ++degree) {
    const double n = as_real(degree);
    const Eigen::ArrayXd next =
        ((2 * n - 1) * u * terms[degree - 1] - (n - 1) * terms[degree - 2]) / n;
    terms.push_back(next);
  }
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

Eigen::ArrayXf BackgroundRemover::block_powers(const Eigen::VectorXf& values, Range live) const {
  Eigen::ArrayXf powers = Eigen::ArrayXf::Zero(std::ssize(blocks_));
  for (Index block = 0; block < powers.size(); ++block) {
    if (const Range& range = blocks_[block]; range.begin >= live.begin && range.end <= live.end) {
      const double sum = values.segment(range.begin, range.size()).squaredNorm();
      powers[block] =
          static_cast<float>(sum / as_real(range.size()) + square(least_background_noise));
    }
  }
  return powers;
}

Eigen::VectorXf BackgroundRemover::weighted(Eigen::VectorXf values,
                                            const Eigen::VectorXf& weights) const {
  for (Index block = 0; block < weights.size(); ++block) {
    values.segment(blocks_[block].begin, blocks_[block].size()) *= weights[block];
  }
  return values;
}

BackgroundRemover::Fit BackgroundRemover::fit(const Basis& basis, const Eigen::VectorXf& values,
                                              Range live) const {
  constexpr int rounds = 3;
  const Index count = basis.terms.cols();
  const Index hum_count = count - drift_terms_.end;
  Fit fit{Eigen::VectorXd::Zero(count)};
  Eigen::VectorXf rest = values;
  for (int round = 0; round < rounds; ++round) {
    const Eigen::ArrayXf powers = block_powers(rest, live);
    const Eigen::VectorXf weights =
        (powers > 0).select(powers.max(quiet_power(powers)).inverse(), 0);
    const Eigen::VectorXf flat_gram = basis.block_grams * weights;
    fit.gram = flat_gram.reshaped(count, count).cast<double>();
    fit.gram.diagonal() *= 1 + 1e-6;
    const Eigen::VectorXf products = basis.terms.transpose() * weighted(rest, weights);
    fit.coefficients += algebra::Cholesky(fit.gram).solve(products.cast<double>());

    const Eigen::VectorXf sizes = fit.coefficients.cast<float>();
    fit.drift.noalias() = basis.terms.leftCols(drift_terms_.end) * sizes.head(drift_terms_.end);
    rest = values - fit.drift;
    if (hum_) {
      fit.hum.noalias() = basis.terms.rightCols(hum_count) * sizes.tail(hum_count);
      if (round > 0) {
        follow_mains(basis, hum_->harmonics, rest - fit.hum, weights, fit);
      }
      rest -= fit.hum;
    }
  }
  return fit;
}

// The wander terms show an error of the mains' frequency in its first harmonic. The higher ones
// share one more term for it: their derivative by the turn, which is fitted to what is left.
void BackgroundRemover::follow_mains(const Basis& basis, std::span<const int> harmonics,
                                     const Eigen::VectorXf& rest, const Eigen::VectorXf& weights,
                                     Fit& fit) const {
  constexpr double least_strength = 9;
  const auto amplitude = [&](Index term) {
    return Complex(fit.coefficients[term], -fit.coefficients[term + 1]);
  };
  const double slope = (amplitude(drift_terms_.end) / amplitude(first_harmonic_term_)).imag();
  double precision = fit.strength({first_harmonic_term_, first_harmonic_term_ + 2}) / 3;
  // For a true turn t the straight line gives more: 3 (1 / t - cot t).
  double sum = precision * slope / std::sqrt(1 + square(slope) / 7.5);

  Eigen::VectorXf rates(2 * (std::ssize(harmonics) - 1));
  for (Index place = 1; place < std::ssize(harmonics); ++place) {
    const Complex rate = Complex(0, harmonics[place]) * amplitude(first_harmonic_term_ + 2 * place);
    rates.segment<2>(2 * (place - 1)) = Vector2(rate.real(), -rate.imag()).cast<float>();
  }
  if (rates.size() > 0) {
    const Eigen::VectorXf change =
        basis.terms.col(1).cwiseProduct(basis.terms.rightCols(rates.size()) * rates);
    const Eigen::VectorXf weighted_change = weighted(change, weights);
    const float strength = weighted_change.dot(change);
    const float product = weighted_change.dot(rest);
    if (square(product) > least_strength * strength) {
      fit.hum += product / strength * change;
    }
    precision += strength;
    sum += product;
  }
  fit.turn = square(sum) > least_strength * precision ? sum / precision : 0;
}

// The mains wanders from shot to shot. The basis follows once the second order of that would show.
Index BackgroundRemover::detuning_of(const Fit& fit) const {
  constexpr double least_left = 5;
  double left = 0;
  for (Index place = 0; hum_ && place < std::ssize(hum_->harmonics); ++place) {
    const Index term = first_harmonic_term_ + 2 * place;
    // The variance of (t u)^2 / 2 is t^4 / 45.
    left += fit.strength({term, term + 2}) * square(square(fit.turn * hum_->harmonics[place])) / 45;
  }
  return left > least_left ? std::lround(fit.turn / detuning_step) : 0;
}

// A wave that rings at the mains' frequency gives a fit too, but taking that out makes the quiet
// stretches louder. The test is the likelihood ratio of those stretches.
bool BackgroundRemover::is_hum(const Fit& fit, const Eigen::VectorXf& values, Range live) const {
  const Range terms{drift_terms_.end, fit.coefficients.size()};
  if (!hum_ || !(fit.strength(terms) > square(negligible_background) * fit.gram(0, 0))) {
    return false;
  }
  const Eigen::ArrayXf before = block_powers(values - fit.drift, live);
  const Eigen::ArrayXf after = block_powers(values - fit.drift - fit.hum, live);
  const double gain =
      (after > 0 && after < 3 * quiet_power(after)).select(before / after, 1).log().sum();
  // Noise alone gives 1 for each term, or several if it is oversampled.
  return gain * as_real(blocks_.front().size()) > 20 + 4 * as_real(terms.size());
}

BackgroundRemover::Parts BackgroundRemover::operator()(std::span<float> trace, double peak) {
  constexpr Index fewest_blocks = 6;
  constexpr int most_retunings = 5;
  const Range live = live_part(trace);
  if (live.size() < fewest_blocks * (blocks_.front().size() + 1)) {
    return {};
  }
  // In units of the peak and about the mean, so that single precision is enough.
  auto live_values = as_array(trace).segment(live.begin, live.size());
  const auto scale = static_cast<float>(peak);
  const float level = live_values.mean();
  const Eigen::VectorXf values = (as_array(trace) - level) / scale;
  Index detuning = 0;
  Fit found = fit(basis(detuning), values, live);
  for (int round = 0; round < most_retunings && detuning_of(found) != 0; ++round) {
    detuning += detuning_of(found);
    found = fit(basis(detuning), values, live);
  }
  found.coefficients[0] += level / peak;

  // A drift counts once it is as large as the noise.
  const double least_drift =
      std::max(square(negligible_background) * found.gram(0, 0), as_real(live.size()));
  const Parts parts{.drift = removes_drift_ && found.strength(drift_terms_) > least_drift,
                    .hum = is_hum(found, values, live)};
  if (parts.drift) {
    live_values =
        live_values - level - scale * found.drift.segment(live.begin, live.size()).array();
  }
  if (parts.hum) {
    live_values -= scale * found.hum.segment(live.begin, live.size()).array();
  }
  return parts;
}

}  // namespace anisovsp::process
