#include "cell_average.hpp"

#include "relaxation.hpp"
#include "survey/attenuation.hpp"

namespace anisovsp::wave {
namespace {

struct WeightedLoss {
  double weight = 0;
  double loss = 0;

  void add(double own_weight, double quality) {
    weight += own_weight;
    loss += own_weight / quality;
  }
  double mean() const { return loss / weight; }
};

double quality_of_loss(double loss) {
  return loss > 0 ? 1 / loss : HUGE_VAL;
}

}  // namespace

CellAverage cell_of(const survey::Rock& rock) {
  return {rock, survey::shear_quality(rock)};
}

// Across layers compliances add, and along them stiffnesses do.
CellAverage cell_average(const survey::Layers& layers, double top, double bottom) {
  WeightedLoss compression;
  WeightedLoss along;
  WeightedLoss across;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const double share = thickness_between(layers, layer, top, bottom) / (bottom - top);
    if (share > 0) {
      const survey::Rock& rock = layers[layer].rock;
      const elastic::Matrix6& c = rock.stiffness.voigt();
      compression.add(share / (rock.density * survey::mean_p_modulus(rock.stiffness)), rock.qp);
      along.add(share * rock.density * c(5, 5), survey::shear_quality(rock));
      across.add(share / (rock.density * (c(3, 3) + c(4, 4))), survey::shear_quality(rock));
    }
  }
  survey::Rock mean = average_between(layers, top, bottom);
  // The law gives the difference of Qp and Qs to the mean P modulus. A stiff layer makes that far
  // larger than the modulus across the layers, which alone should have it.
  const double mean_modulus = mean.density * survey::mean_p_modulus(mean.stiffness);
  const double part = std::min(1.0, 1 / (compression.weight * mean_modulus));
  mean.qs = quality_of_loss(along.mean());
  mean.qp = quality_of_loss(along.mean() + part * (compression.mean() - along.mean()));
  return {mean, quality_of_loss(across.mean())};
}

}  // namespace anisovsp::wave
