#pragma once

#include <cmath>
#include <functional>
#include <istream>
#include <map>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::parallel {

/// From now on SIGUSR1 does not end the process, but asks work that has a checkpoint to stop.
void watch_for_stop_signal();
/// On this rank.
bool stop_is_requested();

/// Thrown on every rank once the work is saved. The program exits with status 75.
class Stopped : public core::Error {
 public:
  Stopped() : core::Error("stopped at a checkpoint; go on with --resume") {}
};

/// How a method keeps its finished work without opening a file: as named records, each of which is
/// saved whole or not at all. No call is collective. The default keeps nothing.
struct Checkpoint {
  using Writer = std::function<void(std::ostream&)>;
  using Reader = std::function<void(std::istream&)>;

  /// What earlier runs on the same input left, the same on every rank.
  std::vector<std::string> records{};
  std::function<void(const std::string&, const Writer&)> save{};
  std::function<void(const std::string&, const Reader&)> load{};
  std::function<void(const std::string&)> discard{};
  double interval = HUGE_VAL;  ///< s, between saves of work that is under way
  /// A task of a job array takes only every `parts`-th item, from item `part` on.
  core::Index part = 0;
  core::Index parts = 1;

  bool keeps_work() const { return static_cast<bool>(save); }
  /// The records that some ranks saved under `piece_name`, by stem and in the order of the ranks.
  /// A stem that lacks a piece is left out.
  std::map<std::string, std::vector<std::string>> whole_sets() const;
};

/// The name of this rank's piece of a record that every rank has a piece of.
std::string piece_name(const std::string& stem, const Communicator& ranks);

/// `share_out` that skips the items which the checkpoint holds, and saves the others as it goes.
/// The items of other parts come back empty. Throws Stopped after a stop signal.
std::vector<std::vector<double>> share_out(
    const Communicator& ranks, core::Index count,
    const std::function<std::vector<double>(core::Index)>& work, const core::Reporter& reporter,
    const Checkpoint& checkpoint);

/// Plain values to and from a record, as their bytes.
template <typename Item>
void put(std::ostream& record, std::span<Item> items) {
  record.write(reinterpret_cast<const char*>(items.data()), std::ssize(std::as_bytes(items)));
}

template <typename Item>
void put_one(std::ostream& record, const Item& item) {
  put(record, std::span(&item, 1));
}

template <typename Item>
void get(std::istream& record, std::span<Item> items) {
  if (!record.read(reinterpret_cast<char*>(items.data()), std::ssize(std::as_bytes(items)))) {
    throw core::Error("a record of the checkpoint ends too soon");
  }
}

template <typename Item>
Item get_one(std::istream& record) {
  Item item{};
  get(record, std::span(&item, 1));
  return item;
}

}  // namespace anisovsp::parallel
