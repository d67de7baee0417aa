#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/survey/results.hpp"
#include "anisovsp/tomo/forward.hpp"

/// TI constants from traveltimes, after Michelena, Harris and Muir (1993).
namespace anisovsp::tomo {

enum class Method : std::uint8_t { exact, elliptical };
enum class Axis : std::uint8_t { horizontal, vertical };

struct Smoothing {
  /// One over the expected change in the logarithm of a speed from one row to the next. Without
  /// it, layers given by their tops are not smoothed, and finer meshes choose it from the errors.
  std::optional<double> weight{};
  /// How many times stronger it is along the layering than across.
  double along = 2;
  /// How many times stronger it is for epsilon, delta and gamma than for speeds.
  double anisotropy = 3;
};

struct Options {
  MeshOptions mesh{};
  Method method = Method::exact;
  Arrivals arrivals = Arrivals::first;
  /// Of the ellipses; by default the one that most rays are nearer to.
  std::optional<Axis> axis{};
  double aperture = 30;  ///< degrees from that axis
  Smoothing smoothing{};
  /// vp0 and vs0 in m/s, epsilon, delta and gamma: each empty, one value, or one for each top.
  std::array<std::vector<double>, 5> held{};
  bool is_robust = true;
  int iterations = 40;
  /// Random solutions that give the errors of a large model.
  int error_samples = 16;
  /// The side of the squares of a checkerboard test, in m.
  std::optional<double> checkerboard{};
};

/// The results of kind "tomography" that docs/tomography.md describes. Collective; every rank
/// gives the same times and gets the same results. The exact method saves its iterations.
survey::Results invert(const survey::Traveltimes& times, const Options& options,
                       const parallel::Communicator& ranks, const core::Reporter& reporter = {},
                       const parallel::Checkpoint& checkpoint = {});

/// What the results hold for each cell, each with `sigma_NAME` and `NAME_status` beside it.
const std::vector<survey::Label>& quantities();

}  // namespace anisovsp::tomo
