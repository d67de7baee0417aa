#include "memory_filter.hpp"

#include <utility>

// With z a delay of one step and d = 1 - rate, a memory variable is the filter H = 1 / (1 - d z).
// The trapezoidal rule turns omega_l / (omega_l + i omega) into
//
//     (rate / 2 d) ((1 + d) H - 1),    rate = 2 x / (1 + x),    x = omega_l step / 2,
//
// so that m(Q) = a (1 - sum of u_l H_l). At Nyquist's frequency this is still U.
namespace anisovsp::wave {
namespace {

// Of x above. At 1, d is 0. Only a grid that is far too coarse for its wavelet comes near that.
constexpr double largest_half_turn = 0.75;

}  // namespace

MemoryFilter::MemoryFilter(Relaxation relaxation, double step)
    : relaxation_(std::move(relaxation)) {
  const std::vector<RelaxationMechanism>& mechanisms = relaxation_.mechanisms();
  std::array<double, 3> scales = {1, 1, 1};  // a / U, at the knots
  std::vector<std::array<double, 3>> gains(mechanisms.size());
  for (std::size_t which = 0; which < mechanisms.size(); ++which) {
    const double half_turn = std::min(mechanisms[which].frequency * step / 2, largest_half_turn);
    const double rate = 2 * half_turn / (1 + half_turn);
    rates_.push_back(rate);
    for (std::size_t knot = 0; knot < scales.size(); ++knot) {
      const double part = mechanisms[which].weight(LossCubic::knots[knot]) * rate / 2 / (1 - rate);
      scales[knot] += part;
      gains[which][knot] = part * (2 - rate);
    }
  }
  for (const auto& [low, middle, high] : gains) {
    drives_.push_back(LossCubic::through({low / scales[0], middle / scales[1], high / scales[2]}));
  }
}

std::vector<MemoryTerm> MemoryFilter::terms() const {
  std::vector<MemoryTerm> terms(rates_.size());
  for (std::size_t which = 0; which < terms.size(); ++which) {
    terms[which].rate = static_cast<float>(rates_[which]);
    for (std::size_t power = 0; power < terms[which].drive.size(); ++power) {
      terms[which].drive[power] = static_cast<float>(drives_[which].coefficients[power]);
    }
  }
  return terms;
}

// The stable step allows for U, so a is set by the response at Nyquist's frequency.
double MemoryFilter::elastic_scale(double quality) const {
  double share = 1;
  for (std::size_t which = 0; which < rates_.size(); ++which) {
    share -= drives_[which](1 / quality) / (2 - rates_[which]);
  }
  return relaxation_.unrelaxed_factor(quality) / share;
}

double MemoryFilter::settled_share(double quality) const {
  double share = 1;
  for (std::size_t which = 0; which < rates_.size(); ++which) {
    share -= drives_[which](1 / quality) / rates_[which];
  }
  return share;
}

// b makes the P modulus right at zero frequency. What it then lacks has the factor 1 - z, and so
// follows from the divergence of the velocity, with no need for that of the displacement.
DilatationWeights MemoryFilter::dilatation_weights(double qp, double qs) const {
  if (qp == qs) {
    return {};
  }
  const double p_scale = elastic_scale(qp);
  const double stepped = p_scale * settled_share(qp) / settled_share(qs);
  DilatationWeights weights{stepped - elastic_scale(qs)};
  for (std::size_t which = 0; which < rates_.size(); ++which) {
    const double surplus = stepped * drives_[which](1 / qs) - p_scale * drives_[which](1 / qp);
    weights.memory[which] = surplus * (1 - rates_[which]) / rates_[which];
  }
  return weights;
}

}  // namespace anisovsp::wave
