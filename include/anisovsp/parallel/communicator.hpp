#pragma once

#include <mpi.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/core/reporter.hpp"

namespace anisovsp::parallel {

/// A group of ranks; it does not own the handle. All but the accessors are collective.
class Communicator {
 public:
  explicit Communicator(MPI_Comm handle) : handle_(handle) {}
  static Communicator world() { return Communicator(MPI_COMM_WORLD); }
  static Communicator self() { return Communicator(MPI_COMM_SELF); }

  MPI_Comm handle() const { return handle_; }
  int rank() const;
  int size() const;
  bool is_root() const { return rank() == 0; }

  double max(double value) const;
  double min(double value) const { return -max(-value); }
  /// Adds up every rank's values, in place on all of them.
  void sum(std::span<double> values) const;
  std::string broadcast(std::string text, int from = 0) const;
  /// Every rank's values, by rank.
  std::vector<std::vector<double>> all_gather(std::span<const double> values) const;
  /// How many of the ranks share this rank's memory.
  int ranks_on_node() const;

  /// Runs work that does not communicate. If it throws on any rank, every rank throws the error of
  /// the lowest such rank, so that none is left waiting.
  void together(const std::function<void()>& work) const;
  /// The same, for work that the root alone does, such as writing a table.
  void on_root(const std::function<void()>& work) const;

 private:
  MPI_Comm handle_;
};

/// Deals the items 0 ... count - 1 to the ranks in turn, and gives every rank all the results in
/// the items' order. The work must not communicate.
std::vector<std::vector<double>> share_out(
    const Communicator& ranks, core::Index count,
    const std::function<std::vector<double>(core::Index)>& work,
    const core::Reporter& reporter = {});

}  // namespace anisovsp::parallel
