#pragma once

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace anisovsp::wave {

/// The fringe ahead of a wave passes through the denormal numbers, which are several times slower.
class FlushDenormals {
#ifdef __x86_64__
 public:
  FlushDenormals() { _mm_setcsr(saved_ | flush_to_zero | denormals_are_zero); }
  ~FlushDenormals() { _mm_setcsr(saved_); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  static constexpr unsigned flush_to_zero = 0x8000;
  static constexpr unsigned denormals_are_zero = 0x0040;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace anisovsp::wave
