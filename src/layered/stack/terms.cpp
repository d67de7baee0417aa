#include "terms.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "layered/waves/moduli.hpp"

namespace anisovsp::layered {
namespace {

constexpr int highest_term_order = 2;

// A discrete Fourier transform over five azimuths, which is exact.
Term harmonic_of(const survey::Mechanism& mechanism, int order) {
  constexpr int azimuths = 2 * highest_term_order + 1;
  Term term{.order = order, .has_moment = !mechanism.moment.isZero(0)};
  for (int step = 0; step < azimuths; ++step) {
    const double azimuth = 2 * core::pi * step / azimuths;
    const Eigen::Matrix3d axes = turned_axes(azimuth);
    const Eigen::Matrix3d moment = axes.transpose() * mechanism.moment * axes;
    const Eigen::Vector3d force = axes.transpose() * mechanism.force;
    const Complex weight = std::polar(1.0 / azimuths, -order * azimuth);
    term.force += weight * force;
    term.moment_x += weight * moment.col(0);
    term.moment_z += weight * moment.col(2);
  }
  return term;
}

Complex overlap_of(const Term& a, const Term& b) {
  return a.force.dot(b.force) + a.moment_x.dot(b.moment_x) + a.moment_z.dot(b.moment_z);
}

}  // namespace

TermWeights weights_of(const survey::Mechanism& mechanism, std::vector<Term>& terms) {
  const double negligible = 1e-9 * (mechanism.force.norm() + mechanism.moment.norm());
  TermWeights weights(terms.size());
  for (int order = -highest_term_order; order <= highest_term_order; ++order) {
    Term own = harmonic_of(mechanism, order);
    const double size = std::sqrt(overlap_of(own, own).real());
    if (size <= negligible) {
      continue;
    }
    if (const auto known = std::ranges::find(terms, order, &Term::order); known != terms.end()) {
      weights[known - terms.begin()] = overlap_of(*known, own);
      continue;
    }
    own.force /= size;
    own.moment_x /= size;
    own.moment_z /= size;
    terms.push_back(own);
    weights.emplace_back(size);
  }
  return weights;
}

}  // namespace anisovsp::layered
