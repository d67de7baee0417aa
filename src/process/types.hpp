#pragma once

#include <Eigen/Core>

#include <array>
#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/fourier.hpp"
#include "anisovsp/survey/picks.hpp"

/// Inside this module, lengths are in metres, slownesses in s/m and angles in radians.
namespace anisovsp::process {

using core::Index;
using core::pi;
using core::Range;
using signal::Complex;
using survey::GatherLayout;
using survey::Pick;
using survey::Point;
using survey::Traces;
using survey::TraceSelection;
using survey::Wave;
using Vector2 = Eigen::Vector2d;
using Vector3 = Eigen::Vector3d;
using Matrix2 = Eigen::Matrix2d;
using Matrix3 = Eigen::Matrix3d;

/// A vector that a structure can hold and still pass between ranks as its bytes.
using PlainVector = std::array<double, 3>;

inline PlainVector plain(const Vector3& vector) {
  return {vector.x(), vector.y(), vector.z()};
}

constexpr double square(double value) {
  return value * value;
}

constexpr double as_real(Index count) {
  return static_cast<double>(count);
}

}  // namespace anisovsp::process
