#include "anisovsp/solver/least_squares.hpp"

#include <petsctao.h>

#include <cmath>
#include <optional>

#include "algebra/decompositions.hpp"
#include "parallel/cancellation.hpp"
#include "petsc.hpp"

namespace anisovsp::solver {
namespace {

using Objective = std::function<Misfit(const Vector&)>;

bool is_valid(const Misfit& misfit) {
  return std::isfinite(misfit.value) && misfit.gradient.allFinite() && misfit.curvature.allFinite();
}

// The problem in TAO's variables y, where the unknowns are start + stretch * y.
class Search {
 public:
  Search(const Objective& objective, const Vector& start, Misfit first, const Options& options)
      : objective_(objective),
        options_(options),
        start_(start),
        best_{start, first, Stop::converged, {first.value}},
        last_(std::move(first)),
        last_place_(Vector::Zero(start.size())) {
    // An unknown that the data hardly see still counts as if it were known this well.
    constexpr double reach = 0.1;
    const Matrix identity = Matrix::Identity(start.size(), start.size());
    const double ridge = 1 / (reach * reach) + 1e-12 * last_.curvature.trace();
    errors_ = algebra::Cholesky(last_.curvature + ridge * identity).solve_upper_columns(identity);
    stretch_ = options.method == Method::scaled_trust_region ? errors_ : identity;
  }

  const Solution& best() const { return best_; }
  double first_radius() const {
    return options_.method == Method::scaled_trust_region ? 2 * std::sqrt(promised_gain()) : 0.3;
  }

  const Misfit& at(const Vector& place) {
    if (place != last_place_) {
      parallel::cancellation_point();
      last_place_ = place;
      const Vector unknowns = start_ + stretch_ * place;
      last_ = objective_(unknowns);
      judge(unknowns);
      ++trials_;
    }
    return last_;
  }
  Vector gradient(const Misfit& misfit) const { return stretch_.transpose() * misfit.gradient; }
  Matrix scaled_hessian(const Misfit& misfit) const {
    return stretch_.transpose() * misfit.curvature * stretch_;
  }

  std::optional<Stop> reason_to_stop() const {
    if (promised_gain() < least_gain()) {
      return Stop::converged;
    }
    // TAO puts no limit on the steps that it rejects within one iteration.
    constexpr int most_trials = 60;
    const bool is_stuck = futile_steps_ >= 2 || trials_ >= most_trials;
    return is_stuck ? std::optional(Stop::no_better_step) : std::nullopt;
  }

  void end_iteration(std::size_t iteration) {
    trials_ = iteration < best_.history.size() ? trials_ : 0;
    best_.history.resize(std::max(best_.history.size(), iteration + 1));
    best_.history.back() = best_.misfit.value;
  }

 private:
  double promised_gain() const {
    return (errors_.transpose() * best_.misfit.gradient).squaredNorm();
  }
  double least_gain() const {
    const double value = best_.misfit.value;
    return std::min(options_.tolerance, std::min(options_.tolerance, 0.01) * value) +
           1e-13 * (1 + value);
  }

  void judge(const Vector& unknowns) {
    if (!is_valid(last_)) {
      last_ = {HUGE_VAL, best_.misfit.gradient, best_.misfit.curvature};
      return;
    }
    const double expected_gain = std::abs(best_.misfit.gradient.dot(unknowns - best_.unknowns));
    futile_steps_ = expected_gain < 10 * least_gain() && last_.value >= best_.misfit.value
                        ? futile_steps_ + 1
                        : 0;
    if (last_.value < best_.misfit.value) {
      best_.unknowns = unknowns;
      best_.misfit = last_;
    }
  }

  const Objective& objective_;
  Options options_;
  Vector start_;
  Solution best_;
  Misfit last_;
  Vector last_place_;
  Matrix errors_;  // times its transpose, the inverse of the first Hessian
  Matrix stretch_;
  int futile_steps_ = 0;
  int trials_ = 0;  // in this iteration
};

// What TAO's callbacks share. No exception may pass through PETSc's frames.
struct Context {
  Search& search;
  std::exception_ptr failure{};

