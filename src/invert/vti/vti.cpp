#include "anisovsp/invert/vti.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "invert/profile/level_failure.hpp"
#include "invert/search/start.hpp"
#include "invert/symmetry/description.hpp"
#include "invert/uncertainty/warnings.hpp"
#include "vti_methods.hpp"

namespace anisovsp::invert {
namespace {

// The slowness method leaves the polarization out, once that has told SV from SH.
void keep_slowness_only(Row& row) {
  if (!row.is_p() && row.has_polarization()) {
    const Vector3 transverse = Vector3(-row.slowness.y(), row.slowness.x(), 0).normalized();
    row.wave = std::abs(transverse.dot(row.polarization)) > std::sqrt(0.5) ? Wave::sh : Wave::sv;
  }
  row.polarization.setZero();
}

// The sine of the angle by which the wave leaves the vertical plane of its line of shots, from the
// rest of px and py or from the polarization of P.
double out_of_line(const survey::Observation& observed, const Row& row) {
  if (std::isnan(observed.along)) {
    return 0;
  }
  const Vector3 across = row.axes().col(1);
  const double by_slowness = std::abs(across.dot(observed.slowness.normalized()));
  const double by_polarization = row.is_p() ? std::abs(across.dot(row.polarization)) : 0;
  return std::fmax(by_slowness, by_polarization - 3 * row.polarization_error);
}

// The slowness across a line is taken as zero, which is far from true broadside to it, as on a
// ring.
void leave_out_broadside(const survey::Observations& observations, Rows& rows,
                         std::vector<std::string>& warnings) {
  constexpr double harmless = 0.07;  // leaving that out shortens the slowness by 0.25%
  const auto sine_of = [&](const Row& row) { return out_of_line(observations[row.source], row); };
  const std::size_t broadside = std::erase_if(rows, [&](const Row& row) {
    return sine_of(row) > std::max(2 * harmless, row.slowness.normalized().head<2>().norm());
  });
  if (rows.empty() && broadside > 0) {
    throw core::Error(
        "the shots lie broadside to the well, as on a ring, so they do not give the slowness away "
        "from it; use --method polarization");
  }
  const Index beside =
      std::ranges::count_if(rows, [&](const Row& row) { return sine_of(row) > harmless; });
  if (4 * beside > std::ssize(rows)) {
    warnings.emplace_back(
        "the line of shots passes beside the well, so taking the slowness across it as zero biases "
        "the fit; --ignore-along takes px and py as they stand");
  }
}

Rows vti_rows(const survey::Observations& observations, const Level& level,
              const VtiOptions& options, std::vector<std::string>& warnings) {
  const bool by_slowness = options.method == VtiMethod::slowness;
  Rows rows = rows_of(observations, level, options.errors, by_slowness ? 1 : 3, Across::zero);
  if (by_slowness) {
    std::erase_if(rows, [](const Row& row) { return !row.has_slowness(); });
    leave_out_broadside(observations, rows, warnings);
    std::ranges::for_each(rows, keep_slowness_only);
    std::erase_if(rows, [](const Row& row) {
      return !row.is_p() && row.wave != Wave::sv && row.wave != Wave::sh;
    });
  } else {
    std::erase_if(rows, [](const Row& row) { return !row.is_p(); });
  }
  for (Row& row : rows) {
    row.p_row = -1;
  }
  const Index least = options.fits_tilt ? 6 : 5;
  if (const Index count = std::ranges::count_if(rows, &Row::is_p); count < least) {
    throw core::Error("too few rows: {} P rows have {}, and {} are needed", count,
                      by_slowness ? "a whole slowness" : "a vertical slowness and a polarization",
                      least);
  }
  return rows;
}

ShearPrior shear_prior(const Rows& rows, const Speeds& speeds, const VtiOptions& options,
                       VtiEstimate& estimate) {
  constexpr double guess_error = 0.15;  // of half the P speed, as a share of it
  if (const double given = options.vs0(estimate.depth) / core::metres_per_km;
      std::isfinite(given)) {
    if (given > largest_vs_over_vp * speeds.p) {
      throw core::Error("vs0 is {:.0f} m/s, too near the P speed of about {:.0f} m/s",
                        core::metres_per_km * given, core::metres_per_km * speeds.p);
    }
    return {given, given * options.vs0_error / 100};
  }
  if (!std::ranges::all_of(rows, &Row::is_p)) {
    return {speeds.s, 100 * speeds.s};
  }
  if (options.method != VtiMethod::slowness) {
    estimate.warnings.emplace_back(
        "this method leans on vs0, which was taken as half of vp0, +- 15%");
  }
  return {speeds.p / 2, guess_error * speeds.p / 2};
}

void add_vti_warnings(VtiEstimate& estimate) {
  std::ranges::move(fit_warnings(estimate.fit), std::back_inserter(estimate.warnings));
  constexpr double least_aperture = 35;
  const double epsilon_error = quantity_named(estimate.parameters, "epsilon").sigma;
  if (estimate.aperture < least_aperture) {
    estimate.warnings.push_back(fmt::format(
        "the aperture of {:.0f} degrees is too narrow for epsilon and eta", estimate.aperture));
  } else if (std::isnan(epsilon_error)) {
    estimate.warnings.emplace_back("the range of directions is too narrow for epsilon and eta");
  }
  if (estimate.same_sides_probability < significance) {
    estimate.warnings.emplace_back(
        "the two sides of the well differ: suspect dip, a tilted axis or lateral change");
  }
}

void fill_vti(const survey::Observations& observations, const Level& level,
              const VtiOptions& options, VtiEstimate& estimate) {
  Rows rows = vti_rows(observations, level, options, estimate.warnings);
  const Speeds speeds = typical_speeds(rows);
  seed_plane_waves(rows, speeds);
  const ShearPrior prior = shear_prior(rows, speeds, options, estimate);
  if (options.method == VtiMethod::weak) {
    fit_weak_vti(rows, level, prior, estimate);
  } else {
    fit_exact_vti(std::move(rows), level, speeds.p, prior, options.fits_tilt, estimate);
  }
  for (const RowResidual& row : estimate.fit.rows) {
    if (!row.is_wild && observations[row.row].wave == Wave::p) {
      estimate.aperture = std::fmax(estimate.aperture, elastic::angle_from_vertical(row.slowness));
    }
  }
  add_vti_warnings(estimate);
}

}  // namespace

Quantities vti_quantities(const elastic::Thomsen& thomsen) {
  const double eta = (thomsen.epsilon - thomsen.delta) / (1 + 2 * thomsen.delta);
  const double f0 = 1 / (1 - std::pow(thomsen.vs0 / thomsen.vp0, 2));
  return {{"vp0", core::metres_per_km * thomsen.vp0},
          {"epsilon", thomsen.epsilon},
          {"delta", thomsen.delta},
          {"eta", eta},
          {"vs0", core::metres_per_km * thomsen.vs0},
          {"delta_vsp", (f0 - 1) * thomsen.delta},
          {"eta_vsp", (2 * f0 - 1) * eta}};
}

VtiEstimate estimate_vti(const survey::Observations& observations, const Level& level,
                         const VtiOptions& options) {
  return estimate_or_failure<VtiEstimate>(level.depth, [&](VtiEstimate& estimate) {
    fill_vti(observations, level, options, estimate);
  });
}

}  // namespace anisovsp::invert
