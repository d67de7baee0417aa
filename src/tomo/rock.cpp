#include "rock.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::tomo {

Moduli moduli_of(const Rock& rock) {
  return {.c11 = std::exp(2 * (rock[at_vp] + rock[at_epsilon])),
          .c33 = std::exp(2 * rock[at_vp]),
          .c44 = std::exp(2 * rock[at_vs]),
          .c66 = std::exp(2 * (rock[at_vs] + rock[at_gamma])),
          .moveout = std::exp(2 * (rock[at_vp] + rock[at_delta]))};
}

Rock rock_of(const Moduli& c) {
  return Rock(std::log(c.c33), std::log(c.c44), std::log(c.c11 / c.c33),
              std::log(c.moveout / c.c33), std::log(c.c66 / c.c44)) /
         2;
}

double fitted_form(int entry, double value) {
  return entry <= at_vs ? std::log(value) : std::log1p(2 * value) / 2;
}

Rock rock_of(const elastic::Thomsen& thomsen) {
  Rock rock(thomsen.vp0 * core::metres_per_km, thomsen.vs0 * core::metres_per_km, thomsen.epsilon,
            thomsen.delta, thomsen.gamma);
  for (int entry = 0; entry < rock.size(); ++entry) {
    rock[entry] = fitted_form(entry, rock[entry]);
  }
  return rock;
}

bool carries_p(const Rock& rock) {
  const Moduli c = moduli_of(rock);
  return rock.allFinite() && std::min({c.c11, c.c33, c.moveout}) > 1.02 * c.c44;
}

bool carries_sv(const Rock& rock) {
  // SV's moveout speed about an axis goes to zero as a cusp forms there.
  const Moduli c = moduli_of(rock);
  const double about_horizontal = c.c33 - c.coupling() / (c.c11 - c.c44);
  const double about_vertical = c.c11 - c.coupling() / (c.c33 - c.c44);
  return carries_p(rock) && std::min(about_horizontal, about_vertical) > 0.02 * c.c44;
}

}  // namespace anisovsp::tomo
