#pragma once

#include <mpi.h>

#include <functional>
#include <string>

namespace anisovsp::parallel {

/// Owns MPI for the life of a program, unless something else has started it.
class Session {
 public:
  Session();
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Runs the program on every rank and returns the status that they agree on: 0, 2 after an
  /// InputError, or 1. A failure is given to `complain` on one rank only. If the other ranks are
  /// stuck waiting for the one that failed, the job is aborted with that status.
  int run(const std::function<void()>& program,
          const std::function<void(const std::string&)>& complain) const;

 private:
  bool owns_mpi_ = false;
  MPI_Comm endings_ = MPI_COMM_NULL;  // apart from the world, where a collective may be pending
};

/// Has a Session do this just before it ends MPI, for a library that must end first.
void before_mpi_ends(std::function<void()> work);

}  // namespace anisovsp::parallel
