#include "petsc.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/session.hpp"
#include "anisovsp/solver/options.hpp"

namespace anisovsp::solver {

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
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  parallel::before_mpi_ends([] { PetscFinalize(); });
}

void check(PetscErrorCode code) {
  if (code != 0) {
    const char* kind = nullptr;
    PetscErrorMessage(code, &kind, nullptr);
    throw core::Error("PETSc failed: {}", kind != nullptr ? kind : "no reason given");
  }
}

void use_petsc_options(const std::string& options) {
  start_petsc();
  if (PetscOptionsInsertString(nullptr, options.c_str()) != 0) {
    throw core::InputError("PETSc cannot read the options '{}'", options);
  }
}

}  // namespace anisovsp::solver
