#pragma once

#include <cstring>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "anisovsp/parallel/checkpoint.hpp"

/// Structures as flat lists of numbers, which is what ranks exchange and checkpoints store.
namespace anisovsp::parallel {

/// Writes values to a list, or reads them back in the same order. It takes numbers, enumerations,
/// strings, vectors and Eigen's matrices, and any structure that has, in its own namespace,
///
///     void pack_members(Packer& pack, Structure& it) { pack(it.first, it.second); }
///
/// Stored checkpoints and parts hold these lists, so their layout must not change.
class Packer {
 public:
  Packer() = default;
  explicit Packer(std::vector<double> numbers) : numbers_(std::move(numbers)), is_reading_(true) {}

  const std::vector<double>& numbers() const { return numbers_; }
  bool has_unread() const { return next_ < numbers_.size(); }

  template <typename... Members>
  void operator()(Members&... members) {
    (pass(members), ...);
  }

  /// Passes a plain structure as its bytes. That suits an exchange, but not a stored record.
  template <typename Plain>
  void as_bytes(Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain> && sizeof(Plain) % sizeof(double) == 0);
    constexpr std::size_t width = sizeof(Plain) / sizeof(double);
    if (is_reading_) {
      std::memcpy(static_cast<void*>(&value), &numbers_[next_], sizeof(Plain));
      next_ += width;
    } else {
      numbers_.resize(numbers_.size() + width);
      std::memcpy(&numbers_[numbers_.size() - width], &value, sizeof(Plain));
    }
  }

 private:
  template <typename Value>
  void pass(Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      auto code = static_cast<int>(value);
      pass(code);
      value = static_cast<Value>(code);
    } else if constexpr (std::is_arithmetic_v<Value>) {
      pass_number(value);
    } else if constexpr (requires { Value::SizeAtCompileTime; }) {
      pass_matrix(value);
    } else if constexpr (requires { value.imag(); }) {
      pass_complex(value);
    } else if constexpr (requires { value.resize(0); }) {
      pass_list(value);
    } else {
      pack_members(*this, value);
    }
  }

  template <typename Number>
  void pass_number(Number& number) {
    if (is_reading_) {
      number = static_cast<Number>(numbers_.at(next_++));
    } else {
      numbers_.push_back(static_cast<double>(number));
    }
  }

  template <typename Complex>
  void pass_complex(Complex& number) {
    auto real = number.real();
    auto imaginary = number.imag();
    (*this)(real, imaginary);
    number = {real, imaginary};
  }

  // A matrix of fixed size goes without its shape.
  template <typename Matrix>
  void pass_matrix(Matrix& matrix) {
    if constexpr (Matrix::SizeAtCompileTime < 0) {
      auto rows = matrix.rows();
      auto columns = matrix.cols();
      (*this)(rows, columns);
      matrix.resize(rows, columns);
    }
    for (auto& entry : std::span(matrix.data(), matrix.size())) {
      pass(entry);
    }
  }

  template <typename List>
  void pass_list(List& list) {
    std::size_t size = list.size();
    pass(size);
    list.resize(size);
    for (auto& item : list) {
      pass(item);
    }
  }

  std::vector<double> numbers_;
  std::size_t next_ = 0;
  bool is_reading_ = false;
};

/// Collective. `share_out` for work that gives anything a Packer takes. The items of a checkpoint's
/// other parts come back with their default values.
template <typename Result, typename Work>
std::vector<Result> share_results(const Communicator& ranks, core::Index count, const Work& work,
                                  const core::Reporter& reporter,
                                  const Checkpoint& checkpoint = {}) {
  const auto packed_work = [&](core::Index item) {
    Result result = work(item);
    Packer pack;
    pack(result);
    return pack.numbers();
  };
  std::vector<Result> results;
  results.reserve(count);
  for (std::vector<double>& numbers : share_out(ranks, count, packed_work, reporter, checkpoint)) {
    Result& result = results.emplace_back();
    if (!numbers.empty()) {
      Packer(std::move(numbers))(result);
    }
  }
  return results;
}

template <typename Row>
std::vector<double> pack_rows(std::vector<Row> rows) {
  Packer pack;
  for (Row& row : rows) {
    pack.as_bytes(row);
  }
  return pack.numbers();
}

/// The rows of several lists from `pack_rows`, one list after another.
template <typename Row>
std::vector<Row> unpack_rows(std::vector<std::vector<double>> lists) {
  std::vector<Row> rows;
  for (std::vector<double>& numbers : lists) {
    for (Packer unpack(std::move(numbers)); unpack.has_unread();) {
      unpack.as_bytes(rows.emplace_back());
    }
  }
  return rows;
}

/// Collective. `share_out` for work that gives a vector of plain structures. It returns all of
/// them, in the order of the items.
template <typename Row, typename Work>
std::vector<Row> share_rows(const Communicator& ranks, core::Index count, const Work& work,
                            const core::Reporter& reporter) {
  const auto packed_work = [&](core::Index item) { return pack_rows<Row>(work(item)); };
  return unpack_rows<Row>(share_out(ranks, count, packed_work, reporter));
}

/// Collective. Every rank's plain structures, in the order of the ranks.
template <typename Row>
std::vector<Row> gather_rows(const Communicator& ranks, std::vector<Row> own) {
  return unpack_rows<Row>(ranks.all_gather(pack_rows(std::move(own))));
}

}  // namespace anisovsp::parallel
