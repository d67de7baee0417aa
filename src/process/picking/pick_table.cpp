#include "pick_table.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace anisovsp::process {
namespace {

// How unlike two picks are. Above 1, they are different waves.
double unlikeness(const Pick& first, const Pick& second) {
  constexpr double widest_turn = 35;  // degrees, of one wave's polarization between neighbours
  const bool is_p = first.wave == Wave::p;
  if (is_p || second.wave == Wave::p || !has_polarization(first) || !has_polarization(second)) {
    return first.wave == second.wave ? 0 : HUGE_VAL;
  }
  const double cosine = std::min(std::abs(first.polarization.dot(second.polarization)), 1.0);
  const double uncertainty = std::fmax(first.polarization_error + second.polarization_error, 0);
  return core::degrees(std::acos(cosine)) / (widest_turn + uncertainty);
}

}  // namespace

PickTable::PickTable(std::vector<Pick> picks) : picks_(std::move(picks)) {
  std::ranges::sort(picks_, {}, [](const Pick& pick) {
    return std::tuple(pick.level, pick.shot, pick.wave, pick.time);
  });
}

std::span<const Pick> PickTable::at(Index level) const {
  return std::ranges::equal_range(picks_, level, {}, &Pick::level);
}

std::span<const Pick> PickTable::at(Index level, Index shot) const {
  return std::ranges::equal_range(picks_, std::pair(level, shot), {}, [](const Pick& pick) {
    return std::pair(pick.level, pick.shot);
  });
}

const Pick* PickTable::follow(const Pick& pick, Index level, Index shot) const {
  const Pick* best = nullptr;
  double least = 1;
  for (const Pick& other : at(level, shot)) {
    if (const double gap = unlikeness(pick, other); gap < least) {
      best = &other;
      least = gap;
    }
  }
  return best;
}

}  // namespace anisovsp::process
