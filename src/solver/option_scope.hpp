#pragma once

#include <string>

namespace anisovsp::solver {

/// While it lives, solves see these PETSc options on top of those of the scopes around it, the
/// host program and PETSC_OPTIONS. None of them reaches a later solve or the host's database.
///
/// A host that uses PETSc itself must start it before the first solve. Otherwise that solve starts
/// it, with MPI_COMM_SELF as its world, and it runs until MPI ends.
class OptionScope {
 public:
  /// Throws an InputError if PETSc cannot read them. Without options it does not start PETSc.
  explicit OptionScope(const std::string& options);
  ~OptionScope();
  OptionScope(const OptionScope&) = delete;
  OptionScope& operator=(const OptionScope&) = delete;
};

}  // namespace anisovsp::solver
