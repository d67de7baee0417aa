#pragma once

#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "anisovsp/tomo/forward.hpp"
#include "general_sheet.hpp"

/// P times in flat layers of any anisotropy. A ray keeps its horizontal slowness p. With x its
/// offset, and q(p) the vertical slowness in a layer that it crosses for a thickness h, its time is
///
///     t = max over p of (p . x + sum h q(p)),
///
/// where p must not be evanescent in any layer that the ray touches. The slowness surface of P is
/// convex, so that function is concave and has one maximum. A head wave is a ray that touches a
/// faster layer without crossing it, and its p lies on the edge of what that layer allows.
namespace anisovsp::tomo {

class GeneralTracer {
 public:
  GeneralTracer(survey::Layers layers, Arrivals arrivals);

  /// In s.
  double time(const survey::Point& source, const survey::Point& receiver) const;

 private:
  Index layer_at(double depth) const;

  survey::Layers layers_;
  std::vector<GeneralSheet> sheets_;
  Arrivals arrivals_;
};

}  // namespace anisovsp::tomo
