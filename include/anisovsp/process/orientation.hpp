#pragma once

#include <Eigen/Core>
#include <vector>

#include "anisovsp/process/picking.hpp"

namespace anisovsp::process {

/// How the tool at one level lay, and how it was wired.
struct ToolOrientation {
  double depth = 0;
  core::Index shots = 0;  ///< whose direct P was used. With none, nothing else is known.
  Eigen::Vector3d axis = Eigen::Vector3d::UnitZ();  ///< down the tool
  /// Degrees. The azimuth that H1 would have with its wiring put right, and with the tool tipped
  /// upright by the shortest way.
  double azimuth = survey::unmeasured;
  double error = survey::unmeasured;  ///< degrees, one standard deviation
  int axial_channel = 2;              ///< the channel, from 0, that lies along the tool
  bool is_axis_reversed = false;
  /// H1 and H2 are swapped, or one is reversed. The motion cannot tell which, and the cure is one.
  bool is_mirrored = false;
  /// False if the shots lie in one plane with the well, so that a mirror image fits as well.
  bool is_mirror_tested = false;
  Eigen::Matrix3d to_survey = Eigen::Matrix3d::Zero();  ///< from the channels to x, y and z
};

/// Turns each tool so that direct P, over all shots, moves in the vertical plane through shot and
/// receiver. Collective.
std::vector<ToolOrientation> find_orientations(const Gathers& gathers,
                                               const parallel::Communicator& ranks,
                                               const core::Reporter& reporter = {});

}  // namespace anisovsp::process