  template <typename Work>
  static PetscErrorCode guarded(void* pointer, const Work& work) {
    auto& context = *static_cast<Context*>(pointer);
    try {
      work(context.search);
    } catch (...) {
      context.failure = std::current_exception();
      return PETSC_ERR_USER;
    }
    return 0;
  }
};

std::vector<PetscInt> first_indices(Eigen::Index count) {
  std::vector<PetscInt> indices(count);
  for (std::size_t index = 0; index < indices.size(); ++index) {
    indices[index] = static_cast<PetscInt>(index);
  }
  return indices;
}

Vector values_of(Vec vector) {
  PetscInt size = 0;
  check(VecGetSize(vector, &size));
  Vector values(size);
  check(VecGetValues(vector, size, first_indices(size).data(), values.data()));
  return values;
}

PetscErrorCode give_value_and_gradient(Tao /*tao*/, Vec place, PetscReal* value, Vec gradient,
                                       void* context) {
  return Context::guarded(context, [&](Search& search) {
    const Misfit& misfit = search.at(values_of(place));
    *value = misfit.value / 2;
    const Vector slopes = search.gradient(misfit);
    check(VecSetValues(gradient, static_cast<PetscInt>(slopes.size()),
                       first_indices(slopes.size()).data(), slopes.data(), INSERT_VALUES));
    check(VecAssemblyBegin(gradient));
    check(VecAssemblyEnd(gradient));
  });
}

PetscErrorCode give_hessian(Tao /*tao*/, Vec place, Mat hessian, Mat /*same*/, void* context) {
  return Context::guarded(context, [&](Search& search) {
    const Matrix scaled_hessian = search.scaled_hessian(search.at(values_of(place)));
    const std::vector<PetscInt> all = first_indices(scaled_hessian.rows());
    const auto size = static_cast<PetscInt>(all.size());
    check(MatSetValues(hessian, size, all.data(), size, all.data(), scaled_hessian.data(),
                       INSERT_VALUES));
    check(MatAssemblyBegin(hessian, MAT_FINAL_ASSEMBLY));
    check(MatAssemblyEnd(hessian, MAT_FINAL_ASSEMBLY));
  });
}

PetscErrorCode test_convergence(Tao tao, void* context) {
  return Context::guarded(context, [&](Search& search) {
    PetscInt iteration = 0;
    check(TaoGetIterationNumber(tao, &iteration));
    search.end_iteration(iteration);
    check(search.reason_to_stop() ? TaoSetConvergedReason(tao, TAO_CONVERGED_USER)
                                  : TaoDefaultConvergenceTest(tao, nullptr));
  });
}

// This option has no call of its own. The default spends six evaluations on finding a radius.
void trust_the_first_radius() {
  PetscBool is_given = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, "-tao_ntr_init_type", &is_given));
  if (is_given == PETSC_FALSE) {
    check(PetscOptionsSetValue(nullptr, "-tao_ntr_init_type", "constant"));
  }
}

void choose_method(Tao tao, Method method) {
  if (method == Method::conjugate_gradients) {
    check(TaoSetType(tao, TAOCG));
    return;
  }
  trust_the_first_radius();
  check(TaoSetType(tao, TAONTR));
  KSP subproblem = nullptr;
  PC preconditioner = nullptr;
  check(TaoGetKSP(tao, &subproblem));
  check(KSPSetType(subproblem, method == Method::levenberg_marquardt ? KSPGLTR : KSPSTCG));
  check(KSPGetPC(subproblem, &preconditioner));
  check(PCSetType(preconditioner, PCNONE));  // a factorization fails where data see nothing
}

Stop stop_of(TaoConvergedReason reason) {
  if (reason == TAO_DIVERGED_MAXITS || reason == TAO_DIVERGED_MAXFCN) {
    return Stop::iteration_limit;
  }
  return reason > 0 && reason != TAO_CONVERGED_STEPTOL ? Stop::converged : Stop::no_better_step;
}

Stop run_tao(Search& search, const Options& options) {
  const PetscUse petsc;
  const auto size = static_cast<PetscInt>(search.best().unknowns.size());
  Owned<Vec, VecDestroy> place;
  Owned<Mat, MatDestroy> hessian;
  Owned<Tao, TaoDestroy> owner;
  check(VecCreateSeq(PETSC_COMM_SELF, size, place.put()));
  check(MatCreateSeqDense(PETSC_COMM_SELF, size, size, nullptr, hessian.put()));
  check(TaoCreate(PETSC_COMM_SELF, owner.put()));
  Tao tao = owner.get();
  Context context{search};
  choose_method(tao, options.method);
  check(TaoSetSolution(tao, place.get()));
  check(TaoSetObjectiveAndGradient(tao, nullptr, give_value_and_gradient, &context));
  check(TaoSetHessian(tao, hessian.get(), hessian.get(), give_hessian, &context));
  check(TaoSetConvergenceTest(tao, test_convergence, &context));
  check(TaoSetTolerances(tao, 0, 0, 0));
  check(TaoSetMaximumIterations(tao, options.most_iterations));
  check(TaoSetInitialTrustRegionRadius(tao, search.first_radius()));
  check(TaoSetFromOptions(tao));
  const PetscErrorCode code = TaoSolve(tao);
  if (context.failure) {
    std::rethrow_exception(context.failure);
  }
  check(code);
  TaoConvergedReason reason = TAO_CONTINUE_ITERATING;
  check(TaoGetConvergedReason(tao, &reason));
  return search.reason_to_stop().value_or(stop_of(reason));
}

}  // namespace

Solution minimise(const Objective& objective, const Vector& start, const Options& options) {
  parallel::cancellation_point();
  Misfit first = objective(start);
  if (!is_valid(first)) {
    return {start, std::move(first), Stop::invalid_start};
  }
  Search search(objective, start, std::move(first), options);
  const Stop stop = search.reason_to_stop() ? Stop::converged : run_tao(search, options);
  Solution solution = search.best();
  solution.stop = stop;
  return solution;
}

}  // namespace anisovsp::solver
