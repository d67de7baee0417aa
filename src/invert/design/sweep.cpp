#include "anisovsp/invert/sweep.hpp"

#include <cmath>
#include <map>

#include "anisovsp/invert/stiffness.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "invert/misfit/exact_row.hpp"
#include "invert/profile/packing.hpp"
#include "prediction.hpp"

// The scatter of the estimates by Monte Carlo, beside the Cramer-Rao bound. A realization either
// adds Gaussian noise to a level's rows, or draws its shots with replacement, which is the
// bootstrap (Efron and Tibshirani, 1993).
namespace anisovsp::invert {
namespace {

using survey::Observations;

// A level's own rows, fitted: the rock and the plane waves that its realizations are made from.
struct Reference {
  std::string failure;
  Constants truth = Constants::Zero();
  Constants stiffness = Constants::Zero();  // NaN where it is unresolved
  FitRecord fit;
};

void pack_members(Packer& pack, Reference& it) {
  pack(it.failure, it.truth, it.stiffness, it.fit);
}

struct Realization {
  Constants estimate = Constants::Constant(unmeasured);
  Constants sigma = estimate;
};

void pack_members(Packer& pack, Realization& it) {
  pack(it.estimate, it.sigma);
}

std::optional<double> if_positive(double error) {
  return error > 0 ? std::optional(error) : std::nullopt;
}

// One case at one level.
class Experiment {
 public:
  Experiment(const Observations& observations, const Reference& reference, SweepCase conditions,
             const SweepOptions& sweep)
      : reference_(reference), conditions_(conditions), is_bootstrap_(sweep.is_bootstrap) {
    if (!is_bootstrap_ && std::isnan(conditions_.slowness_error)) {
      conditions_.slowness_error = reference.fit.slowness_error;
    }
    if (!is_bootstrap_ && std::isnan(conditions_.polarization_error)) {
      conditions_.polarization_error = reference.fit.polarization_error;
    }
    options_ = {.errors = {if_positive(conditions_.slowness_error),
                           if_positive(conditions_.polarization_error)},
                .estimator = conditions.estimator,
                .scenario = conditions.scenario,
                .symmetry = sweep.symmetry,
                .axes = sweep.axes,
                .ranks_symmetries = false};
    for (const RowResidual& fitted : reference.fit.rows) {
      if (elastic::angle_from_vertical(fitted.slowness) <= conditions.aperture + 1e-4) {
        keep(observations[fitted.row], fitted);
      }
    }
  }

  Realization realize(core::Random random) const {
    if (rows_.empty()) {
      return {};
    }
    StiffnessOptions options = options_;
    options.seed = random.bits();
    const Observations rows = is_bootstrap_ ? resampled(random) : noisy(random);
    const StiffnessEstimate estimate = estimate_stiffness(rows, whole_level(rows), options);
    return {estimate.completed, estimate.sigma};
  }

  Scatter scatter_of(double depth, std::span<const Realization> realizations) const;

 private:
  void keep(survey::Observation row, const RowResidual& fitted) {
    if (!is_bootstrap_) {
      row.slowness_error = row.polarization_error = unmeasured;
    }
    rows_.push_back(row);
    fitted_.push_back(fitted);
  }

  Observations noisy(const core::Random& random) const {
    Observations rows = rows_;
    const std::uint64_t key = core::Random(random).bits();
    for (std::size_t index = 0; index < rows.size(); ++index) {
      survey::Observation& row = rows[index];
      const Eigen::Array3<bool> is_missing = row.slowness.array().isNaN();
      row.slowness = is_missing.select(fitted_[index].slowness, row.slowness);
      core::Random own{key, static_cast<std::uint64_t>(fitted_[index].row)};
      add_noise(row, conditions_.slowness_error, conditions_.polarization_error, own);
      row.slowness = is_missing.select(unmeasured, row.slowness);
    }
    return rows;
  }

  Observations resampled(core::Random& random) const {
    std::map<Index, Observations> by_number;
    for (const survey::Observation& row : rows_) {
      by_number[row.shot].push_back(row);
    }
    std::vector<const Observations*> shots;
    shots.reserve(by_number.size());
    for (const auto& entry : by_number) {
      shots.push_back(&entry.second);
    }
    Observations rows;
    for (Index shot = 0; shot < std::ssize(shots); ++shot) {
      for (survey::Observation row : *shots[random.bits() % shots.size()]) {
        row.shot = shot;
        rows.push_back(row);
      }
    }
    return rows;
  }

