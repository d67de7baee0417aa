#pragma once

#include "tomo/results/solution.hpp"

namespace anisovsp::tomo {

/// What every step of a tomography is given.
struct Job {
  const survey::Traveltimes& picks;
  const Mesh& mesh;
  const Options& options;
  Axis axis;
  parallel::Communicator ranks;
  core::Reporter reporter;
  parallel::Checkpoint checkpoint{};
};

Solution solve_elliptical(const Job& job);
/// A rock for each row of the mesh, from ellipses. It may be one that no rays can be traced in.
Rocks elliptical_start(const Job& job);

Solution solve_exact(const Job& job);

survey::Results results_of(const Job& job, const Solution& solution);
/// The arrays that describe each pick, source and receiver, and the misfit as a whole.
void add_residuals(survey::Results& results, const survey::Traveltimes& picks,
                   const Solution& solution);

}  // namespace anisovsp::tomo
