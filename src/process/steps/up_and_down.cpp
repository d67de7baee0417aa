#include <algorithm>
#include <cmath>
#include <map>

#include "algebra/decompositions.hpp"
#include "process/tiles.hpp"
#include "stages.hpp"

// Wiener's (1949) estimate of one direction's waves at a level, from the levels around it. Every
// slowness up to a limit is taken to be as likely as any other. With k the wavenumber of the
// slowest wave and z the depths from that level, the weights w solve
//
//     (C + noise I) w = b,    C_ij = sinc(k (z_i - z_j)),    b_i = sinc(k z_i / 2) e_i / 2,
//
// where sinc(x) = sin(x) / x, and e_i = exp(i k z_i / 2) for downgoing waves or its conjugate for
// upgoing ones. Unlike a filter in frequency and wavenumber, this needs neither even spacing nor a
// long array, and it skips dead traces.
namespace anisovsp::process {
namespace {

double sinc(double x) {
  return x == 0 ? 1 : std::sin(x) / x;
}

// A column of weights for each frequency, for levels at the given depths below the one wanted.
Eigen::MatrixXcd direction_weights(const std::vector<double>& offsets, const Separate& step,
                                   Index bins, double bin_width) {
  constexpr double noise = 0.003;
  const Index count = std::ssize(offsets);
  Eigen::MatrixXcd weights(count, bins);
  Eigen::MatrixXd covariance(count, count);
  Eigen::MatrixXd wanted(count, 2);
  for (Index bin = 0; bin < bins; ++bin) {
    const double wavenumber = 2 * pi * as_real(bin) * bin_width / step.slowest;
    for (Index row = 0; row < count; ++row) {
      for (Index column = 0; column <= row; ++column) {
        covariance(row, column) = covariance.transpose()(row, column) =
            sinc(wavenumber * (offsets[row] - offsets[column]));
      }
      const double half = wavenumber * offsets[row] * (step.keeps_downgoing ? 0.5 : -0.5);
      wanted.row(row) << sinc(half) * std::cos(half) / 2, sinc(half) * std::sin(half) / 2;
    }
    covariance.diagonal().array() += noise;
    const Eigen::MatrixXd solution = algebra::solve_positive(covariance, wanted);
    weights.col(bin).real() = solution.col(0);
    weights.col(bin).imag() = solution.col(1);
  }
  return weights;
}

class Separator {
 public:
  Separator(const Separate& step, const Gathers& input)
      : step_(step), input_(input), length_(signal::fast_length(input.layout.samples * 5 / 4)) {}

  Traces operator()(const TraceSelection& box) const {
    const Traces wide = input_.read(widened(box, step_.levels, input_.layout));
    Traces output(box, wide.samples());
    for_each_trace({box.shots, box.forces, core::only(0)},
                   [&](Index shot, Index force, Index, Index component) {
                     separate(wide, shot, force, component, output);
                   });
    return output;
  }

 private:
  // Evenly spaced levels, and the shots of one tile, share their weights.
  const Eigen::MatrixXcd& weights_for(const std::vector<double>& offsets) const {
    constexpr Index most_kept_values = Index{1} << 22;
    if (!kept_.contains(offsets)) {
      if (std::ssize(kept_) * step_.levels * length_ / 2 > most_kept_values) {
        kept_.clear();
      }
      const double bin_width = 1 / (as_real(length_) * input_.layout.interval);
      kept_[offsets] = direction_weights(offsets, step_, length_ / 2 + 1, bin_width);
    }
    return kept_.at(offsets);
  }

  void separate(const Traces& wide, Index shot, Index force, Index component,
                Traces& output) const {
    const std::vector<Point>& receivers = input_.layout.receivers;
    const Range& read = wide.selection().receivers;
    std::vector<signal::Spectrum> spectra(read.end);
    for (Index level = read.begin; level < read.end; ++level) {
      if (wide.is_recorded(shot, force, level, component)) {
        spectra[level] = signal::spectrum_of(wide.trace(shot, force, level, component), length_);
      }
    }
    const Range& levels = output.selection().receivers;
    for (Index level = levels.begin; level < levels.end; ++level) {
      const Range near = levels_around(level, step_.levels, input_.layout);
      std::vector<const signal::Spectrum*> live;
      std::vector<double> offsets;
      for (Index other = near.begin; other < near.end; ++other) {
        if (!spectra[other].empty()) {
          live.push_back(&spectra[other]);
          offsets.push_back(std::round(1e3 * (receivers[other] - receivers[level]).z()) / 1e3);
        }
      }
      const bool can_separate = !spectra[level].empty() && live.size() >= 3;
      output.set_recorded(shot, force, level, component, can_separate);
      if (can_separate) {
        signal::restore(weighted_sum(live, weights_for(offsets)),
                        output.trace(shot, force, level, component));
      }
    }
  }

  static signal::Spectrum weighted_sum(const std::vector<const signal::Spectrum*>& spectra,
                                       const Eigen::MatrixXcd& weights) {
    signal::Spectrum sum(weights.cols());
    for (Index bin = 0; bin < weights.cols(); ++bin) {
      for (Index level = 0; level < weights.rows(); ++level) {
        sum[bin] += weights(level, bin) * (*spectra[level])[bin];
      }
    }
    return sum;
  }

  Separate step_;
  Gathers input_;
  Index length_;
  mutable std::map<std::vector<double>, Eigen::MatrixXcd> kept_;
};

}  // namespace

Gathers after(const Separate& step, const Gathers& input) {
  require_array(input);
  return {input.layout, Separator(step, input)};
}

}  // namespace anisovsp::process
