#pragma once

#include <optional>
#include <vector>

#include "process/slowness/time_field.hpp"

/// A wavefront is smooth from shot to shot. What is rough in the times comes from the picking or
/// from the ground at the sources.
namespace anisovsp::process {

/// What a cubic through the neighbouring shots leaves at one pick.
struct Roughness {
  Surroundings around;
  Vector3 slowness;
  Eigen::VectorXd weights;  ///< of the shots around it
  double time;

  /// The same of any other quantity that each of those shots has.
  template <typename Quantity>
  double of(const Quantity& quantity) const {
    double sum = 0;
    for (Index index = 0; index < weights.size(); ++index) {
      sum += weights[index] * quantity(around.shots[index]);
    }
    return sum;
  }
};

/// Nothing if the pick has too few neighbours.
std::optional<Roughness> roughness_at(const TimeField& field, const Pick& pick);

/// At one pick of each of a few hundred shots.
std::vector<Roughness> sample_roughness(const TimeField& field, WaveKind kind);

struct Proportion {
  double value = 0;
  double sigma = HUGE_VAL;
};

/// The robust ratio of the rough part of the times to that of a cause, given for each of them.
Proportion time_per_cause(const std::vector<Roughness>& sample, const std::vector<double>& causes);

}  // namespace anisovsp::process
