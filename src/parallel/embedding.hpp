#pragma once

/// MPI for a library inside another program, such as Python, which has no Session.
namespace anisovsp::parallel {

/// Starts MPI unless it runs already, and leaves the environment as it was, so that child
/// processes can start an MPI of their own. Throws if MPI has ended.
void start_mpi_for_host();

/// Ends MPI if this process started it through `start_mpi_for_host`, and it still runs.
void end_mpi_for_host();

}  // namespace anisovsp::parallel
