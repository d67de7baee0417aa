#include "anisovsp/invert/estimate.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::invert {

Quantity quantity_named(const Quantities& quantities, const std::string& name) {
  const auto found = std::ranges::find(quantities, name, &Quantity::name);
  return found == quantities.end() ? Quantity{name} : *found;
}

Index FitRecord::used_rows() const {
  return std::ranges::count_if(
      rows, [](const RowResidual& row) { return !row.is_wild && !std::isnan(row.chi_square); });
}

Index FitRecord::wild_rows() const {
  return std::ranges::count_if(rows, &RowResidual::is_wild);
}

ConstantMatrix StiffnessEstimate::correlation() const {
  return covariance.array() / (sigma * sigma.transpose()).array();
}

std::vector<std::string> StiffnessEstimate::unresolved() const {
  std::vector<std::string> names;
  for (int index = 0; index < elastic::constant_count; ++index) {
    if (std::isnan(stiffness[index])) {
      names.push_back(elastic::constant_names()[index]);
    }
  }
  return names;
}

}  // namespace anisovsp::invert
