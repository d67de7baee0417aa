#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"
#include "layered/waves/matrices.hpp"

namespace anisovsp::layered {

/// Seen from the frame that turns with the wavenumber's azimuth phi, a fixed force or moment is a
/// sum of constant terms, each times exp(i order phi) with an order from -2 to 2. The response of
/// VTI layers to one term does not depend on phi at all.
struct Term {
  int order = 0;
  Vector force = Vector::Zero();
  /// The moment's columns for x and z. Nothing varies along y.
  Vector moment_x = Vector::Zero();
  Vector moment_z = Vector::Zero();
  bool has_moment = false;
  /// A hydrophone's moment is not a constant, but follows the rock at each frequency and azimuth.
  bool is_hydrophone = false;
};

/// One for each term.
using TermWeights = std::vector<Complex>;

/// The weights that make up the mechanism. It adds the terms that are lacking, so an earlier result
/// may be shorter than `terms`. They must all come from forces, or all from one mechanism.
TermWeights weights_of(const survey::Mechanism& mechanism, std::vector<Term>& terms);

}  // namespace anisovsp::layered
