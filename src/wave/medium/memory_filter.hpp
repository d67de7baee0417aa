#pragma once

#include <array>
#include <vector>

#include "coefficients.hpp"
#include "relaxation.hpp"

/// The relaxation mechanisms in discrete time, by the trapezoidal rule, in a form that needs no
/// change to the elastic kernels. These step an elastic stress e with the tensor
///
///     a c_ijkl + b M delta_ij delta_kl.
///
/// The true stress is s = e - sum of r_l, and each step changes the memory variables by
///
///     u_l e - rate_l r_l + w_l M delta_ij (step div v).
///
/// Since e is s plus the memory variables, it needs no array of its own. a and u_l depend only on
/// Qs, while b and w_l vanish where Qp equals Qs.
namespace anisovsp::wave {

/// b and w_l above.
struct DilatationWeights {
  double elastic = 0;
  std::array<double, most_relaxation_mechanisms> memory{};
};

class MemoryFilter {
 public:
  MemoryFilter(Relaxation relaxation, double step);

  /// As the kernel takes them.
  std::vector<MemoryTerm> terms() const;
  /// a above.
  double elastic_scale(double quality) const;
  DilatationWeights dilatation_weights(double qp, double qs) const;

 private:
  /// The stress over the elastic stress, once the memory variables have settled.
  double settled_share(double quality) const;

  Relaxation relaxation_;
  std::vector<double> rates_;
  std::vector<LossCubic> drives_;  // u_l
};

}  // namespace anisovsp::wave
