#pragma once

#include <array>
#include <memory>
#include <vector>

#include "anisovsp/parallel/checkpoint.hpp"
#include "misfit.hpp"
#include "penalty.hpp"
#include "tomo/rays/ray_share.hpp"

/// Regularised traveltime tomography (Aster, Borchers and Thurber, 2013). The model m minimises
///
///     sum over picks of loss(((t - t(m)) / sigma)^2) + weight^2 |D m|^2 + weak damping,
///
/// where D takes the differences between neighbouring cells. By Fermat's principle, the Jacobian is
/// a sum along the unchanged rays. Unless it is given, the weight follows MacKay's (1992) rule.
namespace anisovsp::tomo {

/// What the rays of a model give, the same on every rank.
struct Tracing {
  std::vector<double> times;
  /// 1 for a pick to which a cusp gives several arrivals.
  std::vector<double> is_multiple;
  /// Metres of ray in each cell, for each wave.
  std::array<std::vector<double>, 3> coverage;
};

/// Fits rocks to picks by Gauss-Newton steps, with the rays traced anew for each. All its calls are
/// collective. The mesh, picks and options must outlive it.
class Fit {
 public:
  Fit(const Mesh& mesh, const survey::Traveltimes& picks, Freedom freedom, const Options& options,
      const parallel::Communicator& ranks);
  Fit(const Fit&) = delete;
  Fit& operator=(const Fit&) = delete;

  /// Stops when a step lowers the objective by less than `tolerance` of it.
  void run(Rocks start, double tolerance, const core::Reporter& reporter,
           const parallel::Checkpoint& checkpoint = {});

  /// Whether `run` would go on from there, and leave its start aside.
  static bool is_saved_in(const parallel::Checkpoint& checkpoint);
  void start_from_weight_of(const Fit& other) { weight_ = other.weight_; }

  const Rocks& rocks() const { return rocks_; }
  const Tracing& tracing() const { return tracing_; }
  const Misfit& misfit() const { return misfit_; }
  const Freedom& freedom() const { return freedom_; }
  bool is_smooth() const { return is_smooth_; }
  double smoothing_weight() const { return weight_; }
  int iterations() const { return iterations_; }
  bool has_converged() const { return has_converged_; }
  /// Whether the last step was cut short, because no rays can be traced in the rock it led to.
  bool is_at_limit() const { return is_at_limit_; }

  /// The covariance of each cell's rock.
  std::vector<RockMatrix> covariances(const core::Reporter& reporter);
  /// What the last rays would give back of this change in the logarithm of each cell's speeds,
  /// from times with noise of the picks' scatter.
  Rocks recovered(const std::vector<double>& pattern);

 private:
  Index unknowns() const { return mesh_.cells() * freedom_.count(); }
  bool is_small() const;
  Tracing trace(const Rocks& rocks);
  void add_row(Ray& ray, const std::vector<Sheet>& sheets);
  template <typename Function>
  Eigen::VectorXd for_my_picks(Function function) const;
  Eigen::VectorXd weights(double (Misfit::*deviation)(Index) const) const;
  Eigen::VectorXd noise(std::uint64_t draw) const;
  std::unique_ptr<solver::SparseLeastSquares> linearise(const Eigen::VectorXd& weights);
  double objective(const Rocks& rocks, const Tracing& tracing) const;
  Rocks stepped(const Eigen::VectorXd& step);
  Eigen::VectorXd find_step();
  double take_step(Eigen::VectorXd step);
  bool revise_weight();
  void visit_state(const std::function<void(std::span<std::byte>)>& visit);
  void save_if_due(const parallel::Checkpoint& checkpoint, double& saved_at);

  const Mesh& mesh_;
  const survey::Traveltimes& picks_;
  Freedom freedom_;
  const Options& options_;
  parallel::Communicator ranks_;
  Waves waves_;
  bool is_smooth_;
  RayShare share_;
  Misfit misfit_;
  Penalty penalty_;

  Rocks rocks_;
  Tracing tracing_;
  solver::SparseRows derivatives_;  // of this rank's times; empty once a system has taken them
  double weight_;
  double parameters_;  // how many the data determine
  int iterations_ = 0;
  bool has_converged_ = false;
  bool is_at_limit_ = false;
};

}  // namespace anisovsp::tomo
