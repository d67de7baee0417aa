#include "float_array.hpp"

#include <sys/mman.h>

#include <atomic>
#include <new>

namespace anisovsp::wave {

FloatArray::FloatArray(core::Index count) {
  // Arrays start on different lines of a page, or a sweep's streams would fight for one cache set.
  static std::atomic<core::Index> made = 0;
  const core::Index lead = (1 + made++ * 11 % 64) * line_floats;
  const std::size_t bytes = (lead + count + line_floats) * sizeof(float);
  void* pages = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) {
    throw std::bad_alloc();
  }
  ::madvise(pages, bytes, MADV_HUGEPAGE);
  pages_ = {pages, Unmap{bytes}};
  first_ = static_cast<float*>(pages) + lead;
}

void FloatArray::Unmap::operator()(void* pages) const {
  ::munmap(pages, bytes);
}

}  // namespace anisovsp::wave
