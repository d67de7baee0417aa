#include "bounded_chain.hpp"

#include <algorithm>

namespace anisovsp::tomo {
namespace {

// Thomas's algorithm, for the links that are not bound.
void solve_free_links(std::vector<Link>& links) {
  for (std::size_t index = 1; index + 1 < links.size(); ++index) {
    Link& link = links[index];
    const Link& before = links[index - 1];
    link.ratio = 0;
    if (!link.is_bound) {
      const double over_pivot = 1 / (link.hessian - before.coupling * before.ratio);
      link.ratio = link.coupling * over_pivot;
      link.step = -(link.gradient + before.coupling * before.step) * over_pivot;
    }
  }
  for (std::size_t index = links.size() - 2; index > 0; --index) {
    links[index].step -= links[index].ratio * links[index + 1].step;
  }
}

// Binds the links that went too far and frees those that pull inward. True if any changed.
bool revise_bounds(std::vector<Link>& links) {
  bool has_changed = false;
  for (std::size_t index = 1; index + 1 < links.size(); ++index) {
    Link& link = links[index];
    bool is_bound = link.step < link.low || link.step > link.high;
    if (link.is_bound) {
      const double force = link.gradient + link.hessian * link.step +
                           links[index - 1].coupling * links[index - 1].step +
                           link.coupling * links[index + 1].step;
      is_bound = force > 0 ? link.step == link.low : link.step == link.high;
    }
    has_changed = has_changed || is_bound != link.is_bound;
    link.is_bound = is_bound;
  }
  for (Link& link : links) {
    link.step = std::clamp(link.step, link.low, link.high);
  }
  return has_changed;
}

}  // namespace

// The primal-dual active-set method.
double minimise_chain(std::vector<Link>& links) {
  for (Link& link : links) {
    link.is_bound = link.gradient > 0 ? link.low == 0 : link.high == 0;
  }
  for (int round = 0; round < 12; ++round) {
    solve_free_links(links);
    if (!revise_bounds(links)) {
      break;
    }
  }
  double slope = 0;
  for (const Link& link : links) {
    slope += link.gradient * link.step;
  }
  return slope;
}

}  // namespace anisovsp::tomo
