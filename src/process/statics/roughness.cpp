#include "roughness.hpp"

#include <algorithm>
#include <cmath>

#include "process/robust_fit.hpp"

namespace anisovsp::process {

std::optional<Roughness> roughness_at(const TimeField& field, const Pick& pick) {
  Surroundings around = field.with_shots(pick, field.along_well(pick));
  if (!around.gives_slope() || around.shots.empty()) {
    return std::nullopt;
  }
  const Vector3 slowness = fit_wavefront(around, {}).slowness;
  const int dimensions = around.is_line_straight ? 1 : 2;
  const TimeSamples samples = shot_residuals(around, slowness, dimensions);
  Eigen::VectorXd weights = roughness_weights(samples, dimensions);
  if (weights.size() == 0 || !slowness.allFinite()) {
    return std::nullopt;
  }
  double time = 0;
  for (Index index = 0; index < weights.size(); ++index) {
    time += weights[index] * samples[index].time;
  }
  return Roughness{std::move(around), slowness, std::move(weights), time};
}

std::vector<Roughness> sample_roughness(const TimeField& field, WaveKind kind) {
  constexpr Index shots = 400;
  std::vector<Roughness> sample;
  for (const std::vector<const Pick*>& picks : field.sample(kind, shots, 1)) {
    if (std::optional<Roughness> rough = roughness_at(field, *picks.front())) {
      sample.push_back(std::move(*rough));
    }
  }
  return sample;
}

Proportion time_per_cause(const std::vector<Roughness>& sample, const std::vector<double>& causes) {
  constexpr Index fewest_shots = 12;
  constexpr double overlap = 1.5;  // neighbours share times, so they are not independent
  constexpr double least_error = 1e-6;
  const Index count = std::ssize(sample);
  if (count < fewest_shots) {
    return {};
  }
  LinearProblem problem{Eigen::Map<const Eigen::VectorXd>(causes.data(), count),
                        Eigen::VectorXd(count), Eigen::VectorXd::Constant(count, least_error),
                        Eigen::VectorXd::Constant(1, 1e3)};
  std::ranges::transform(sample, problem.values.begin(), &Roughness::time);
  const LinearFit fit = fit_robustly(problem);
  return {fit.coefficients[0], overlap * std::sqrt(fit.covariance(0, 0))};
}

}  // namespace anisovsp::process
