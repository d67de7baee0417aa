#include "cancellation.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <utility>
#include <vector>

#include "failure.hpp"

namespace anisovsp::parallel {
namespace {

// The request of one rank reaches the others as an empty message, on a communicator of its own.
class CancellationWatch {
 public:
  CancellationWatch(const Communicator& ranks, const std::function<bool()>& is_requested)
      : is_requested_(is_requested), size_(ranks.size()), may_throw_(size_ == 1) {
    if (size_ > 1) {
      MPI_Comm_dup(ranks.handle(), &notices_);
    }
  }

  int size() const { return size_; }
  bool may_throw() const { return may_throw_; }
  bool allow_throwing(bool allowed) { return std::exchange(may_throw_, allowed); }

  void poll_at_once() { next_poll_ = {}; }

  bool is_cancelled() {
    constexpr std::chrono::milliseconds between_polls(50);
    const auto now = std::chrono::steady_clock::now();
    if (!is_cancelled_ && now >= next_poll_) {
      next_poll_ = now + between_polls;
      if (has_notice()) {
        is_cancelled_ = true;
      } else if (is_requested_()) {
        cancel();
      }
    }
    return is_cancelled_;
  }

  void cancel() {
    if (std::exchange(is_cancelled_, true) || size_ == 1) {
      return;
    }
    sent_.resize(size_);
    for (int rank = 0; rank < size_; ++rank) {
      MPI_Isend(nullptr, 0, MPI_BYTE, rank, 0, notices_, &sent_[rank]);
    }
  }

  // Collective. How the work ended for all, unless the other ranks wait elsewhere for this one.
  Ending finish(const Ending& own) {
    constexpr double patience = 10;  // s
    if (size_ == 1) {
      return own.status == 0 && is_cancelled_ ? Ending{cancelled_status} : own;
    }
    const Communicator ranks(notices_);
    if (!all_arrive_within(ranks, own.status != 0 ? patience : HUGE_VAL)) {
      return own;
    }
    std::array senders{sent_.empty() ? 0.0 : 1.0};
    ranks.sum(senders);
    for (long left = std::lround(senders[0]); left > 0; --left) {
      MPI_Recv(nullptr, 0, MPI_BYTE, MPI_ANY_SOURCE, 0, notices_, MPI_STATUS_IGNORE);
    }
    MPI_Waitall(static_cast<int>(sent_.size()), sent_.data(), MPI_STATUSES_IGNORE);
    const Ending agreed = first_failure(ranks, own);
    MPI_Comm_free(&notices_);
    return agreed.status == 0 && senders[0] > 0 ? Ending{cancelled_status} : agreed;
  }

 private:
  bool has_notice() const {
    int found = 0;
    // A probe may only set the message moving, which the next one then finds.
    for (int probe = 0; probe < 2 && size_ > 1 && found == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, 0, notices_, &found, MPI_STATUS_IGNORE);
    }
    return found != 0;
  }

  const std::function<bool()>& is_requested_;
  int size_;
  bool may_throw_;
  bool is_cancelled_ = false;
  std::chrono::steady_clock::time_point next_poll_{};
  MPI_Comm notices_ = MPI_COMM_NULL;
  std::vector<MPI_Request> sent_;
};

thread_local CancellationWatch* active_watch = nullptr;

// A rank that waits for the others must still pass its own request on.
void listen_until_all_arrive(const Communicator& ranks) {
  if (ranks.size() > 1) {
    all_arrive_within(ranks, HUGE_VAL, [] { active_watch->is_cancelled(); });
  }
}

}  // namespace

void run_cancellable(const Communicator& ranks, const std::function<bool()>& is_requested,
                     const std::function<void()>& work) {
  CancellationWatch watch(ranks, is_requested);
  CancellationWatch* const outer = std::exchange(active_watch, &watch);
  const Ending own = attempt(work);
  active_watch = outer;
  throw_if_failed(watch.finish(own));
}

Ending attempt_together(const Communicator& ranks, const std::function<void()>& work) {
  if (active_watch == nullptr) {
    return first_failure(ranks, attempt(work));
  }
  const bool outer = active_watch->allow_throwing(active_watch->may_throw() ||
                                                  ranks.size() == active_watch->size());
  const Ending own = attempt(work);
  active_watch->allow_throwing(outer);
  listen_until_all_arrive(ranks);
  return first_failure(ranks, own);
}

void cancellation_point() {
  if (active_watch != nullptr && active_watch->is_cancelled() && active_watch->may_throw()) {
    throw Cancelled();
  }
}

void cancellation_point(const Communicator& ranks) {
  if (active_watch != nullptr && ranks.max(active_watch->is_cancelled() ? 1 : 0) > 0) {
    throw Cancelled();
  }
}

void last_cancellation_point(const Communicator& ranks) {
  if (active_watch != nullptr) {
    active_watch->poll_at_once();
  }
  cancellation_point(ranks);
}

void in_groups(const Communicator& ranks, const std::function<void()>& work) {
  if (active_watch == nullptr) {
    work();
    return;
  }
  const Ending own = attempt(work);
  if (own.status != 0) {
    active_watch->cancel();
  }
  listen_until_all_arrive(ranks);
  throw_if_failed(first_failure(ranks, own));
}

}  // namespace anisovsp::parallel
