#pragma once

#include <cstring>
#include <type_traits>
#include <vector>

#include "anisovsp/parallel/communicator.hpp"
#include "types.hpp"

namespace anisovsp::process {

/// `parallel::share_out` for work that gives plain structures: all of them, in the items' order.
template <typename Row, typename Work>
std::vector<Row> share_rows(const parallel::Communicator& ranks, Index count, const Work& work,
                            const core::Reporter& reporter) {
  static_assert(std::is_trivially_copyable_v<Row> && sizeof(Row) % sizeof(double) == 0);
  constexpr std::size_t width = sizeof(Row) / sizeof(double);
  const auto pack = [&](Index item) {
    const std::vector<Row> rows = work(item);
    std::vector<double> packed(width * rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) {
      std::memcpy(&packed[width * row], &rows[row], sizeof(Row));
    }
    return packed;
  };
  std::vector<Row> rows;
  for (const std::vector<double>& packed : parallel::share_out(ranks, count, pack, reporter)) {
    for (std::size_t first = 0; first < packed.size(); first += width) {
      std::memcpy(static_cast<void*>(&rows.emplace_back()), &packed[first], sizeof(Row));
    }
  }
  return rows;
}

/// A vector that such a structure can hold.
using PlainVector = std::array<double, 3>;

inline PlainVector plain(const Vector3& vector) {
  return {vector.x(), vector.y(), vector.z()};
}

}  // namespace anisovsp::process
