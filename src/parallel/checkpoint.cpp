#include "anisovsp/parallel/checkpoint.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

namespace anisovsp::parallel {
namespace {

// Any thread may take the signal.
std::atomic<bool> has_stop_signal = false;

std::string numbered_piece(const std::string& stem, int rank, int count) {
  return fmt::format("{}.{}.{}", stem, count, rank);
}

}  // namespace

void watch_for_stop_signal() {
  struct sigaction action{};
  action.sa_handler = [](int) { has_stop_signal = true; };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGUSR1, &action, nullptr);
}

bool stop_is_requested() {
  return has_stop_signal;
}

std::string piece_name(const std::string& stem, const Communicator& ranks) {
  return numbered_piece(stem, ranks.rank(), ranks.size());
}

std::map<std::string, std::vector<std::string>> Checkpoint::whole_sets() const {
  std::vector<std::string> sorted = records;
  std::ranges::sort(sorted);
  const auto is_there = [&](const std::string& name) {
    return std::ranges::binary_search(sorted, name);
  };
  std::map<std::string, std::vector<std::string>> sets;
  for (const std::string& first : sorted) {
    if (!first.ends_with(".0")) {
      continue;
    }
    const std::string stem = first.substr(0, first.find('.'));
    std::vector<std::string> pieces(std::stoi(first.substr(stem.size() + 1)));
    for (int rank = 0; rank < std::ssize(pieces); ++rank) {
      pieces[rank] = numbered_piece(stem, rank, static_cast<int>(pieces.size()));
    }
    if (std::ranges::all_of(pieces, is_there)) {
      sets[stem] = pieces;
    }
  }
  return sets;
}

}  // namespace anisovsp::parallel
