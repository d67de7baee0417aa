#pragma once

#include <cstddef>
#include <memory>

#include "anisovsp/core/range.hpp"

namespace anisovsp::wave {

/// Floats in a cache line. Rows start on one, and blocks are cut along z only between them.
inline constexpr core::Index line_floats = 16;

/// Zeros that start on a cache line, with a line to spare at each end. Memory is taken only when it
/// is first written, and so lies near the thread that uses it.
class FloatArray {
 public:
  FloatArray() = default;
  explicit FloatArray(core::Index count);

  float* data() const { return first_; }

 private:
  struct Unmap {
    std::size_t bytes;
    void operator()(void* pages) const;
  };

  std::unique_ptr<void, Unmap> pages_{nullptr, Unmap{0}};
  float* first_ = nullptr;
};

}  // namespace anisovsp::wave
