#include "anisovsp/parallel/checkpoint.hpp"
#include "cancellation.hpp"

namespace anisovsp::parallel {
namespace {

using core::Index;
using Work = std::function<std::vector<double>(Index)>;

// Finished items one after another, each as its number, its length and its values.
using Packed = std::vector<double>;

Packed load_saved_items(const Communicator& ranks, const Checkpoint& checkpoint) {
  Packed packed;
  const auto append = [&](std::istream& record) {
    const std::size_t known = packed.size();
    packed.resize(known + get_one<std::size_t>(record));
    get(record, std::span(packed).subspan(known));
  };
  ranks.together([&] {
    for (Index next = ranks.rank(); next < std::ssize(checkpoint.records); next += ranks.size()) {
      checkpoint.load(checkpoint.records[next], append);
    }
  });
  return packed;
}

class FinishedItems {
 public:
  explicit FinishedItems(Index count) : results_(count), is_done_(count) {}

  void gather(const Communicator& ranks, const Packed& own) {
    for (const Packed& packed : ranks.all_gather(own)) {
      for (auto next = packed.begin(); next != packed.end();) {
        const auto item = static_cast<Index>(*next++);
        const auto length = static_cast<Index>(*next++);
        results_.at(item).assign(next, next + length);
        is_done_[item] = true;
        next += length;
      }
    }
  }

  std::vector<Index> left_of_part(Index part, Index parts) const {
    std::vector<Index> left;
    for (Index item = part; item < std::ssize(results_); item += parts) {
      if (!is_done_[item]) {
        left.push_back(item);
      }
    }
    return left;
  }

  std::vector<std::vector<double>> results() && { return std::move(results_); }

 private:
  std::vector<std::vector<double>> results_;
  std::vector<bool> is_done_;
};

// One rank's new results, which it saves from time to time.
class Journal {
 public:
  explicit Journal(const Checkpoint& checkpoint) : checkpoint_(checkpoint) {}

  void add(Index item, const std::vector<double>& result) {
    packed_.insert(packed_.end(), {static_cast<double>(item), static_cast<double>(result.size())});
    packed_.insert(packed_.end(), result.begin(), result.end());
    if (MPI_Wtime() - saved_at_ >= checkpoint_.interval) {
      save();
    }
  }

  void save() {
    const auto unsaved = std::span(packed_).subspan(saved_);
    if (checkpoint_.keeps_work() && !unsaved.empty()) {
      checkpoint_.save(fmt::format("items_{:.0f}", unsaved.front()), [&](std::ostream& record) {
        put_one(record, unsaved.size());
        put(record, unsaved);
      });
    }
    saved_ = packed_.size();
    saved_at_ = MPI_Wtime();
  }

  const Packed& packed() const { return packed_; }

 private:
  const Checkpoint& checkpoint_;
  Packed packed_;
  std::size_t saved_ = 0;
  double saved_at_ = MPI_Wtime();
};

}  // namespace

std::vector<std::vector<double>> share_out(const Communicator& ranks, Index count, const Work& work,
                                           const core::Reporter& reporter,
                                           const Checkpoint& checkpoint) {
  FinishedItems finished(count);
  if (!checkpoint.records.empty()) {
    finished.gather(ranks, load_saved_items(ranks, checkpoint));
  }
  const std::vector<Index> left = finished.left_of_part(checkpoint.part, checkpoint.parts);
  Journal journal(checkpoint);
  Index next = ranks.rank();
  ranks.together([&] {
    const auto must_stop = [&] { return checkpoint.keeps_work() && stop_is_requested(); };
    for (; next < std::ssize(left) && !must_stop(); next += ranks.size()) {
      cancellation_point();
      journal.add(left[next], work(left[next]));
      reporter.progress(static_cast<double>(next + 1) / static_cast<double>(left.size()));
    }
    journal.save();
  });
  if (ranks.max(next < std::ssize(left) ? 1 : 0) > 0) {
    throw Stopped();
  }
  reporter.progress(1);
  finished.gather(ranks, journal.packed());
  return std::move(finished).results();
}

std::vector<std::vector<double>> share_out(const Communicator& ranks, Index count, const Work& work,
                                           const core::Reporter& reporter) {
  return share_out(ranks, count, work, reporter, {});
}

}  // namespace anisovsp::parallel
