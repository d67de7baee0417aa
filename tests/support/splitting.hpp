#pragma once

#include "anisovsp/split/analysis.hpp"
#include "anisovsp/split/synthetic.hpp"
#include "split/record.hpp"

namespace anisovsp::testing {

/// A zero-offset VSP in memory, sampled every 2 ms.
struct Vsp {
  survey::GatherLayout layout;
  survey::Traces traces;

  /// Silent, with a shot at the well head.
  Vsp(const std::vector<double>& depths, core::Index samples, std::vector<int> forces = {2});
  Vsp(const std::vector<double>& depths, core::Index samples, const split::RandomEvents& events);

  /// Adds a 25 Hz Ricker pulse to one receiver, with these north, east and down amplitudes.
  void add_pulse(core::Index force, core::Index receiver, double time,
                 const Eigen::Vector3d& motion);
  /// Adds such pulses as a plane wave that passes the first receiver at `time`. An upgoing wave's
  /// speed is negative.
  void add_wave(double time, double speed, const Eigen::Vector3d& motion);
  /// Adds noise of that rms to the horizontals: white, or in the band of the signal.
  void add_noise(double rms, std::uint64_t seed, bool is_white = true);
  double horizontal_rms() const;

  survey::TraceReader reader() const;
  split::Profile analyse(const split::Options& options, const core::Reporter& reporter = {}) const;
};

std::vector<double> even_depths(double top, double spacing, core::Index count);

/// A horizontal unit vector.
Eigen::Vector3d towards(double azimuth);

/// One pulse from each force along x and y at depth 0, through layers, with exact times: every
/// layer doubles the arrivals.
Vsp two_source_vsp(const std::vector<double>& depths, core::Index samples,
                   const std::vector<split::SplittingLayer>& layers);

/// Equation 2 of Pevzner, Gurevich and Urosevic (2011) as it is written: the traces are turned and
/// stacked anew for every azimuth, speed and time window.
Eigen::MatrixXd direct_spectrum(const split::Record& record, const std::vector<double>& speeds,
                                const std::vector<double>& azimuths, core::Index hop);

}  // namespace anisovsp::testing
