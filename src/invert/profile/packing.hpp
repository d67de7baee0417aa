#pragma once

#include <type_traits>

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/parallel/checkpoint.hpp"

/// Estimates as flat lists of numbers, to pass between ranks.
namespace anisovsp::invert {

/// Writes to a list or reads from it, so that one `visit` of a type's members does both.
class Packer {
 public:
  Packer() = default;
  explicit Packer(std::vector<double> numbers) : numbers_(std::move(numbers)), is_reading_(true) {}

  const std::vector<double>& numbers() const { return numbers_; }

  template <typename... Members>
  void operator()(Members&... members) {
    (pass(members), ...);
  }

 private:
  template <typename Value>
  void pass(Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      auto code = static_cast<int>(value);
      pass(code);
      value = static_cast<Value>(code);
    } else if constexpr (std::is_arithmetic_v<Value>) {
      if (is_reading_) {
        value = static_cast<Value>(numbers_.at(next_++));
      } else {
        numbers_.push_back(static_cast<double>(value));
      }
    } else if constexpr (requires { value.reshaped(); }) {
      for (Index index = 0; index < value.size(); ++index) {
        pass(value.data()[index]);
      }
    } else if constexpr (requires { value.resize(0); }) {
      std::size_t size = value.size();
      pass(size);
      value.resize(size);
      for (auto& item : value) {
        pass(item);
      }
    } else {
      visit(*this, value);
    }
  }

  std::vector<double> numbers_;
  std::size_t next_ = 0;
  bool is_reading_ = false;
};

inline void visit(Packer& pack, Quantity& it) {
  pack(it.name, it.value, it.sigma);
}

inline void visit(Packer& pack, RowResidual& it) {
  pack(it.row, it.slowness, it.polarization, it.chi_square, it.is_wild);
}

inline void visit(Packer& pack, FitRecord& it) {
  pack(it.stop, it.misfits, it.reduced_chi_square, it.slowness_error, it.polarization_error,
       it.scenario, it.rows);
}

/// `parallel::share_out` for any type that has a `visit`.
template <typename Result, typename Work>
std::vector<Result> shared_out(const parallel::Communicator& ranks, Index count, const Work& work,
                               const core::Reporter& reporter,
                               const parallel::Checkpoint& checkpoint = {}) {
  const auto packed_work = [&](Index item) {
    Result result = work(item);
    Packer pack;
    pack(result);
    return pack.numbers();
  };
  std::vector<Result> results;
  results.reserve(count);
  for (std::vector<double>& numbers :
       parallel::share_out(ranks, count, packed_work, reporter, checkpoint)) {
    Result& result = results.emplace_back();
    if (!numbers.empty()) {
      Packer(std::move(numbers))(result);
    }
  }
  return results;
}

}  // namespace anisovsp::invert
