#include "late_picks.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/process/traveltimes.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "pick_table.hpp"

namespace anisovsp::process {
namespace {

struct TimedPath {
  double distance = 0;
  double slowness = 0;  // the time over the distance
  std::size_t row = 0;
};

// From the surface, the mean slowness of P hardly grows with distance, whatever the layers or the
// source's delay. That of S is 1.4 times as large or more.
void mark_late(std::vector<TimedPath> paths, std::vector<bool>& is_late) {
  constexpr std::size_t shots_compared = 7;
  constexpr double most_growth = 1.25;
  std::ranges::sort(paths, {},
                    [](const TimedPath& path) { return std::pair(path.distance, path.row); });
  std::vector<double> nearer;
  for (const TimedPath& path : paths) {
    if (nearer.size() == shots_compared) {
      const double usual = signal::quantile(nearer, 0.5);
      if (usual > 0 && path.slowness > most_growth * usual) {
        is_late[path.row] = true;
        continue;
      }
      nearer.erase(nearer.begin());
    }
    nearer.push_back(path.slowness);
  }
}

}  // namespace

void drop_late_first_arrivals(PickingResult& result) {
  survey::Picks& picks = result.picks;
  if (is_cross_well(picks.sources)) {
    return;
  }
  std::vector<std::vector<TimedPath>> by_level(picks.receivers.size());
  for (std::size_t row = 0; row < picks.rows.size(); ++row) {
    if (const Pick& pick = picks.rows[row]; pick.wave == Wave::p) {
      const double distance = (picks.receivers[pick.level] - picks.sources[pick.shot]).norm();
      by_level[pick.level].push_back({distance, pick.time / distance, row});
    }
  }
  std::vector<bool> is_late(picks.rows.size());
  for (std::vector<TimedPath>& paths : by_level) {
    mark_late(std::move(paths), is_late);
  }
  std::vector<Pick> kept;
  for (std::size_t row = 0; row < picks.rows.size(); ++row) {
    if (is_late[row] && !has_polarization(picks.rows[row])) {
      ++result.dropped[Reason::not_found];
    } else {
      kept.push_back(picks.rows[row]);
    }
  }
  picks.rows = std::move(kept);
}

}  // namespace anisovsp::process
