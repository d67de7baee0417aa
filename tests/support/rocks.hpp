#pragma once

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::testing {

/// Dewangan and Grechka's (2003) triclinic rock, whose 21 constants are all non-zero.
elastic::Stiffness triclinic_rock();

/// The Weyburn shale, tensor A-2 of Rusmanugroho and McMechan (2012).
elastic::Stiffness weyburn_shale();

/// An orthorhombic rock along the axes, with the vertical speeds of the Vacuum field.
elastic::Stiffness orthorhombic_rock();

/// `stiffness = { c11 = ... }`, as a line of a case file.
std::string stiffness_line(const elastic::Stiffness& rock);

}  // namespace anisovsp::testing
