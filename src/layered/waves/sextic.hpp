#pragma once

#include <array>

#include "matrices.hpp"

namespace anisovsp::layered {

/// The coefficients of 1, q, q^2 ... of polynomials whose leading one is 1 and is left out.
using Cubic = std::array<Complex, 3>;
using Sextic = std::array<Complex, 6>;

/// The determinant of q^2 + b q + c.
Sextic determinant_of(const FullMatrix& b, const FullMatrix& c);

/// The three waves that go one way.
struct CubicFactor {
  Cubic coefficients;
  /// The two that lie furthest apart are the first and the last.
  std::array<Complex, 3> roots;
};

struct SplitSextic {
  CubicFactor down;  ///< whose roots have negative imaginary parts
  CubicFactor up;
};

/// Splits a run of sextics that differ little, each from a guess that the last two give.
class SexticSplitter {
 public:
  /// It must have three roots on each side of the real axis.
  SplitSextic split(const Sextic& sextic);

 private:
  int splits_ = 0;
  Cubic last_{};
  Cubic guess_{};
};

}  // namespace anisovsp::layered
