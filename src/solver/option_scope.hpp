#pragma once

#include <string>

namespace anisovsp::solver {

/// While it lives, solves see these PETSc options on top of those of the scopes around it, the
/// host program and PETSC_OPTIONS. None of them reaches a later solve or the host's database.
///
/// If PETSc has to be started within the outermost scope, it ends with that scope, and the host is
/// free to start it in its own way.
class OptionScope {
 public:
  /// Throws an InputError if PETSc cannot read them. Without options it does not start PETSc.
  explicit OptionScope(const std::string& options);
  ~OptionScope();
  OptionScope(const OptionScope&) = delete;
  OptionScope& operator=(const OptionScope&) = delete;
};

}  // namespace anisovsp::solver
