#pragma once

#include <functional>

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/invert/levels.hpp"
#include "anisovsp/invert/options.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/survey/results.hpp"

/// Thomsen's parameters from a walkaway with a P source.
namespace anisovsp::invert {

enum class VtiMethod : std::uint8_t {
  /// The exact dispersion relation, from horizontal and vertical slowness (Miller and Spencer,
  /// 1994).
  slowness,
  /// The exact Christoffel relation, from the vertical slowness and the polarization of P.
  polarization,
  /// The same data, by the weak-anisotropy formula of Grechka and Mateeva (2007).
  weak,
};

/// In the order of `VtiMethod`.
inline const std::vector<std::string> vti_method_names{"slowness", "polarization", "weak"};

/// All that a method may give. Only SH rows give gamma.
inline const std::vector<std::string> vti_parameter_names{"vp0",  "epsilon",     "delta",   "eta",
                                                          "vs0",  "delta_vsp",   "eta_vsp", "gamma",
                                                          "tilt", "tilt_azimuth"};

struct VtiOptions {
  VtiMethod method = VtiMethod::slowness;
  DataErrors errors{};
  /// The vertical S speed at a depth, in m/s, or NaN. Without it or SV rows, it is half of P's.
  std::function<double(double)> vs0 = [](double) { return unmeasured; };
  double vs0_error = 5;  ///< percent
  bool fits_tilt = false;
};

struct VtiEstimate {
  double depth = 0;
  std::string failure{};  ///< empty unless the level was skipped
  std::vector<std::string> warnings{};
  Quantities parameters{};
  /// Among the first four parameters: vp0, epsilon, delta and eta.
  Eigen::Matrix4d correlation = Eigen::Matrix4d::Constant(unmeasured);
  double aperture = unmeasured;  ///< the largest angle of a P normal from the vertical, in degrees
  /// Of so large a difference between the two sides of the well, if they see one rock.
  double same_sides_probability = unmeasured;
  FitRecord fit{};
};

VtiEstimate estimate_vti(const survey::Observations& observations, const Level& level,
                         const VtiOptions& options);

/// Collective: the levels are shared among the ranks, and every rank gets them all.
std::vector<VtiEstimate> estimate_vti_profile(const survey::Observations& observations,
                                              const std::vector<Level>& levels,
                                              const VtiOptions& options,
                                              const parallel::Communicator& ranks,
                                              const core::Reporter& reporter = {},
                                              const parallel::Checkpoint& checkpoint = {});

survey::Results vti_results(const std::vector<VtiEstimate>& profile,
                            const survey::Observations& observations);

/// A line of P normals, evenly spread to both sides, in each rock of a grid.
struct ErrorMapOptions {
  double vp0 = 0;  ///< m/s
  double vs0 = 0;
  std::vector<double> epsilons{};
  std::vector<double> deltas{};
  std::vector<double> apertures{};
  std::vector<VtiMethod> methods{VtiMethod::slowness};
  Index shots = 61;
  double slowness_error = 0;  ///< of the noise, in percent
  double polarization_error = 0;
  Index realizations = 100;
  std::uint64_t seed = 0;
};

/// Collective. The bias and the root mean square error of epsilon and delta, for every method,
/// aperture, epsilon and delta; the last runs fastest.
survey::Results vti_error_maps(const ErrorMapOptions& options, const parallel::Communicator& ranks,
                               const core::Reporter& reporter = {},
                               const parallel::Checkpoint& checkpoint = {});

}  // namespace anisovsp::invert