  Constants predicted() const {
    const Stiffness truth = Stiffness::from_constants(reference_.truth);
    const DataErrors errors{
        options_.errors.slowness.value_or(reference_.fit.slowness_error),
        options_.errors.polarization.value_or(reference_.fit.polarization_error)};
    Rows rows = rows_of(rows_, whole_level(rows_), errors, conditions_.scenario);
    for (Row& row : rows) {
      const RowResidual& fitted = fitted_[row.source];
      row.plane_wave = {fitted.slowness, fitted.polarization};
      row.slowness_length = fitted.slowness.norm();
      row.is_outlier = fitted.is_wild;
    }
    return predict_from_waves(truth, rows, options_).sigma;
  }

  const Reference& reference_;
  SweepCase conditions_;
  bool is_bootstrap_;
  StiffnessOptions options_;
  Observations rows_;
  std::vector<RowResidual> fitted_;
};

Scatter Experiment::scatter_of(double depth, std::span<const Realization> realizations) const {
  constexpr double sigmas_in_95_percent = 1.96;
  Scatter scatter{depth, conditions_, reference_.failure};
  std::vector<Realization> good;
  std::ranges::copy_if(realizations, std::back_inserter(good),
                       [](const Realization& one) { return one.estimate.allFinite(); });
  scatter.failed = std::ssize(realizations) - std::ssize(good);
  if (good.empty()) {
    return scatter;
  }
  const auto mean_of = [&](const std::function<Constants(const Realization&)>& value) -> Constants {
    Constants sum = Constants::Zero();
    for (const Realization& one : good) {
      sum += value(one);
    }
    return sum / static_cast<double>(good.size());
  };
  const Constants mean = mean_of(&Realization::estimate);
  const Constants variance = mean_of(
      [&](const Realization& one) -> Constants { return (one.estimate - mean).cwiseAbs2(); });
  const Constants covered = mean_of([&](const Realization& one) -> Constants {
    return ((one.estimate - reference_.truth).array().abs() <
            sigmas_in_95_percent * one.sigma.array())
        .cast<double>();
  });
  const auto count = static_cast<double>(good.size());
  const Constants bound = predicted();
  const auto where_resolved = [&](const Constants& values) -> Constants {
    return (bound + reference_.stiffness).array().isNaN().select(unmeasured, values);
  };
  scatter.truth = where_resolved(reference_.truth);
  scatter.mean = where_resolved(mean);
  scatter.deviation = where_resolved((variance * count / (count - 1)).cwiseSqrt());
  scatter.predicted = where_resolved(bound);
  scatter.coverage = where_resolved(100 * covered);
  return scatter;
}

Reference reference_of(const Observations& observations, const std::vector<Level>& levels,
                       Index level, const SweepOptions& sweep) {
  StiffnessOptions options{
      .symmetry = sweep.symmetry, .axes = sweep.axes, .ranks_symmetries = false};
  if (!sweep.truths.empty()) {
    options.start = sweep.truths.at(level);
  }
  const StiffnessEstimate estimate = estimate_stiffness(observations, levels[level], options);
  if (options.start) {
    return {estimate.failure, options.start->constants(), options.start->constants(), estimate.fit};
  }
  return {estimate.failure, estimate.completed, estimate.stiffness, estimate.fit};
}

}  // namespace

std::vector<Scatter> sweep(const Observations& observations, const std::vector<Level>& levels,
                           const SweepOptions& options, const parallel::Communicator& ranks,
                           const core::Reporter& reporter, const parallel::Checkpoint& checkpoint) {
  const Index level_count = std::ssize(levels);
  const auto references = parallel::share_results<Reference>(
      ranks, level_count,
      [&](Index level) { return reference_of(observations, levels, level, options); }, {});
  std::vector<Experiment> experiments;
  for (const SweepCase& conditions : options.cases) {
    for (const Reference& reference : references) {
      experiments.emplace_back(observations, reference, conditions, options);
    }
  }
  const Index each = options.realizations;
  const auto realize = [&](Index item) {
    const auto level = static_cast<std::uint64_t>(item / each % level_count);
    return experiments[item / each].realize(
        {options.seed, level, static_cast<std::uint64_t>(item % each)});
  };
  const auto realizations = parallel::share_results<Realization>(
      ranks, std::ssize(experiments) * each, realize, reporter, checkpoint);
  std::vector<Scatter> scatters;
  scatters.reserve(experiments.size());
  for (Index index = 0; index < std::ssize(experiments); ++index) {
    scatters.push_back(experiments[index].scatter_of(
        levels[index % level_count].depth, std::span(realizations).subspan(index * each, each)));
  }
  return scatters;
}

}  // namespace anisovsp::invert
