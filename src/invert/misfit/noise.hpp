#pragma once

#include "anisovsp/core/random.hpp"
#include "row.hpp"

namespace anisovsp::invert {

/// Five standard Gaussian numbers: three for a slowness and two for a polarization.
using Draw = Eigen::Matrix<double, 5, 1>;
Draw draw_from(core::Random& random);

/// The unit vector tilted by that many radians for each unit of the draw.
Vector3 tilted(const Vector3& unit, double radians, const Draw& draw);

/// The row as it would be measured if its plane wave were true: the same cells, with its errors
/// times the draw.
Row measured_again(Row row, const Draw& draw);

}  // namespace anisovsp::invert
