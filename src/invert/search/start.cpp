#include "start.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "invert/misfit/sheets.hpp"

namespace anisovsp::invert {
namespace {

Vector3 own_normal(const Row& row) {
  if (row.has_slowness()) {
    return row.slowness.normalized();
  }
  return row.polarization * std::copysign(1.0, row.polarization.dot(row.slowness));
}

Vector3 across_polarization(const Row& row, const Vector3& normal) {
  const Vector3 across = normal - normal.dot(row.polarization) * row.polarization;
  return across.norm() > 0.1 ? Vector3(across.normalized())
                             : Vector3(tangents(row.polarization).col(0));
}

// An S wave is first taken to travel with the P wave of its shot, but up if its slowness says so.
Vector3 likely_normal(const Rows& rows, const Row& row) {
  if (row.has_slowness() || row.is_p()) {
    return own_normal(row);
  }
  if (row.has_horizontal() && row.p_row < 0) {
    return across_polarization(row, row.slowness.normalized());
  }
  Vector3 normal = row.p_row < 0 ? Vector3::UnitZ() : own_normal(rows[row.p_row]);
  normal.z() = std::copysign(normal.z(), row.slowness.z());
  return across_polarization(row, normal);
}

// The speed at which a wave with that normal has the measured part of the slowness, if that tells.
double speed_along(const Row& row, const Vector3& normal) {
  constexpr double least_share = 0.3;  // with less, an error in the normal decides the speed
  const double measured_share = (row.measured() * normal).norm();
  const double slowness = row.slowness.norm();
  return measured_share > least_share && slowness > 0 ? measured_share / slowness : unmeasured;
}

// A converted S wave is steeper than its P wave, which its vertical slowness betrays.
Vector3 steepened(const Row& row, const Vector3& normal, double speed) {
  const double cosine = std::clamp(row.slowness.z() * speed, -1.0, 1.0);
  if (row.is_measured.z() == 0 || (row.p_row >= 0 && std::abs(cosine - normal.z()) < 0.2)) {
    return normal;
  }
  Eigen::Vector2d heading = normal.head<2>();
  if (heading.norm() < 0.05) {
    heading = Eigen::Vector2d(row.polarization.y(), -row.polarization.x());
  }
  heading = std::sqrt(1 - cosine * cosine) * heading.normalized();
  return across_polarization(row, {heading.x(), heading.y(), cosine});
}

}  // namespace

Speeds typical_speeds(const Rows& rows) {
  std::vector<double> p_speeds;
  std::vector<double> s_speeds;
  for (const Row& row : rows) {
    const double speed = speed_along(row, likely_normal(rows, row));
    if (std::isfinite(speed)) {
      (row.is_p() ? p_speeds : s_speeds).push_back(speed);
    }
  }
  if (p_speeds.empty() && s_speeds.empty()) {
    throw core::Error("no row gives a speed");
  }
  const double p =
      p_speeds.empty() ? 2 * signal::quantile(s_speeds, 0.5) : signal::quantile(p_speeds, 0.5);
  const double s = s_speeds.empty() ? p / 2 : signal::quantile(s_speeds, 0.5);
  return {p, std::min(s, largest_vs_over_vp * p)};
}

void seed_plane_waves(Rows& rows, const Speeds& speeds) {
  for (Row& row : rows) {
    const double typical = row.is_p() ? speeds.p : speeds.s;
    Vector3 normal = likely_normal(rows, row);
    if (!row.is_p() && !row.has_slowness()) {
      normal = steepened(row, normal, typical);
    }
    const double own = speed_along(row, normal);
    const double speed = std::isnan(own) ? typical : std::clamp(own, 0.7 * typical, 1.4 * typical);
    const Vector3 guessed = row.missing() * normal / speed;
    row.plane_wave = {row.slowness + guessed, row.has_polarization() ? row.polarization : normal};
    row.slowness_length = row.plane_wave.slowness.norm();
  }
}

Stiffness perturbed(const Stiffness& stiffness, double share, std::uint64_t key) {
  core::Random random{key};
  const Matrix6& voigt = stiffness.voigt();
  Matrix6 change;
  for (int entry = 0; entry < 36; ++entry) {
    change(entry) =
        random.normal() * std::sqrt(voigt(entry / 6, entry / 6) * voigt(entry % 6, entry % 6));
  }
  return Stiffness::from_voigt(voigt + share * change);
}

}  // namespace anisovsp::invert
