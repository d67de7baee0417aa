#include "sheet.hpp"

#include <algorithm>
#include <cmath>

// With u = p^2 and w = q^2, P and SV obey Christoffel's F = a b - (c13 + c44)^2 u w = 0, where
// a = c11 u + c44 w - 1 and b = c44 u + c33 w - 1. SH obeys c66 u + c44 w = 1.
namespace anisovsp::tomo {
namespace {

// Keeps a grazing ray's slope finite.
constexpr double least_squared_cosine = 1e-18;

double horizontal_modulus(const Moduli& c, TiWave wave) {
  if (wave == TiWave::p) {
    return c.c11;
  }
  return wave == TiWave::sv ? c.c44 : c.c66;
}

// From w and its first two derivatives by u.
Descent descent_from(double p, double w, double first, double second) {
  const double q = std::sqrt(w);
  const double over_q = 1 / q;
  const double slope = -p * first * over_q;
  return {q, slope, (slope * slope - first - 2 * p * p * second) * over_q};
}

}  // namespace

Sheet::Sheet(const Rock& rock, TiWave wave)
    : wave_(wave),
      c_(moduli_of(rock)),
      horizontal_(1 / std::sqrt(horizontal_modulus(c_, wave))),
      vertical_(1 / std::sqrt(wave == TiWave::p ? c_.c33 : c_.c44)) {
  has_cusps_ = wave == TiWave::sv && finds_hollow();
}

bool Sheet::finds_hollow() const {
  constexpr int tries = 32;
  for (int index = 1; index < tries; ++index) {
    if (descent(horizontal_ * index / tries).slope_rate < 0) {
      return true;
    }
  }
  return false;
}

Descent Sheet::descent(double p) const {
  const double u = p * p;
  const double least = least_squared_cosine * vertical_ * vertical_;
  if (wave_ == TiWave::sh) {
    const double over_c44 = vertical_ * vertical_;
    return descent_from(p, std::max((1 - c_.c66 * u) * over_c44, least), -c_.c66 * over_c44, 0);
  }
  const double mixed = c_.c11 * c_.c33 + c_.c44 * c_.c44 - c_.coupling();
  const double square = c_.c33 * c_.c44;
  const double linear = mixed * u - c_.c33 - c_.c44;
  const double constant = (c_.c11 * u - 1) * (c_.c44 * u - 1);
  const double root = std::sqrt(std::max(linear * linear - 4 * square * constant, 0.0));
  const double by_w = wave_ == TiWave::p ? -root : root;
  // Of the two forms of a quadratic's root, the one that does not cancel.
  const double w =
      by_w * linear > 0 ? -2 * constant / (linear + by_w) : (by_w - linear) / (2 * square);
  const double by_u = mixed * w + 2 * c_.c11 * c_.c44 * u - c_.c11 - c_.c44;
  const double over_by_w = 1 / by_w;
  const double first = -by_u * over_by_w;
  const double second = -2 * (c_.c11 * c_.c44 + (mixed + square * first) * first) * over_by_w;
  return descent_from(p, std::max(w, least), first, second);
}

// By Fermat's principle the ray may be held still, which leaves -dF / (2 (u F_u + w F_w)).
Rock Sheet::sensitivity(double p, double q) const {
  const double u = p * p;
  const double w = q * q;
  if (wave_ == TiWave::sh) {
    return {0, -1, 0, 0, -c_.c66 * u};
  }
  const double a = c_.c11 * u + c_.c44 * w - 1;
  const double b = c_.c44 * u + c_.c33 * w - 1;
  const double by_c11 = c_.c11 * u * b;
  const double by_moveout = -c_.moveout * u * w * (c_.c33 - c_.c44);
  const double by_c33 = c_.c33 * w * (a - u * (c_.moveout - c_.c44));
  const double by_c44 = c_.c44 * (w * b + u * a + u * w * (c_.moveout + c_.c33 - 2 * c_.c44));
  return Rock(by_c11 + by_moveout + by_c33, by_c44, by_c11, by_moveout, 0) * (-1 / (a + b));
}

}  // namespace anisovsp::tomo
