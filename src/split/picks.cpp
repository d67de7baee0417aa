#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "axes.hpp"
#include "core/lookup.hpp"
#include "verdict.hpp"

namespace anisovsp::split {
namespace {

// The lower limit catches speeds in km/s.
void require_sound(const Pick& pick) {
  if (pick.fast_velocity < 20 || pick.slow_velocity < 20) {
    throw core::InputError("{}: a speed must be at least 20 m/s", pick.place);
  }
  if (pick.fast_velocity < pick.slow_velocity) {
    throw core::InputError("{}: fast_velocity is below slow_velocity", pick.place);
  }
  if (pick.fast_velocity > pick.slow_velocity && std::isnan(pick.fast_azimuth)) {
    throw core::InputError("{}: two different speeds need a fast_azimuth", pick.place);
  }
}

void put_pick(const Pick& pick, Window& window) {
  const bool has_fast = std::isfinite(pick.fast_velocity);
  const bool has_slow = std::isfinite(pick.slow_velocity);
  if (has_fast && has_slow) {
    reset(pick.fast_velocity > pick.slow_velocity ? Verdict::split : Verdict::no_splitting, window);
    set_speeds(pick.fast_velocity, pick.slow_velocity, window);
  } else if (has_fast || has_slow) {
    reset(Verdict::one_wave, window);
    window.velocity.value = has_fast ? pick.fast_velocity : pick.slow_velocity;
    window.polarization = folded(has_fast ? pick.fast_azimuth : pick.slow_azimuth);
  } else {
    reset(Verdict::no_wave, window);
  }
  if (!window.is_null()) {
    set_azimuth({pick.fast_azimuth}, window);
    if (std::isfinite(pick.slow_azimuth)) {
      window.slow_azimuth.value = folded(pick.slow_azimuth);
    }
  }
  window.is_picked = true;
}

}  // namespace

void apply_picks(const std::vector<Pick>& picks, std::vector<Window>& windows) {
  for (const Pick& pick : picks) {
    require_sound(pick);
    Window& nearest = windows[core::nearest_index(windows, pick.depth, &Window::depth)];
    if (std::abs(nearest.depth - pick.depth) > nearest.length / 2) {
      throw core::InputError("{}: the depth {:g} m lies in no window; the nearest is at {:g} m",
                             pick.place, pick.depth, nearest.depth);
    }
    if (nearest.is_picked) {
      throw core::InputError("{}: an earlier row already picks the window at {:g} m", pick.place,
                             nearest.depth);
    }
    put_pick(pick, nearest);
  }
}

}  // namespace anisovsp::split
