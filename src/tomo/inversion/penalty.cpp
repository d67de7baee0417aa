#include "penalty.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::tomo {
namespace {

// One sigma is a factor of e in a speed, and 0.5 in epsilon, epsilon - delta and gamma.
RockMatrix weak_damping() {
  RockMatrix damping = Rock(1, 1, 2, 2, 2).asDiagonal();
  damping(at_delta, at_epsilon) = -2;
  return damping;
}

}  // namespace

Penalty::Penalty(const Mesh& mesh, const Freedom& freedom, const Smoothing& smoothing,
                 bool is_smooth, Rock typical)
    : freedom_(freedom),
      typical_(std::move(typical)),
      cells_(mesh.cells()),
      damping_(weak_damping()) {
  if (!is_smooth) {
    return;
  }
  damping_ /= std::sqrt(static_cast<double>(cells_));  // smoothed cells pull together
  const double mean_height =
      (mesh.depths.back() - mesh.depths.front()) / static_cast<double>(mesh.rows());
  // The strengths make the sum of squares an integral of the squared gradient.
  for (Index cell = 0; cell < cells_; ++cell) {
    const Index row = cell / mesh.columns();
    const Index column = cell % mesh.columns();
    const double width = mesh.is_image() ? mesh.width(column) : mean_height;
    if (row > 0 && !std::ranges::binary_search(mesh.sharp_rows, row)) {
      const double apart = (mesh.height(row - 1) + mesh.height(row)) / 2;
      join(cell - mesh.columns(), cell, std::sqrt(width / apart), smoothing);
    }
    if (column > 0) {
      join(cell - 1, cell, smoothing.along * std::sqrt(mesh.height(row) / width), smoothing);
    }
  }
}

void Penalty::join(Index cell, Index other, double strength, const Smoothing& smoothing) {
  for (Index unknown = 0; unknown < freedom_.count(); ++unknown) {
    const double factor = strength * (freedom_.entry(unknown) > at_vs ? smoothing.anisotropy : 1);
    differences_.add(cell * freedom_.count() + unknown, -factor);
    differences_.add(other * freedom_.count() + unknown, factor);
    differences_.end_row();
  }
}

solver::SparseRows Penalty::rows(double weight) const {
  solver::SparseRows rows = differences_;
  for (double& value : rows.values) {
    value *= weight;
  }
  for (Index cell = 0; cell < cells_; ++cell) {
    for (Index row = 0; row < freedom_.count(); ++row) {
      for (Index unknown = 0; unknown < freedom_.count(); ++unknown) {
        rows.add(cell * freedom_.count() + unknown,
                 damping_.row(freedom_.entry(row)).dot(freedom_.direction(unknown)));
      }
      rows.end_row();
    }
  }
  return rows;
}

Eigen::VectorXd Penalty::misfits(const Rocks& rocks, double weight) const {
  Rocks departures;
  for (const Rock& rock : rocks) {
    departures.emplace_back(damping_ * (rock - typical_));
  }
  Eigen::VectorXd misfits(differences_.count() + cells_ * freedom_.count());
  misfits.head(differences_.count()) = weight * differences_.times(freedom_.unknowns_of(rocks));
  misfits.tail(cells_ * freedom_.count()) = freedom_.unknowns_of(departures);
  return misfits;
}

double Penalty::roughness(const Rocks& rocks) const {
  return differences_.times(freedom_.unknowns_of(rocks)).squaredNorm();
}

}  // namespace anisovsp::tomo
