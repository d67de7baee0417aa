#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "tomo/inversion/fit.hpp"

namespace anisovsp::tomo {

/// In the order of `quantities()`.
enum class Quantity : std::uint8_t {
  c11,
  c13,
  c33,
  c44,
  c66,
  vp0,
  vs0,
  vp90,
  vsh90,
  epsilon,
  delta,
  gamma
};
inline constexpr std::size_t quantity_count = 12;

enum class Status : std::uint8_t {
  estimated,
  held,        ///< at the user's value
  unresolved,  ///< by these waves or these rays
  smoothed,    ///< no ray passes, so it follows its neighbours
};

/// What either method finds.
struct Solution {
  Solution(const Mesh& mesh, std::size_t picks);

  /// Takes over what a fit to some of the picks found, but for its rocks.
  void absorb(const Fit& fit, const survey::Traveltimes& picks, const std::vector<Index>& which);

  // For each cell.
  Rocks rocks;
  std::vector<RockMatrix> covariances;
  std::array<std::vector<double>, 3> coverage;
  /// What a checkerboard test gives back of the P and S speeds; empty if there was none.
  std::array<std::vector<double>, 2> recovered;

  /// As far as the waves and the user's values decide it.
  std::array<Status, quantity_count> statuses{};

  // For each pick; NaN if it was left out.
  std::vector<double> predicted;
  std::vector<double> errors;
  std::vector<double> trust;

  std::array<double, 3> smoothing_weights{};
  bool is_smooth = false;
  bool has_errors = true;
  int iterations = 0;
  bool has_converged = true;
};

/// The change in the logarithm of the speeds in each cell, for a checkerboard test.
std::vector<double> checkerboard_pattern(const Mesh& mesh, double side);

/// Gives each block the rock of its row.
Rocks spread_along_rows(const Rocks& layers, const Mesh& mesh);

/// The rows of an image, as layers.
Mesh layers_of(const Mesh& mesh);

/// Steps that gain less than this share of the objective end a fit.
double final_tolerance(const Mesh& mesh);
inline constexpr double start_tolerance = 2e-2;

}  // namespace anisovsp::tomo
