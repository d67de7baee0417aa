#pragma once

#include <exception>
#include <functional>

#include "anisovsp/parallel/communicator.hpp"

/// Giving up work on request, on every rank, so that the host program can go on.
namespace anisovsp::parallel {

/// It is no core::Error, so a method that survives a failed level does not survive this.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "interrupted"; }
};

/// Collective. Runs the work, and calls `is_requested` on this thread some 20 times a second. Once
/// that has been true on any rank, every rank throws Cancelled, from the next point that allows it.
///
/// If the work fails on some ranks alone, they wait a few seconds for the others and then throw.
void run_cancellable(const Communicator& ranks, const std::function<bool()>& is_requested,
                     const std::function<void()>& work);

/// For long loops that do not communicate. It throws Cancelled only where no rank would be left
/// waiting: on a single rank, or within `together` of all ranks. Not for OpenMP regions.
void cancellation_point();

/// For long loops that do communicate. Collective: all of these ranks throw, or none. If they are
/// not all the ranks, the loop must be within `in_groups`.
void cancellation_point(const Communicator& ranks);

/// The same, before a step that cannot be undone. It also sees a request of the last moment.
void last_cancellation_point(const Communicator& ranks);

/// Collective. Runs work in which ranks communicate within groups. Within `run_cancellable`, a
/// group that throws cancels the others, and all ranks then throw the same.
void in_groups(const Communicator& ranks, const std::function<void()>& work);

}  // namespace anisovsp::parallel
