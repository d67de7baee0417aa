#include "bessel.hpp"

#include <array>
#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::layered {
namespace {

// The integrand is k F(k) with F even, for which the midpoint rule has an error from its end alone
// (Euler and Maclaurin). With F = f0 + f1 x^2 + f2 x^4 at x = k / dk, the correction is
// dk^2 (-f0 / 24 + 7 f1 / 960 - 31 f2 / 8064). These are its weights on the first three points.
double end_correction(Index index) {
  constexpr std::array<double, 3> squares = {0.25, 2.25, 6.25};
  if (index >= std::ssize(squares)) {
    return 0;
  }
  const double own = squares[index];
  const double one = squares[(index + 1) % 3];
  const double other = squares[(index + 2) % 3];
  return (-one * other / 24 - 7 * (one + other) / 960 - 31.0 / 8064) /
         ((own - one) * (own - other));
}

double quadrature_weight(const Sampling& sampling, Index index) {
  return (sampling.wavenumber(index) + sampling.step * end_correction(index)) * sampling.step /
         (2 * core::pi);
}

constexpr Index block_of_radii = 16;

// Most of the solver's arithmetic is here, so it is compiled for each kind of processor.
#ifdef __x86_64__
__attribute__((target_clones("avx512f", "fma", "default")))
#endif
void add_block_of_sums(const Complex* values, Index count, const double* weights, Index stride, double* real_sums, double* imaginary_sums) {
  std::array<double, block_of_radii> real{};
  std::array<double, block_of_radii> imaginary{};
  for (Index index = 0; index < count; ++index) {
#pragma omp simd
    for (Index radius = 0; radius < block_of_radii; ++radius) {
      real[radius] += values[index].real() * weights[index * stride + radius];
      imaginary[radius] += values[index].imag() * weights[index * stride + radius];
    }
  }
  for (Index radius = 0; radius < block_of_radii; ++radius) {
    real_sums[radius] += real[radius];
    imaginary_sums[radius] += imaginary[radius];
  }
}

}  // namespace

BesselWeights::BesselWeights(const OffsetBand& band, const Sampling& sampling)
    : band_(&band), sampling_(sampling) {}

Index BesselWeights::padded(Index radii) {
  return (radii + block_of_radii - 1) / block_of_radii * block_of_radii;
}

void BesselWeights::add_sums(Index order, Index first, std::span<const Complex> values,
                             core::Range radii, RadialValues& sums) {
  if (values.empty()) {
    return;
  }
  while (std::ssize(by_order_) <= order) {
    add_next_order();
  }
  const Table& weights = by_order_[order];
  for (Index radius = 0; radius < radii.size(); radius += block_of_radii) {
    add_block_of_sums(values.data(), std::ssize(values), &weights(first, radii.begin + radius),
                      weights.cols(), &sums(0, radius), &sums(1, radius));
  }
}

void BesselWeights::add_next_order() {
  constexpr double negligible = 1e-14;
  const int order = static_cast<int>(by_order_.size());
  const Index radii = std::ssize(band_->radii);
  Table weights = Table::Zero(band_->wavenumbers, radii + block_of_radii);
  for (Index index = 0; index < weights.rows(); ++index) {
    const double weight = quadrature_weight(sampling_, index);
    for (Index radius = 0; radius < radii; ++radius) {
      const double x = sampling_.wavenumber(index) * band_->radii[radius];
      const double before = order > 0 ? by_order_[order - 1](index, radius) : weight;
      if (order >= 2 && order < std::abs(x)) {
        // The recurrence is stable upward only as far as the argument.
        weights(index, radius) = 2 * (order - 1) / x * before - by_order_[order - 2](index, radius);
      } else if (order < 2 || std::abs(before) > negligible * weight) {
        weights(index, radius) = weight * ::jn(order, x);
      }
    }
  }
  by_order_.push_back(std::move(weights));
}

}  // namespace anisovsp::layered
