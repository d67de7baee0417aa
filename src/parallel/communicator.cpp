#include "anisovsp/parallel/communicator.hpp"

#include <algorithm>
#include <climits>

#include "anisovsp/parallel/timing.hpp"
#include "failure.hpp"

namespace anisovsp::parallel {
namespace {

// MPI counts are ints, so long arrays travel in pieces.
template <typename Item, typename Send>
void in_pieces(std::span<Item> items, const Send& send) {
  const Charge charge(Activity::waiting);
  constexpr std::size_t longest = INT_MAX / sizeof(Item);
  for (std::size_t first = 0; first < items.size(); first += longest) {
    send(&items[first], static_cast<int>(std::min(longest, items.size() - first)));
  }
}

template <typename Container>
void broadcast_items(Container& items, MPI_Datatype type, int from, MPI_Comm handle) {
  const Charge charge(Activity::waiting);
  std::uint64_t count = items.size();
  MPI_Bcast(&count, 1, MPI_UINT64_T, from, handle);
  items.resize(count);
  in_pieces(std::span(items),
            [&](void* piece, int length) { MPI_Bcast(piece, length, type, from, handle); });
}

}  // namespace

int Communicator::rank() const {
  int rank = 0;
  MPI_Comm_rank(handle_, &rank);
  return rank;
}

int Communicator::size() const {
  int size = 0;
  MPI_Comm_size(handle_, &size);
  return size;
}

double Communicator::max(double value) const {
  const Charge charge(Activity::waiting);
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, handle_);
  return value;
}

void Communicator::sum(std::span<double> values) const {
  in_pieces(values, [&](double* piece, int length) {
    MPI_Allreduce(MPI_IN_PLACE, piece, length, MPI_DOUBLE, MPI_SUM, handle_);
  });
}

std::string Communicator::broadcast(std::string text, int from) const {
  broadcast_items(text, MPI_CHAR, from, handle_);
  return text;
}

std::vector<std::vector<double>> Communicator::all_gather(std::span<const double> values) const {
  std::vector<std::vector<double>> by_rank(size());
  by_rank[rank()].assign(values.begin(), values.end());
  for (int from = 0; from < size(); ++from) {
    broadcast_items(by_rank[from], MPI_DOUBLE, from, handle_);
  }
  return by_rank;
}

int Communicator::ranks_on_node() const {
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(handle_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  const int count = Communicator(node).size();
  MPI_Comm_free(&node);
  return count;
}

void Communicator::together(const std::function<void()>& work) const {
  throw_if_failed(attempt_together(*this, work));
}

void Communicator::on_root(const std::function<void()>& work) const {
  together([&] {
    if (is_root()) {
      work();
    }
  });
}

}  // namespace anisovsp::parallel
