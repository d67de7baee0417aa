#include "fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/core/random.hpp"
#include "parallel/cancellation.hpp"

namespace anisovsp::tomo {
namespace {

// Up to this many unknowns, the whole normal matrix is formed.
constexpr Index most_dense_unknowns = 500;
constexpr double first_weight = 50;
constexpr double longest_step = 0.3;
constexpr double rough_solve = 0.02;
// A tenth of the accuracy that a fit takes rays to have.
constexpr double least_bending_gain = 2e-5;
const std::string iteration_record = "iteration";

bool is_smoothed(const Mesh& mesh, const Options& options) {
  if (options.smoothing.weight) {
    return mesh.cells() > 1 && *options.smoothing.weight > 0;
  }
  return mesh.cells() > 1 && (options.mesh.height || options.mesh.width);
}

// Rays in blocks are good to about this share of their time. In layers they are exact, but the
// normal equations lose the weak damping if the picks weigh too much.
double accuracy_of(const Mesh& mesh, std::size_t picks) {
  return mesh.is_image() ? 2e-4 : 3e-7 * std::sqrt(static_cast<double>(picks) + 100);
}

}  // namespace

Fit::Fit(const Mesh& mesh, const survey::Traveltimes& picks, Freedom freedom,
         const Options& options, const parallel::Communicator& ranks)
    : mesh_(mesh),
      picks_(picks),
      freedom_(std::move(freedom)),
      options_(options),
      ranks_(ranks),
      waves_(waves_in(picks)),
      is_smooth_(is_smoothed(mesh, options)),
      share_(mesh, picks, options.arrivals, ranks, least_bending_gain),
      misfit_(picks, options.is_robust, accuracy_of(mesh, picks.size())),
      penalty_(mesh, freedom_, options.smoothing, is_smooth_, typical_rock(picks)),
      weight_(is_smooth_ ? options.smoothing.weight.value_or(first_weight) : 0),
      parameters_(static_cast<double>(is_smooth_ ? freedom_.count() : unknowns())) {}

bool Fit::is_small() const {
  return unknowns() <= most_dense_unknowns;
}

void Fit::add_row(Ray& ray, const std::vector<Sheet>& sheets) {
  std::ranges::sort(ray.legs, {}, &Leg::cell);
  Rock sum = Rock::Zero();
  for (std::size_t index = 0; index < ray.legs.size(); ++index) {
    const Leg& leg = ray.legs[index];
    sum += leg.time * sheets[leg.cell].sensitivity(leg.p, leg.q);
    if (index + 1 < ray.legs.size() && ray.legs[index + 1].cell == leg.cell) {
      continue;
    }
    for (Index unknown = 0; unknown < freedom_.count(); ++unknown) {
      if (const double value = sum.dot(freedom_.direction(unknown)); value != 0) {
        derivatives_.add(leg.cell * freedom_.count() + unknown, value);
      }
    }
    sum.setZero();
  }
  derivatives_.end_row();
}

Tracing Fit::trace(const Rocks& rocks) {
  Tracing tracing{std::vector<double>(picks_.size()), std::vector<double>(picks_.size()), {}};
  tracing.coverage.fill(std::vector<double>(rocks.size()));
  derivatives_ = {};
  ranks_.together([&] {
    share_.trace(rocks, [&](Index pick, Ray& ray, const std::vector<Sheet>& sheets) {
      parallel::cancellation_point();
      tracing.times[pick] = ray.time;
      tracing.is_multiple[pick] = ray.is_multiple ? 1 : 0;
      for (const Leg& leg : ray.legs) {
        tracing.coverage[index_of(picks_[pick].wave)][leg.cell] += leg.length;
      }
      add_row(ray, sheets);
    });
  });
  ranks_.sum(tracing.times);
  ranks_.sum(tracing.is_multiple);
  for (std::vector<double>& lengths : tracing.coverage) {
    ranks_.sum(lengths);
  }
  return tracing;
}

template <typename Function>
Eigen::VectorXd Fit::for_my_picks(Function function) const {
  Eigen::VectorXd values(std::ssize(share_.picks()));
  std::ranges::transform(share_.picks(), values.begin(), function);
  return values;
}

Eigen::VectorXd Fit::weights(double (Misfit::*deviation)(Index) const) const {
  return for_my_picks([&](Index pick) {
    return misfit_.trust(pick, tracing_.times[pick]) / (misfit_.*deviation)(pick);
  });
}

Eigen::VectorXd Fit::noise(std::uint64_t draw) const {
  return for_my_picks(
      [&](Index pick) { return core::Random{draw, static_cast<std::uint64_t>(pick)}.normal(); });
}

std::unique_ptr<solver::SparseLeastSquares> Fit::linearise(const Eigen::VectorXd& weights) {
  if (ranks_.max(derivatives_.count() == weights.size() ? 0 : 1) > 0) {
    trace(rocks_);
  }
  for (Index row = 0; row < weights.size(); ++row) {
    derivatives_.scale_row(row, weights[row]);
  }
  return std::make_unique<solver::SparseLeastSquares>(ranks_, std::exchange(derivatives_, {}),
                                                      penalty_.rows(weight_), unknowns(),
                                                      is_small() ? unknowns() : freedom_.count());
}

double Fit::objective(const Rocks& rocks, const Tracing& tracing) const {
  return misfit_.loss(tracing.times) + penalty_.misfits(rocks, weight_).squaredNorm();
}

Rocks Fit::stepped(const Eigen::VectorXd& step) {
  Rocks rocks = rocks_;
  is_at_limit_ = false;
  for (Index cell = 0; cell < mesh_.cells(); ++cell) {
    Rock change = freedom_.change(step, cell);
    change /= std::max(1.0, change.lpNorm<Eigen::Infinity>() / longest_step);
    for (int attempt = 0; attempt < 12; ++attempt, change /= 2) {
      if (waves_.travel_in(rocks[cell] + change)) {
        rocks[cell] += change;
        break;
      }
      is_at_limit_ = true;
    }
  }
  return rocks;
}

Eigen::VectorXd Fit::find_step() {
  const Eigen::VectorXd weight = weights(&Misfit::scatter);
  const auto system = linearise(weight);
  const Eigen::VectorXd misfits = penalty_.misfits(rocks_, weight_);
  const double tolerance = is_small() ? 1e-6 : rough_solve;
  if (is_smooth_) {
    // Hutchinson's estimate of the trace of the resolution matrix.
    const std::uint64_t probes = is_small() ? 8 : 1;
    double sum = 0;
    for (std::uint64_t draw = 0; draw < probes; ++draw) {
      const Eigen::VectorXd probe = noise(draw);
      sum += probe.dot(system->data_of(system->solve(probe, 0 * misfits, 2.5 * tolerance)));
    }
    ranks_.sum({&sum, 1});
    parameters_ = sum / static_cast<double>(probes);
  }
  const Eigen::VectorXd residuals =
      for_my_picks([&](Index pick) { return picks_[pick].time - tracing_.times[pick]; });
  return system->solve(weight.cwiseProduct(residuals), -misfits, tolerance);
}

// Shortens the step until it gains, and returns the gain as a share of the objective.
double Fit::take_step(Eigen::VectorXd step) {
  const double before = objective(rocks_, tracing_);
  const int attempts = mesh_.is_image() ? 3 : 6;
  for (int attempt = 0; attempt < attempts; ++attempt, step /= 3) {
    Rocks rocks = stepped(step);
    Tracing tracing = trace(rocks);
    if (const double after = objective(rocks, tracing); after <= before * (1 + 1e-9)) {
      rocks_ = std::move(rocks);
      tracing_ = std::move(tracing);
      return (before - after) / std::max(before, static_cast<double>(picks_.size()));
    }
  }
  derivatives_ = {};
  return 0;
}

// MacKay's (1992) rule for the weight under which the picks are likeliest, given their errors: the
// weighted roughness equals the number of parameters that they determine. True if it has settled.
bool Fit::revise_weight() {
  if (!is_smooth_ || options_.smoothing.weight) {
    return true;
  }
  const double pieces = static_cast<double>(mesh_.sharp_rows.size()) + 1;
  const double unsmoothed = pieces * static_cast<double>(freedom_.count());
  const double likeliest = std::sqrt(std::max(parameters_ - unsmoothed, 1.0) /
                                     std::max(penalty_.roughness(rocks_), 1e-30));
  const double before = weight_;
  weight_ = std::clamp(std::clamp(likeliest, before / 3, before * 3), 1.0, 1e4);
  return std::abs(std::log(weight_ / before)) < 0.1;
}

// All that one iteration hands to the next.
void Fit::visit_state(const std::function<void(std::span<std::byte>)>& visit) {
  const auto visit_each = [&](auto&... values) {
    (visit(std::as_writable_bytes(std::span(&values, 1))), ...);
  };
  visit(std::as_writable_bytes(std::span(rocks_)));
  visit_each(misfit_.scales(), weight_, parameters_, iterations_, has_converged_, is_at_limit_);
}

void Fit::save_if_due(const parallel::Checkpoint& checkpoint, double& saved_at) {
  if (!checkpoint.keeps_work()) {
    return;
  }
  const bool must_stop = ranks_.max(parallel::stop_is_requested() ? 1 : 0) > 0;
  if (must_stop || has_converged_ || ranks_.max(MPI_Wtime() - saved_at) >= checkpoint.interval) {
    ranks_.on_root([&] {
      checkpoint.save(iteration_record, [&](std::ostream& record) {
        visit_state([&](std::span<std::byte> bytes) { parallel::put(record, bytes); });
      });
    });
    saved_at = MPI_Wtime();
  }
  if (must_stop) {
    throw parallel::Stopped();
  }
}

bool Fit::is_saved_in(const parallel::Checkpoint& checkpoint) {
  return std::ranges::count(checkpoint.records, iteration_record) > 0;
}

void Fit::run(Rocks start, double tolerance, const core::Reporter& reporter,
              const parallel::Checkpoint& checkpoint) {
  rocks_ = std::move(start);
  const bool resumes = is_saved_in(checkpoint);
  if (resumes) {
    checkpoint.load(iteration_record, [&](std::istream& record) {
      visit_state([&](std::span<std::byte> bytes) { parallel::get(record, bytes); });
    });
  }
  tracing_ = trace(rocks_);
  if (!resumes) {
    misfit_.rescale(tracing_.times, parameters_);
  }
  double saved_at = MPI_Wtime();
  while (!has_converged_ && iterations_ < options_.iterations) {
    const double gain = take_step(find_step());
    const bool has_scale = misfit_.rescale(tracing_.times, parameters_);
    const bool has_weight = revise_weight();
    has_converged_ = gain < tolerance && has_scale && has_weight;
    reporter.progress(1 - std::pow(0.75, ++iterations_));
    save_if_due(checkpoint, saved_at);
  }
}

std::vector<RockMatrix> Fit::covariances(const core::Reporter& reporter) {
  const auto system = linearise(weights(&Misfit::error));
  const Index size = freedom_.count();
  std::vector<RockMatrix> covariances(mesh_.cells(), RockMatrix::Zero());
  if (is_small()) {
    const Eigen::MatrixXd whole = system->covariance();
    for (Index cell = 0; cell < mesh_.cells(); ++cell) {
      covariances[cell] = freedom_.spread(whole.block(cell * size, cell * size, size, size));
    }
    return covariances;
  }
  // With noise of unit size in every row, solutions scatter as the model's posterior does.
  Eigen::VectorXd penalty_noise = penalty_.misfits(rocks_, weight_);
  for (int sample = 1; sample <= options_.error_samples; ++sample) {
    core::Random random{static_cast<std::uint64_t>(sample)};
    std::ranges::generate(penalty_noise, [&] { return random.normal(); });
    const Eigen::VectorXd solution = system->solve(noise(sample), penalty_noise, rough_solve);
    for (Index cell = 0; cell < mesh_.cells(); ++cell) {
      const Rock change = freedom_.change(solution, cell);
      covariances[cell] += change * change.transpose() / options_.error_samples;
    }
    reporter.progress(static_cast<double>(sample) / options_.error_samples);
  }
  return covariances;
}

Rocks Fit::recovered(const std::vector<double>& pattern) {
  const auto system = linearise(weights(&Misfit::scatter));
  Rocks changes;
  for (const double change : pattern) {
    changes.emplace_back(change, change, 0, 0, 0);
  }
  const Eigen::VectorXd solution =
      system->solve(system->data_of(freedom_.unknowns_of(changes)) + noise(0),
                    0 * penalty_.misfits(rocks_, weight_), rough_solve / 10);
  for (Index cell = 0; cell < mesh_.cells(); ++cell) {
    changes[cell] = freedom_.change(solution, cell);
  }
  return changes;
}

}  // namespace anisovsp::tomo
