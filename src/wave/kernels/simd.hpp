#pragma once

#include <array>
#include <cstring>
#include <utility>

#include "stencil.hpp"

// Kernel code is written once and inlined into one function for each instruction set.
#define ANISOVSP_INLINE [[gnu::always_inline]] inline

namespace anisovsp::wave {

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));
using Floats16 = float __attribute__((vector_size(64)));

template <typename Vector>
inline constexpr int lanes_of = sizeof(Vector) / sizeof(float);

template <typename Vector>
ANISOVSP_INLINE Vector load(const float* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename Vector>
ANISOVSP_INLINE void store(float* to, Vector vector) {
  std::memcpy(to, &vector, sizeof vector);
}

/// Hides where a value came from. Otherwise the compiler keeps a pointer for every row of every
/// stencil, which is far more than it has registers for.
template <typename Value>
ANISOVSP_INLINE Value opaque(Value value) {
  asm("" : "+r"(value));
  return value;
}

/// The same cells of two neighbouring planes. The kernels work on two at once, since a stencil
/// across the planes then takes nine loads and not sixteen.
template <typename Vector>
struct Pair {
  Vector near;
  Vector far;

  ANISOVSP_INLINE Pair operator+(Pair other) const { return {near + other.near, far + other.far}; }
  ANISOVSP_INLINE Pair operator*(Pair other) const { return {near * other.near, far * other.far}; }
};

/// The weighted sum of eight values in a line, from `First` on, for the point between the middle
/// two.
template <int First = 0, typename Vector, std::size_t Count>
ANISOVSP_INLINE Vector derivative(const std::array<Vector, Count>& f) {
  constexpr PairWeights w = derivative_weights;
  constexpr int i = First;
  return w[0] * (f[i + 4] - f[i + 3]) + w[1] * (f[i + 5] - f[i + 2]) +
         w[2] * (f[i + 6] - f[i + 1]) + w[3] * (f[i + 7] - f[i]);
}

template <int First = 0, typename Vector, std::size_t Count>
ANISOVSP_INLINE Vector midpoint(const std::array<Vector, Count>& f) {
  constexpr PairWeights w = midpoint_weights;
  constexpr int i = First;
  return w[0] * (f[i + 4] + f[i + 3]) + w[1] * (f[i + 5] + f[i + 2]) +
         w[2] * (f[i + 6] + f[i + 1]) + w[3] * (f[i + 7] + f[i]);
}

template <typename Vector, int Count>
ANISOVSP_INLINE std::array<Vector, Count> strided_taps(const float* first, core::Index stride) {
  std::array<Vector, Count> taps;
#pragma GCC unroll 9
  for (int tap = 0; tap < Count; ++tap) {
    if (tap % 3 == 0) {
      first = opaque(tap == 0 ? first : first + 3 * stride);
    }
    taps[tap] = load<Vector>(first + tap % 3 * stride);
  }
  return taps;
}

template <int Shift, typename Vector, int... Lane>
ANISOVSP_INLINE Vector shuffled(Vector low, Vector high,
                                std::integer_sequence<int, Lane...> /*all*/) {
  return __builtin_shufflevector(
      low, high, (Lane % 4 + Shift < 4 ? Lane + Shift : lanes_of<Vector> + Lane + Shift - 4)...);
}

/// The vector `Shift` floats past `low`, given `high`, which starts four past it. No float leaves
/// its group of four, so this is one instruction, and cheaper than a load across cache lines.
template <int Shift, typename Vector>
ANISOVSP_INLINE Vector shifted(Vector low, Vector high) {
  return shuffled<Shift>(low, high, std::make_integer_sequence<int, lanes_of<Vector>>());
}

/// The vectors that start from four floats before `at` to four after it.
template <typename Vector>
ANISOVSP_INLINE std::array<Vector, 9> row_taps(const float* at) {
  const auto before = load<Vector>(at - 4);
  const auto here = load<Vector>(at);
  const auto after = load<Vector>(at + 4);
  return {before, shifted<1>(before, here), shifted<2>(before, here), shifted<3>(before, here),
          here,   shifted<1>(here, after),  shifted<2>(here, after),  shifted<3>(here, after),
          after};
}

}  // namespace anisovsp::wave
