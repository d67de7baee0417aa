#pragma once

#include <optional>
#include <vector>

#include "process/types.hpp"

/// The slope of time at one pick, from the times around it. There are three ways: a robust local
/// cubic, differences on a resampled and smoothed grid (Rusmanugroho and McMechan, 2012), and one
/// quartic for the squared times of all shots (Dewangan and Grechka, 2003).
namespace anisovsp::process {

struct TimeSample {
  Vector2 offset;  ///< from the pick; the second is 0 along a line
  double time;
  double error;
};

/// The pick itself comes first.
using TimeSamples = std::vector<TimeSample>;

struct Slope {
  Vector2 value = Vector2::Zero();
  Matrix2 covariance = Matrix2::Zero();
  double scatter = 0;       ///< of the times about the fit, in units of their errors
  bool is_outlier = false;  ///< the pick itself is far from the fit
};

/// The sizes that a wavefront's derivatives are expected to have follow from these.
struct Scales {
  double slowness;
  double distance;  ///< from the source to the receiver
};

/// A robust cubic in one or two dimensions.
Slope local_slope(const TimeSamples& samples, int dimensions, const Scales& scales);

/// Weights of unit length whose sum with the times is what a cubic leaves of the pick's own time.
/// Independent errors pass through at their own size. Empty if a cubic can follow almost anything.
Eigen::VectorXd roughness_weights(const TimeSamples& samples, int dimensions);

/// Resamples the times on a grid of `spacing` around the pick, takes differences, and averages them
/// over a square of side `width`.
Slope smoothed_slope(const TimeSamples& samples, int dimensions, double spacing, double width);

/// Squared time as an even polynomial of the fourth degree in the offset of the shot from the
/// receiver. The instant of the shot is fitted too, since picks seldom count from it.
class QuarticSurface {
 public:
  static constexpr std::size_t fewest_samples = 12;

  explicit QuarticSurface(const TimeSamples& samples);
  /// Along each column of `directions`.
  Slope slope_at(const Vector2& offset, const Eigen::Matrix2d& directions) const;

 private:
  double radius_ = 0;
  Eigen::VectorXd coefficients_;
  Eigen::MatrixXd covariance_;
};

}  // namespace anisovsp::process
