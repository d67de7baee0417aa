#pragma once

#include <functional>
#include <string>

#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::parallel {

inline constexpr int bad_input_status = 2;
inline constexpr int cancelled_status = 130;

/// How a piece of work ended on one rank: status 0, or an exit status and a message.
struct Ending {
  int status = 0;
  std::string message{};
};

Ending attempt(const std::function<void()>& work);

/// The ending of the lowest rank that failed, on every rank. A failure goes before a cancellation.
Ending first_failure(const Communicator& ranks, const Ending& own);

/// `first_failure` of work that does not communicate, and may be cancelled.
Ending attempt_together(const Communicator& ranks, const std::function<void()>& work);

/// Throws what `attempt` caught.
void throw_if_failed(const Ending& ending);

/// A barrier that gives up, and calls `meanwhile` as it waits.
bool all_arrive_within(const Communicator& ranks, double seconds,
                       const std::function<void()>& meanwhile = {});

/// Does what `before_mpi_ends` was given, and ends MPI.
void end_mpi();

}  // namespace anisovsp::parallel
