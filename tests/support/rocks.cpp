#include "support/rocks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "anisovsp/elastic/parameters.hpp"

namespace anisovsp::testing {

elastic::Stiffness triclinic_rock() {
  return elastic::Stiffness::from_constants(
      elastic::Constants{4.00, 2.06, 2.10, -0.05, 0.01, -0.02, 3.83,  1.96, 0.12, -0.05, 0.13,
                         3.96, 0.11, 0.03, -0.09, 1.00, 0.11,  -0.07, 0.88, 0.01, 1.11});
}

elastic::Stiffness weyburn_shale() {
  return elastic::Stiffness::from_constants(elastic::Constants{
      6.6167, 3.2338, 3.6013, 0.0017, -0.002, 0.0133, 6.5975,  3.5951, 0.0027, -0.0011, 0.0126,
      4.666,  0.003,  -0.002, 0.0086, 0.532,  0.0026, -0.0002, 0.5339, 0.0004, 1.6874});
}

elastic::Stiffness orthorhombic_rock() {
  return elastic::from_tsvankin({2.66, 1.44, 0.1, 0.2, -0.05, 0.07, -0.08, 0.04, 0.15});
}

std::string stiffness_line(const elastic::Stiffness& rock) {
  std::vector<std::string> entries(elastic::constant_count);
  for (int index = 0; index < elastic::constant_count; ++index) {
    entries[index] =
        fmt::format("{} = {:.12f}", elastic::constant_names()[index], rock.constants()[index]);
  }
  return fmt::format("stiffness = {{ {} }}\n", fmt::join(entries, ", "));
}

}  // namespace anisovsp::testing
