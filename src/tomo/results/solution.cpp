#include "solution.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::tomo {

Solution::Solution(const Mesh& mesh, std::size_t picks)
    : predicted(picks, survey::unmeasured), errors(predicted), trust(predicted) {
  coverage.fill(std::vector<double>(mesh.cells()));
}

void Solution::absorb(const Fit& fit, const survey::Traveltimes& picks,
                      const std::vector<Index>& which) {
  bool is_stated = true;
  for (Index index = 0; index < std::ssize(which); ++index) {
    const Index pick = which[index];
    predicted[pick] = fit.tracing().times[index];
    errors[pick] = fit.misfit().error(index);
    trust[pick] = fit.misfit().trust(index, predicted[pick]);
    smoothing_weights[index_of(picks[pick].wave)] = fit.smoothing_weight();
    is_stated = is_stated && !std::isnan(picks[pick].error);
  }
  is_smooth = fit.is_smooth();
  const Index unknowns = fit.freedom().count() * (is_smooth ? 1 : std::ssize(fit.rocks()));
  has_errors = has_errors && (is_stated || std::ssize(which) > unknowns);
  iterations = std::max(iterations, fit.iterations());
  has_converged = has_converged && fit.has_converged();
}

std::vector<double> checkerboard_pattern(const Mesh& mesh, double side) {
  constexpr double contrast = 0.05;
  const auto square = [&](const std::vector<double>& edges, Index interval) {
    const double middle = (edges[interval] + edges[interval + 1]) / 2;
    return std::floor((middle - edges.front()) / side);
  };
  std::vector<double> pattern;
  for (Index cell = 0; cell < mesh.cells(); ++cell) {
    const double squares = square(mesh.depths, cell / mesh.columns()) +
                           (mesh.is_image() ? square(mesh.distances, cell % mesh.columns()) : 0);
    pattern.push_back(std::fmod(squares, 2) == 0 ? contrast : -contrast);
  }
  return pattern;
}

Rocks spread_along_rows(const Rocks& layers, const Mesh& mesh) {
  Rocks rocks;
  for (const Rock& rock : layers) {
    rocks.insert(rocks.end(), mesh.columns(), rock);
  }
  return rocks;
}

Mesh layers_of(const Mesh& mesh) {
  return {.depths = mesh.depths, .sharp_rows = mesh.sharp_rows};
}

double final_tolerance(const Mesh& mesh) {
  return mesh.is_image() ? 1e-2 : 1e-5;
}

}  // namespace anisovsp::tomo
