#include "failure.hpp"

#include "anisovsp/core/error.hpp"

namespace anisovsp::parallel {

Ending attempt(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const core::InputError& error) {
    return {bad_input_status, error.what()};
  } catch (const std::bad_alloc&) {
    return {1, "out of memory"};
  } catch (const std::exception& error) {
    return {1, error.what()};
  }
}

Ending first_failure(const Communicator& ranks, const Ending& own) {
  const int first = static_cast<int>(ranks.min(own.status != 0 ? ranks.rank() : ranks.size()));
  if (first == ranks.size()) {
    return {};
  }
  int status = own.status;
  MPI_Bcast(&status, 1, MPI_INT, first, ranks.handle());
  return {status, ranks.broadcast(own.message, first)};
}

}  // namespace anisovsp::parallel
