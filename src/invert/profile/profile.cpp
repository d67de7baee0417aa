#include <Eigen/Geometry>
#include <cmath>
#include <map>

#include "anisovsp/invert/stiffness.hpp"
#include "invert/uncertainty/propagation.hpp"
#include "packing.hpp"

namespace anisovsp::invert {

void pack_members(Packer& pack, SymmetryTest& it) {
  pack(it.symmetry, it.statistic, it.degrees_of_freedom, it.probability);
}

void pack_members(Packer& pack, SymmetryEstimate& it) {
  pack(it.symmetry, it.tests, it.described_as, it.axes, it.axis_errors, it.parameters);
}

void pack_members(Packer& pack, StiffnessEstimate& it) {
  pack(it.depth, it.failure, it.warnings, it.stiffness, it.sigma, it.covariance, it.completed,
       it.is_positive_definite, it.singular_values, it.fit, it.symmetry, it.fractures,
       it.flat_overburden_probability, it.error_widening);
}

namespace {

// Each azimuth takes the turn nearest to the one above it, so that 179 is followed by 181, not 1.
void keep_azimuths(Quantities& quantities, std::map<std::string, double>& above) {
  for (Quantity& quantity : quantities) {
    const double period = period_of(quantity.name);
    if (period == 0 || std::isnan(quantity.value)) {
      continue;
    }
    const double last = above.try_emplace(quantity.name, quantity.value).first->second;
    const double turns = std::round((last - quantity.value) / period);
    quantity.value += turns * period;
    above[quantity.name] = quantity.value;
    if (quantity.name == "strike" && std::fmod(turns, 2) != 0) {
      Quantity& dip = *std::ranges::find(quantities, "dip", &Quantity::name);
      dip.value = 180 - dip.value;
    }
  }
}

void keep_axes(Matrix3& axes, Matrix3& above) {
  if (!axes.allFinite()) {
    return;
  }
  for (const int axis : {0, 2}) {
    axes.col(axis) *= axes.col(axis).dot(above.col(axis)) < 0 ? -1 : 1;
  }
  axes.col(1) = axes.col(2).cross(axes.col(0));
  above = axes;
}

}  // namespace

std::vector<StiffnessEstimate> estimate_profile(const survey::Observations& observations,
                                                const std::vector<Level>& levels,
                                                const StiffnessOptions& options,
                                                const parallel::Communicator& ranks,
                                                const core::Reporter& reporter,
                                                const parallel::Checkpoint& checkpoint) {
  const auto estimate_level = [&](Index level) {
    StiffnessOptions own = options;
    own.seed = options.seed * 1000003 + static_cast<std::uint64_t>(level);
    return estimate_stiffness(observations, levels[level], own);
  };
  auto profile = parallel::share_results<StiffnessEstimate>(ranks, std::ssize(levels),
                                                            estimate_level, reporter, checkpoint);
  std::map<std::string, double> azimuths_above;
  Matrix3 axes_above = Matrix3::Zero();
  for (StiffnessEstimate& estimate : profile) {
    keep_azimuths(estimate.symmetry.parameters, azimuths_above);
    keep_azimuths(estimate.fractures, azimuths_above);
    keep_axes(estimate.symmetry.axes, axes_above);
  }
  return profile;
}

}  // namespace anisovsp::invert
