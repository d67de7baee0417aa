// The vertical wavenumbers of a rock of any anisotropy are the roots of a sextic p. Two of them
// meet at an S singularity, where single roots are ill-conditioned. The factors d and u of the
// downgoing and upgoing waves are not, so Newton's method is applied to those, as in Bairstow's
// method: with p = d u + r, the change e of d solves
//
//     e u = r  (mod d).

#include "sextic.hpp"

#include <algorithm>
#include <optional>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "exponential.hpp"

namespace anisovsp::layered {
namespace {

using Quadratic = std::array<Complex, 3>;
using Quartic = std::array<Complex, 5>;

Quartic minor_of(const Quadratic& a, const Quadratic& d, const Quadratic& b, const Quadratic& c) {
  Quartic minor{};
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) {
      minor[i + j] += a[i] * d[j] - b[i] * c[j];
    }
  }
  return minor;
}

// Cardano's formula.
std::array<Complex, 3> roots_of_cubic(const Cubic& cubic) {
  const Complex shift = cubic[2] / 3.0;
  const Complex third_of_p = cubic[1] / 3.0 - shift * shift;
  const Complex half_of_q = 0.5 * (cubic[0] - shift * cubic[1]) + shift * shift * shift;
  const Complex spread =
      any_square_root(half_of_q * half_of_q + third_of_p * third_of_p * third_of_p);
  const Complex cube =
      (std::conj(half_of_q) * spread).real() > 0 ? -half_of_q - spread : spread - half_of_q;
  const double size = std::cbrt(std::sqrt(squared_size(cube)));
  const Complex u = std::polar(size, std::arg(cube) / 3);
  const Complex v = size > 0 ? -third_of_p * reciprocal(u) : Complex();
  const Complex across = Complex(0, std::numbers::sqrt3 / 2) * (u - v);
  const Complex middle = -0.5 * (u + v) - shift;
  return {u + v - shift, middle + across, middle - across};
}

CubicFactor factor_with_roots(const Cubic& cubic) {
  std::array<Complex, 3> roots = roots_of_cubic(cubic);
  const auto gap = [&](int one, int other) { return squared_size(roots[one] - roots[other]); };
  if (gap(0, 1) > std::max(gap(0, 2), gap(1, 2))) {
    std::swap(roots[1], roots[2]);
  } else if (gap(1, 2) > gap(0, 2)) {
    std::swap(roots[0], roots[1]);
  }
  return {cubic, roots};
}

Cubic quotient_of(const Sextic& p, const Cubic& d) {
  const Complex u2 = p[5] - d[2];
  const Complex u1 = p[4] - d[1] - d[2] * u2;
  return {p[3] - d[0] - d[1] * u2 - d[2] * u1, u1, u2};
}

Vector newton_step(const Sextic& p, const Cubic& d) {
  const Cubic u = quotient_of(p, d);
  const Vector remainder(p[0] - d[0] * u[0], p[1] - d[0] * u[1] - d[1] * u[0],
                         p[2] - d[0] * u[2] - d[1] * u[1] - d[2] * u[0]);
  FullMatrix powers_times_u;
  powers_times_u.col(0) = Vector(u[0] - d[0], u[1] - d[1], u[2] - d[2]);
  for (int power = 1; power < 3; ++power) {
    const Vector before = powers_times_u.col(power - 1);
    powers_times_u.col(power) =
        Vector(-before[2] * d[0], before[0] - before[2] * d[1], before[1] - before[2] * d[2]);
  }
  return inverse_of(powers_times_u) * remainder;
}

