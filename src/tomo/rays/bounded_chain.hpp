#pragma once

#include <vector>

namespace anisovsp::tomo {

/// One unknown of a quadratic in which each is coupled to its neighbours alone.
struct Link {
  double gradient = 0;
  double hessian = 0;
  double coupling = 0;  ///< with the next
  double low = 0;
  double high = 0;

  double step = 0;
  bool is_bound = false;
  double ratio = 0;  ///< of the elimination
};

/// Sets the steps that minimise the quadratic within their bounds, which must hold zero, and
/// returns its slope along them. The first and last links do not move.
double minimise_chain(std::vector<Link>& links);

}  // namespace anisovsp::tomo
