#include "anisovsp/parallel/session.hpp"

#include <cmath>
#include <vector>

#include "failure.hpp"

namespace anisovsp::parallel {
namespace {

std::vector<std::function<void()>>& last_works() {
  static std::vector<std::function<void()>> works;
  return works;
}

}  // namespace

void before_mpi_ends(std::function<void()> work) {
  last_works().push_back(std::move(work));
}

void end_mpi() {
  for (; !last_works().empty(); last_works().pop_back()) {
    last_works().back()();
  }
  MPI_Finalize();
}

Session::Session() {
  int started = 0;
  MPI_Initialized(&started);
  if (started == 0) {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    owns_mpi_ = true;
  }
  MPI_Comm_dup(MPI_COMM_WORLD, &endings_);
}

Session::~Session() {
  MPI_Comm_free(&endings_);
  if (owns_mpi_) {
    end_mpi();
  }
}

int Session::run(const std::function<void()>& program,
                 const std::function<void(const std::string&)>& complain) const {
  const Communicator ranks(endings_);
  const Ending own = attempt(program);
  // Higher ranks wait longer, so that the first abort silences the rest.
  const double patience = own.status != 0 ? 10 + 3 * std::log2(ranks.rank() + 1) : HUGE_VAL;
  if (!all_arrive_within(ranks, patience)) {
    complain(own.message);
    MPI_Abort(MPI_COMM_WORLD, own.status);
  }
  const Ending agreed = first_failure(ranks, own);
  if (agreed.status != 0 && ranks.is_root()) {
    complain(agreed.message);
  }
  return agreed.status;
}

}  // namespace anisovsp::parallel
