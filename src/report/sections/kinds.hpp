#pragma once

#include <memory>

#include "report/arrays.hpp"

/// The section of each kind of results. Those with levels keep the results alive.
namespace anisovsp::report {

using SharedResults = std::shared_ptr<const Results>;

Section stiffness_section(const SharedResults& shared);
Section tensor_section(const SharedResults& shared);
Section vti_section(const SharedResults& shared);
Section error_maps_section(const SharedResults& shared);
Section sweep_section(const SharedResults& shared);
Section design_section(const SharedResults& shared);
Section splitting_section(const SharedResults& shared);
Section tomography_section(const SharedResults& shared);
Section comparison_section(const SharedResults& shared);
Section checkshot_section(const SharedResults& shared);
Section orientation_section(const SharedResults& shared);

}  // namespace anisovsp::report
