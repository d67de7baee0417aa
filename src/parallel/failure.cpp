#include "failure.hpp"

#include <chrono>
#include <thread>

#include "anisovsp/core/error.hpp"
#include "cancellation.hpp"

namespace anisovsp::parallel {

Ending attempt(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const core::InputError& error) {
    return {bad_input_status, error.what()};
  } catch (const Cancelled& cancelled) {
    return {cancelled_status, cancelled.what()};
  } catch (const std::bad_alloc&) {
    return {1, "out of memory"};
  } catch (const std::exception& error) {
    return {1, error.what()};
  }
}

Ending first_failure(const Communicator& ranks, const Ending& own) {
  const int size = ranks.size();
  const int turn = ranks.rank() + (own.status == cancelled_status ? size : 0);
  const int first_turn = static_cast<int>(ranks.min(own.status != 0 ? turn : 2 * size));
  if (first_turn == 2 * size) {
    return {};
  }
  const int first = first_turn % size;
  int status = own.status;
  MPI_Bcast(&status, 1, MPI_INT, first, ranks.handle());
  return {status, ranks.broadcast(own.message, first)};
}

void throw_if_failed(const Ending& ending) {
  if (ending.status == cancelled_status) {
    throw Cancelled();
  }
  if (ending.status == bad_input_status) {
    throw core::InputError("{}", ending.message);
  }
  if (ending.status != 0) {
    throw core::Error("{}", ending.message);
  }
}

bool all_arrive_within(const Communicator& ranks, double seconds,
                       const std::function<void()>& meanwhile) {
  MPI_Request barrier = MPI_REQUEST_NULL;
  MPI_Ibarrier(ranks.handle(), &barrier);
  const double began = MPI_Wtime();
  while (MPI_Wtime() - began < seconds) {
    int arrived = 0;
    MPI_Test(&barrier, &arrived, MPI_STATUS_IGNORE);
    if (arrived != 0) {
      return true;
    }
    if (meanwhile) {
      meanwhile();
    }
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return false;
}

}  // namespace anisovsp::parallel
