#include "petsc.hpp"

#include <array>
#include <csignal>
#include <vector>

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/session.hpp"
#include "anisovsp/solver/options.hpp"
#include "option_scope.hpp"

namespace anisovsp::solver {
namespace {

// Outermost first.
std::vector<std::string>& scoped_options() {
  static std::vector<std::string> only;
  return only;
}

// PetscFinalize resets handlers that PETSc never set.
class KeptSignalHandlers {
 public:
  KeptSignalHandlers() {
    for (int number = 1; number < NSIG; ++number) {
      is_known_[number] = ::sigaction(number, nullptr, &actions_[number]) == 0;
    }
  }
  ~KeptSignalHandlers() {
    for (int number = 1; number < NSIG; ++number) {
      struct sigaction now{};
      if (is_known_[number] && ::sigaction(number, nullptr, &now) == 0 &&
          now.sa_handler != actions_[number].sa_handler) {
        ::sigaction(number, &actions_[number], nullptr);
      }
    }
  }
  KeptSignalHandlers(const KeptSignalHandlers&) = delete;
  KeptSignalHandlers& operator=(const KeptSignalHandlers&) = delete;

 private:
  std::array<struct sigaction, NSIG> actions_{};
  std::array<bool, NSIG> is_known_{};
};

void end_petsc() {
  const KeptSignalHandlers handlers;
  static_cast<void>(PetscFinalize());
}

// Once started, PETSc runs until MPI ends. It cannot start twice: in 3.18 and in 3.26 it would then
// find none of TAO's solvers.
void start_petsc() {
  PetscBool is_running = PETSC_FALSE;
  check(PetscInitialized(&is_running));
  if (is_running == PETSC_TRUE) {
    return;
  }
  // A rank with no work never comes here, so PETSc must not wait for it. Distributed objects are
  // given their own communicator.
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  check(PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr));
  check(PetscInitializeNoArguments());
  parallel::before_mpi_ends(end_petsc);
}

void insert_options(PetscOptions database, const std::string& options) {
  if (PetscOptionsInsertString(database, options.c_str()) != 0) {
    throw core::InputError("PETSc cannot read the options '{}'", options);
  }
}

std::string host_options() {
  char* all = nullptr;
  check(PetscOptionsGetAll(nullptr, &all));
  std::string options = all;
  check(PetscFree(all));
  return options;
}

}  // namespace

QuietErrors::QuietErrors() {
  start_petsc();
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
}

QuietErrors::~QuietErrors() {
  static_cast<void>(PetscPopErrorHandler());
}

PetscUse::PetscUse() {
  check(PetscOptionsCreate(options_.put()));
  insert_options(options_.get(), host_options());
  for (const std::string& options : scoped_options()) {
    insert_options(options_.get(), options);
  }
  check(PetscOptionsPush(options_.get()));
}

PetscUse::~PetscUse() {
  static_cast<void>(PetscOptionsPop());
}

void check(PetscErrorCode code) {
  if (code != 0) {
    const char* kind = nullptr;
    static_cast<void>(PetscErrorMessage(code, &kind, nullptr));
    throw core::Error("PETSc failed: {}", kind != nullptr ? kind : "no reason given");
  }
}

void use_petsc_options(const std::string& options) {
  const QuietErrors quiet;
  insert_options(nullptr, options);
}

OptionScope::OptionScope(const std::string& options) {
  scoped_options().push_back(options);
  if (options.empty()) {
    return;
  }
  try {
    const PetscUse reads_them;
  } catch (...) {
    scoped_options().pop_back();
    throw;
  }
}

OptionScope::~OptionScope() {
  scoped_options().pop_back();
}

}  // namespace anisovsp::solver
