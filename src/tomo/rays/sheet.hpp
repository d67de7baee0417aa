#pragma once

#include "anisovsp/survey/traveltimes.hpp"
#include "tomo/rock.hpp"

namespace anisovsp::tomo {

using survey::TiWave;

/// A plane wave of given horizontal slowness p, going down.
struct Descent {
  double q;           ///< vertical slowness
  double slope;       ///< how far its ray goes sideways for each metre down
  double slope_rate;  ///< the derivative of that by p
};

/// The exact slowness surface of one wave in one rock, in s/m.
class Sheet {
 public:
  Sheet(const Rock& rock, TiWave wave);

  double horizontal_slowness() const { return horizontal_; }
  double vertical_slowness() const { return vertical_; }
  /// Whether the surface has a hollow, so that some directions have three arrivals.
  bool has_cusps() const { return has_cusps_; }

  /// For p below the horizontal slowness.
  Descent descent(double p) const;
  /// The derivative by the Rock of the logarithm of the time along the ray of slowness (p, q).
  Rock sensitivity(double p, double q) const;

 private:
  bool finds_hollow() const;

  TiWave wave_;
  Moduli c_;
  double horizontal_;
  double vertical_;
  bool has_cusps_ = false;
};

}  // namespace anisovsp::tomo
