#pragma once

#include <Eigen/Core>
#include <complex>

/// Matrices that act on a motion or a traction in the frame that turns with the horizontal
/// wavenumber: x lies along it, y across it and z down. Fields go as exp(i (omega t - k x - q z)).
namespace anisovsp::layered {

using Complex = std::complex<double>;
using Vector = Eigen::Vector3cd;

inline constexpr Complex imaginary_unit{0, 1};

/// Without the guards against overflow that make the standard's division slow.
inline Complex reciprocal(Complex value) {
  return std::conj(value) / (value.real() * value.real() + value.imag() * value.imag());
}

/// For any rock.
using FullMatrix = Eigen::Matrix3cd;

inline FullMatrix inverse_of(const FullMatrix& m) {
  FullMatrix cofactors;
  for (int row = 0; row < 3; ++row) {
    const int next = (row + 1) % 3;
    const int last = (row + 2) % 3;
    cofactors(0, row) = m(next, 1) * m(last, 2) - m(next, 2) * m(last, 1);
    cofactors(1, row) = m(next, 2) * m(last, 0) - m(next, 0) * m(last, 2);
    cofactors(2, row) = m(next, 0) * m(last, 1) - m(next, 1) * m(last, 0);
  }
  const Complex determinant =
      m(0, 0) * cofactors(0, 0) + m(1, 0) * cofactors(0, 1) + m(2, 0) * cofactors(0, 2);
  return cofactors * reciprocal(determinant);
}

/// For VTI rock, where P and SV move in the plane of x and z, and SH along y.
struct VtiMatrix {
  Complex xx;
  Complex xz;
  Complex zx;
  Complex zz;
  Complex yy;

  VtiMatrix operator-() const { return {-xx, -xz, -zx, -zz, -yy}; }

  VtiMatrix operator+(const VtiMatrix& b) const {
    return {xx + b.xx, xz + b.xz, zx + b.zx, zz + b.zz, yy + b.yy};
  }

  VtiMatrix operator-(const VtiMatrix& b) const {
    return {xx - b.xx, xz - b.xz, zx - b.zx, zz - b.zz, yy - b.yy};
  }

  VtiMatrix operator*(const VtiMatrix& b) const {
    return {xx * b.xx + xz * b.zx, xx * b.xz + xz * b.zz, zx * b.xx + zz * b.zx,
            zx * b.xz + zz * b.zz, yy * b.yy};
  }

  Vector operator*(const Vector& v) const {
    return {xx * v.x() + xz * v.z(), yy * v.y(), zx * v.x() + zz * v.z()};
  }

  /// As seen in a horizontal mirror.
  VtiMatrix mirrored() const { return {xx, -xz, -zx, zz, yy}; }

  FullMatrix full() const { return FullMatrix{{xx, 0.0, xz}, {0.0, yy, 0.0}, {zx, 0.0, zz}}; }
};

inline VtiMatrix inverse_of(const VtiMatrix& m) {
  const Complex scale = reciprocal(m.xx * m.zz - m.xz * m.zx);
  return {m.zz * scale, -m.xz * scale, -m.zx * scale, m.xx * scale, reciprocal(m.yy)};
}

inline FullMatrix identity_less(const FullMatrix& m) {
  return FullMatrix::Identity() - m;
}

inline VtiMatrix identity_less(const VtiMatrix& m) {
  return {1.0 - m.xx, -m.xz, -m.zx, 1.0 - m.zz, 1.0 - m.yy};
}

}  // namespace anisovsp::layered
