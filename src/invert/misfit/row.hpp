#pragma once

#include <vector>

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/invert/levels.hpp"
#include "anisovsp/invert/options.hpp"

namespace anisovsp::invert {

using elastic::Constants;
using elastic::Matrix3;
using elastic::Matrix6;
using elastic::Stiffness;
using elastic::Vector3;
using survey::Wave;

/// The plane wave that the fit matches to a row. Its slowness lies along its normal, which in
/// anisotropic rock is not the direction of its ray.
struct PlaneWave {
  Vector3 slowness = Vector3::UnitZ();
  Vector3 polarization = Vector3::UnitZ();
};

/// One observation while it is being fitted.
struct Row {
  Index source = 0;  ///< its place among the observations
  Wave wave = Wave::p;
  Vector3 slowness = Vector3::Zero();      ///< the part that was measured
  Vector3 is_measured = Vector3::Zero();   ///< 1 or 0 along each of its `axes`
  Vector3 polarization = Vector3::Zero();  ///< 0 if it was not measured
  double slowness_error = 0;               ///< as a share of the length
  double polarization_error = 0;           ///< radians
  bool has_given_slowness_error = false;
  bool has_given_polarization_error = false;
  Index p_row = -1;  ///< the P wave of the same shot and depth, among the rows
  Eigen::Vector2d along = Eigen::Vector2d::UnitX();  ///< the first of its axes

  PlaneWave plane_wave{};
  double slowness_length = 1;  ///< what the error is a share of; fixed during a solve
  double chi_square = 0;
  bool is_outlier = false;

  bool is_p() const { return wave == Wave::p; }
  bool has_slowness() const { return is_measured.sum() == 3; }
  bool has_horizontal() const { return is_measured.x() + is_measured.y() > 0; }
  /// As columns: the survey's own, or along its line of shots, across it and down.
  Matrix3 axes() const {
    return Matrix3{{along.x(), -along.y(), 0}, {along.y(), along.x(), 0}, {0, 0, 1}};
  }
  /// Projects a slowness onto the components that were measured.
  Matrix3 measured() const { return axes() * is_measured.asDiagonal() * axes().transpose(); }
  Matrix3 missing() const { return Matrix3::Identity() - measured(); }
  bool has_polarization() const { return !polarization.isZero(0); }
  double slowness_sigma() const { return slowness_error * slowness_length; }
  /// The data less the two unknowns of the wave's direction.
  int degrees_of_freedom() const {
    return static_cast<int>(is_measured.sum()) + (has_polarization() ? 2 : 0) - 2;
  }
};

using Rows = std::vector<Row>;

/// What is made of the horizontal slowness across a line of shots.
enum class Across : std::uint8_t { unknown, zero };

/// The rows of a level that say anything about the rock, with what the scenario withholds removed.
Rows rows_of(const survey::Observations& observations, const Level& level, const DataErrors& errors,
             int scenario, Across across = Across::unknown);

/// Removes the horizontal slownesses that the scenario does not have.
void withhold(Row& row, int scenario);
/// By the rows that have their whole slowness, which decides how hard the fit is. A stray few that
/// lack it do not count.
int scenario_of(const Rows& rows);
/// By the rows that have a horizontal slowness, if only along a line.
int surveyed_scenario_of(const Rows& rows);

}  // namespace anisovsp::invert
