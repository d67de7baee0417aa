#include "layer_average.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::wave {
namespace {

// Trades stress for strain in the three rows that act across a flat interface. The matrix then
// works on the quantities that are continuous there, and so can be averaged. Trading again undoes
// it.
elastic::Matrix6 traded_across_interface(elastic::Matrix6 matrix) {
  for (const int pivot : {2, 3, 4}) {
    const double diagonal = matrix(pivot, pivot);
    const Eigen::Matrix<double, 6, 1> column = matrix.col(pivot) / diagonal;
    const Eigen::Matrix<double, 1, 6> row = matrix.row(pivot);
    matrix -= column * row;
    matrix.col(pivot) = column;
    matrix.row(pivot) = -row / diagonal;
    matrix(pivot, pivot) = 1 / diagonal;
  }
  return matrix;
}

}  // namespace

double thickness_between(const survey::Layers& layers, std::size_t layer, double top,
                         double bottom) {
  const double from = layer == 0 ? top : std::max(top, layers[layer].top);
  const double to = layer + 1 == layers.size() ? bottom : std::min(bottom, layers[layer + 1].top);
  return std::max(0.0, to - from);
}

survey::Rock average_between(const survey::Layers& layers, double top, double bottom) {
  double density = 0;
  elastic::Matrix6 traded = elastic::Matrix6::Zero();
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const double share = thickness_between(layers, layer, top, bottom) / (bottom - top);
    const survey::Rock& rock = layers[layer].rock;
    if (share > 0) {
      density += share * rock.density;
      traded += share * traded_across_interface(rock.density * rock.stiffness.voigt());
    }
  }
  return {density, elastic::Stiffness::from_voigt(traded_across_interface(traded) / density)};
}

}  // namespace anisovsp::wave
