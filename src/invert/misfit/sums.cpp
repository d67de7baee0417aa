#include "sums.hpp"

namespace anisovsp::invert {
namespace {

using elastic::constant_index;

#ifdef __x86_64__
__attribute__((target_clones("default", "arch=x86-64-v3")))
#endif
void add_outer_product(const double* __restrict column, const double* __restrict row,
                       double* __restrict sum) {
  for (std::ptrdiff_t j = 0; j < elastic::constant_count; ++j) {
    for (std::ptrdiff_t i = 0; i < 24; ++i) {
      sum[24 * j + i] += column[i] * row[j];
    }
  }
}

}  // namespace

Christoffel::Christoffel(const Stiffness& stiffness) {
  for (int i = 0; i < 3; ++i) {
    for (int k = i; k < 3; ++k) {
      for (int j = 0; j < 3; ++j) {
        for (int l = j; l < 3; ++l) {
          of_products_(elastic::voigt_index(i, k), elastic::voigt_index(j, l)) =
              (stiffness(i, j, k, l) + stiffness(i, l, k, j)) / 2;
        }
      }
    }
  }
}

Matrix3 Christoffel::by_slowness(const PlaneWave& wave) const {
  Matrix3 slopes;
  for (int axis = 0; axis < 3; ++axis) {
    slopes.col(axis) = 2 * between(wave.slowness, Vector3::Unit(axis)) * wave.polarization;
  }
  return slopes;
}

void NormalEquations::add_hessian(const Vector3& direction, const Vector3& polarization,
                                  const Matrix3& weight) {
  Eigen::Matrix<double, 6, 3> half_weighted;
  for (int axis = 0; axis < 3; ++axis) {
    half_weighted.col(axis) = strain(direction, weight.col(axis));
  }
  const Vector6 own = strain(direction, polarization);
  std::array<double, 24> weighted{};
  std::array<double, elastic::constant_count> squared{};
  std::size_t next = 0;
#pragma GCC unroll 6
  for (int row = 0; row < 6; ++row) {
    const Vector6 weighted_row = strain(direction, half_weighted.row(row));
#pragma GCC unroll 6
    for (int column = row; column < 6; ++column) {
      weighted[next] = weighted_row[column];
      squared[next++] = own[row] * own[column];
    }
  }
  add_outer_product(weighted.data(), squared.data(), products_.data());
}

solver::Misfit NormalEquations::total() const {
  static const Eigen::Matrix<int, 6, 6> place =
      Eigen::Matrix<int, 6, 6>::NullaryExpr([](Index row, Index column) {
        return constant_index(static_cast<int>(row), static_cast<int>(column));
      });
  Constants gradient = Constants::Zero();
  ConstantMatrix hessian = ConstantMatrix::Zero();
  for (int one = 0; one < 36; ++one) {
    const int i = one / 6;
    const int j = one % 6;
    gradient[place(i, j)] += gradient_(i, j);
    for (int k = 0; k < 6; ++k) {
      for (int l = 0; l < 6; ++l) {
        hessian(place(i, j), place(k, l)) += products_(place(i, k), place(j, l));
      }
    }
  }
  return {value_, gradient, hessian};
}

}  // namespace anisovsp::invert
