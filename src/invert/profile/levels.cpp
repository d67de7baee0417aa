#include "anisovsp/invert/levels.hpp"

#include <map>
#include <numeric>

namespace anisovsp::invert {

std::vector<Level> levels_of(const survey::Observations& observations, double window) {
  constexpr double same_depth = 1e-3;
  std::map<double, std::vector<core::Index>> rows_at;
  for (core::Index row = 0; row < std::ssize(observations); ++row) {
    rows_at[observations[row].depth].push_back(row);
  }
  const double reach = window / 2 + same_depth;
  std::vector<Level> levels;
  for (const auto& entry : rows_at) {
    const double depth = entry.first;
    if (!levels.empty() && depth <= levels.back().depth + same_depth) {
      continue;
    }
    Level& level = levels.emplace_back(Level{depth});
    const auto first = rows_at.lower_bound(window > 0 ? depth - reach : depth);
    for (auto near = first; near != rows_at.upper_bound(depth + reach); ++near) {
      level.rows.insert(level.rows.end(), near->second.begin(), near->second.end());
    }
  }
  return levels;
}

Level whole_level(const survey::Observations& observations) {
  Level level{observations.empty() ? 0 : observations.front().depth,
              std::vector<core::Index>(observations.size())};
  std::iota(level.rows.begin(), level.rows.end(), 0);
  return level;
}

}  // namespace anisovsp::invert
