#pragma once

#include <Eigen/Core>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "hum.hpp"

namespace anisovsp::process {

/// What lies under the waves of a trace: an offset, a slow drift and the hum of the mains. They are
/// fitted together by least squares and subtracted (Butler and Russell, Geophysics 58, 1993). Each
/// stretch is weighted by how quiet it is, so the waves keep what they have at those frequencies.
class BackgroundRemover {
 public:
  struct Parts {
    bool drift = false;
    bool hum = false;
  };

  /// The drift is a polynomial of that degree.
  BackgroundRemover(const GatherLayout& layout, std::optional<Hum> hum, bool removes_drift,
                    Index degree);

  /// Subtracts the parts that stand above the trace's noise, and are not negligible beside the
  /// station's `peak`. Returns which those were.
  Parts operator()(std::span<float> trace, double peak);

 private:
  /// The terms, as columns, for one frequency of the mains.
  struct Basis {
    Eigen::MatrixXf terms;
    Eigen::MatrixXf block_grams;  ///< a column for each block: the terms' products, flattened
  };
  struct Fit {
    Eigen::VectorXd coefficients;
    Eigen::MatrixXd gram{};  ///< weighted, with the inverse variances
    Eigen::VectorXf drift{};
    Eigen::VectorXf hum{};
    /// Radians by which the mains has gained on the basis at the trace's end; 0 if that is unclear.
    double turn = 0;

    /// The sum of the squares of some of the terms, in units of the noise.
    double strength(Range terms) const;
  };

  const Basis& basis(Index detuning);
  /// The mean square in each block; 0 for one that is not all live.
  Eigen::ArrayXf block_powers(const Eigen::VectorXf& values, Range live) const;
  Eigen::VectorXf weighted(Eigen::VectorXf values, const Eigen::VectorXf& weights) const;
  Fit fit(const Basis& basis, const Eigen::VectorXf& values, Range live) const;
  void follow_mains(const Basis& basis, std::span<const int> harmonics, const Eigen::VectorXf& rest,
                    const Eigen::VectorXf& weights, Fit& fit) const;
  Index detuning_of(const Fit& fit) const;
  bool is_hum(const Fit& fit, const Eigen::VectorXf& values, Range live) const;

  Index samples_;
  double interval_;
  std::optional<Hum> hum_;
  bool removes_drift_;
  // The terms are Legendre's polynomials of u, which runs from -1 to 1 over the trace. Then come u
  // times the cosine and sine of the mains, which follow a slow change of the hum, and those of
  // each harmonic.
  Range drift_terms_;
  Index first_harmonic_term_;
  std::vector<Range> blocks_;
  std::map<Index, Basis> bases_;
};

/// A quick test that spares most sound traces a fit: the means of its stretches lie well within
/// their noise, or are negligible beside the station's `peak`.
bool is_centred(std::span<const float> trace, double peak);

}  // namespace anisovsp::process
