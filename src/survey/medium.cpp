#include "anisovsp/survey/medium.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "attenuation.hpp"

namespace anisovsp::survey {
namespace {

// Of a fluid's P speed. Much less, and rounding to float32 could leave it not positive definite.
constexpr double fluid_shear_speed = 1e-3;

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

// The losses, 1 / Q, of P and S waves along z under the law of attenuation.hpp. Compliances add
// across layers, and so do their lossy parts.
class VerticalLosses {
 public:
  void add(double share, const Rock& rock) {
    const elastic::Matrix6& c = rock.stiffness.voigt();
    const double p_loss = 1 / rock.qs + (1 / rock.qp - 1 / rock.qs) * mean_over_vertical(rock);
    const Eigen::Array2d compliances =
        share / rock.density / Eigen::Array2d(c(2, 2), c(3, 3) + c(4, 4));
    compliances_ += compliances;
    lossy_parts_ += compliances * Eigen::Array2d(p_loss, 1 / rock.qs);
  }

  // The Qp and Qs that give the average those losses.
  void set_qualities(Rock& average) const {
    const Eigen::Array2d losses = lossy_parts_ / compliances_;
    const double p_loss = losses[1] + (losses[0] - losses[1]) / mean_over_vertical(average);
    average.qp = p_loss > 0 ? 1 / p_loss : HUGE_VAL;
    average.qs = losses[1] > 0 ? 1 / losses[1] : HUGE_VAL;
  }

 private:
  static double mean_over_vertical(const Rock& rock) {
    return mean_p_modulus(rock.stiffness) / rock.stiffness.voigt()(2, 2);
  }

  Eigen::Array2d compliances_ = Eigen::Array2d::Zero();
  Eigen::Array2d lossy_parts_ = Eigen::Array2d::Zero();
};

}  // namespace

Rock fluid(double speed, double density) {
  const double vp = speed / core::metres_per_km;
  return {density, elastic::isotropic(vp, fluid_shear_speed * vp)};
}

bool is_fluid(const Rock& rock) {
  const elastic::Matrix6& c = rock.stiffness.voigt();
  return c.diagonal().tail<3>().maxCoeff() < 2 * fluid_shear_speed * fluid_shear_speed * c(2, 2);
}

elastic::Vector3 Layer::normal() const {
  return elastic::Vector3(-slope[0], -slope[1], 1).normalized();
}

Layers layers_around(const std::map<double, Rock>& rocks) {
  Layers layers;
  double above = -HUGE_VAL;
  for (const auto& [depth, rock] : rocks) {
    layers.push_back({(above + depth) / 2, rock});
    above = depth;
  }
  return layers;
}

bool is_flat(const Layers& layers) {
  return std::all_of(layers.begin() + 1, layers.end(),
                     [](const Layer& layer) { return layer.slope == std::array<double, 2>{}; });
}

const Rock& rock_at(const Layers& layers, const elastic::Vector3& position) {
  std::size_t layer = layers.size() - 1;
  while (layer > 0 && layers[layer].top_at(position.x(), position.y()) > position.z()) {
    --layer;
  }
  return layers[layer].rock;
}

double thickness_between(const Layers& layers, std::size_t layer, double top, double bottom) {
  const double from = layer == 0 ? top : std::max(top, layers[layer].top);
  const double to = layer + 1 == layers.size() ? bottom : std::min(bottom, layers[layer + 1].top);
  return std::max(0.0, to - from);
}

Rock average_between(const Layers& layers, double top, double bottom) {
  double density = 0;
  elastic::Matrix6 traded = elastic::Matrix6::Zero();
  VerticalLosses losses;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const double share = thickness_between(layers, layer, top, bottom) / (bottom - top);
    const Rock& rock = layers[layer].rock;
    if (share > 0) {
      density += share * rock.density;
      traded += share * traded_across_interface(rock.density * rock.stiffness.voigt());
      losses.add(share, rock);
    }
  }
  Rock average{density, elastic::Stiffness::from_voigt(traded_across_interface(traded) / density)};
  losses.set_qualities(average);
  return average;
}

Layers blocked(const Layers& layers, double thickness) {
  Layers blocks;
  auto first = layers.begin();
  for (auto next = first + 1; next != layers.end(); ++next) {
    if (next->top - first->top >= thickness * (1 - 1e-9) || next + 1 == layers.end()) {
      blocks.push_back(
          next == first + 1
              ? *first
              : Layer{first->top, average_between({first, next}, first->top, next->top)});
      first = next;
    }
  }
  blocks.push_back(layers.back());
  return blocks;
}

}  // namespace anisovsp::survey
