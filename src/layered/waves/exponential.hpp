#pragma once

#include "matrices.hpp"

/// The exponential of a small matrix is the polynomial that agrees with exp at its eigenvalues
/// (Sylvester). In Newton's form its coefficients are divided differences, which stay finite where
/// eigenvalues meet.
namespace anisovsp::layered {

/// Nearer than this, a difference loses more digits than its series does.
inline constexpr double least_squared_gap = 1e-6;

inline double squared_size(Complex value) {
  return value.real() * value.real() + value.imag() * value.imag();
}

/// exp, with zero in place of numbers so small that they would slow the processor down.
inline Complex decaying_exp(Complex exponent) {
  constexpr double negligible = -70;
  return exponent.real() < negligible ? Complex()
                                      : std::polar(std::exp(exponent.real()), exponent.imag());
}

/// (exp(b) - exp(a)) / (b - a), from b - a and the two exponentials.
inline Complex divided_difference(Complex gap, Complex exp_a, Complex exp_b) {
  if (squared_size(gap) < least_squared_gap) {
    return 0.5 * (exp_a + exp_b) * (1.0 - gap * gap / 12.0);
  }
  return (exp_b - exp_a) * reciprocal(gap);
}

/// A square root, of either sign. It is several times as quick as the standard's.
inline Complex any_square_root(Complex value) {
  const double larger = std::sqrt((std::sqrt(squared_size(value)) + std::abs(value.real())) / 2);
  const double smaller = larger > 0 ? value.imag() / (2 * larger) : 0;
  return value.real() >= 0 ? Complex(larger, smaller) : Complex(smaller, larger);
}

}  // namespace anisovsp::layered