// Nothing, unless it settles on the factor of the downgoing waves.
std::optional<SplitSextic> refined_split(const Sextic& p, Cubic d) {
  constexpr int most_steps = 12;
  constexpr double squared_tolerance = 1e-12;  // of the last step, whose square is what remains
  for (int step = 0; step < most_steps; ++step) {
    const Vector change = newton_step(p, d);
    for (int power = 0; power < 3; ++power) {
      d[power] += change[power];
    }
    const double scale = squared_size(d[2]) + std::sqrt(squared_size(d[1]));  // of |q|^2
    const double error = squared_size(change[0]) +
                         scale * (squared_size(change[1]) + scale * squared_size(change[2]));
    if (error < squared_tolerance * scale * scale * scale) {
      const CubicFactor down = factor_with_roots(d);
      if (std::ranges::any_of(down.roots, [](Complex q) { return q.imag() >= 0; })) {
        return std::nullopt;
      }
      return SplitSextic{down, factor_with_roots(quotient_of(p, d))};
    }
  }
  return std::nullopt;
}

// The iteration of Durand and Kerner, which needs no guess.
std::array<Complex, 6> rough_roots(const Sextic& p, double squared_tolerance) {
  constexpr int most_steps = 300;
  const double radius = std::pow(squared_size(p[0]), 1.0 / 12) + std::sqrt(std::abs(p[4]));
  std::array<Complex, 6> roots;
  for (int index = 0; index < 6; ++index) {
    roots[index] = std::polar(radius, 0.4 + index * core::pi / 3);
  }
  double largest = HUGE_VAL;
  for (int step = 0; step < most_steps && largest > squared_tolerance * radius * radius; ++step) {
    largest = 0;
    for (Complex& root : roots) {
      Complex value = 1;
      Complex others = 1;
      for (int index = 5; index >= 0; --index) {
        value = value * root + p[index];
        others *= &roots[index] == &root ? 1.0 : root - roots[index];
      }
      const Complex change = value * reciprocal(others);
      root -= change;
      largest = std::max(largest, squared_size(change));
    }
  }
  return roots;
}

SplitSextic split_without_guess(const Sextic& p) {
  for (const double squared_tolerance : {1e-8, 1e-20}) {
    std::array<Complex, 6> q = rough_roots(p, squared_tolerance);
    std::ranges::sort(q, {}, [](Complex root) { return root.imag(); });
    const Cubic d = {-q[0] * q[1] * q[2], q[0] * q[1] + q[2] * (q[0] + q[1]), -q[0] - q[1] - q[2]};
    if (const std::optional<SplitSextic> found = refined_split(p, d)) {
      return *found;
    }
  }
  throw core::Error("the layered solver cannot tell a layer's downgoing waves from its upgoing");
}

}  // namespace

Sextic determinant_of(const FullMatrix& b, const FullMatrix& c) {
  const auto entry = [&](int row, int column) {
    return Quadratic{c(row, column), b(row, column), row == column ? 1.0 : 0.0};
  };
  std::array<Complex, 7> sum{};
  for (int column = 0; column < 3; ++column) {
    const int next = (column + 1) % 3;
    const int last = (column + 2) % 3;
    const Quadratic first = entry(0, column);
    const Quartic minor = minor_of(entry(1, next), entry(2, last), entry(1, last), entry(2, next));
    for (std::size_t i = 0; i < first.size(); ++i) {
      for (std::size_t j = 0; j < minor.size(); ++j) {
        sum[i + j] += first[i] * minor[j];
      }
    }
  }
  return {sum[0], sum[1], sum[2], sum[3], sum[4], sum[5]};
}

SplitSextic SexticSplitter::split(const Sextic& sextic) {
  const std::optional<SplitSextic> near =
      splits_ > 0 ? refined_split(sextic, guess_) : std::nullopt;
  const SplitSextic found = near ? *near : split_without_guess(sextic);
  const Cubic& down = found.down.coefficients;
  for (std::size_t power = 0; power < down.size(); ++power) {
    guess_[power] = splits_ > 0 ? 2.0 * down[power] - last_[power] : down[power];
  }
  last_ = down;
  ++splits_;
  return found;
}

}  // namespace anisovsp::layered
