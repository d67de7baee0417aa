#include "ruled_out.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/signal/statistics.hpp"
#include "survey/geometry.hpp"

// Each test compares with a median, which keeps the step at the top of a formation.
namespace anisovsp::process {
namespace {

constexpr double greatest_contrast = 2;  // of a thin bed with the rock around it
constexpr Index rows_on_each_side = 5;
constexpr std::size_t fewest_neighbour_rows = 3;

class NeighbourTest {
 public:
  NeighbourTest(const TimeField& field, const std::vector<SlownessRow>& rows)
      : field_(field), picks_(field.table().all()), rows_(rows) {
    for (const WaveKind kind : wave_kinds) {
      usual_lengths_[kind] = usual_lengths(kind);
      usual_shares_[kind] = usual_share(kind);
    }
  }

  std::vector<Index> ruled_out() const {
    std::map<std::pair<Index, WaveKind>, std::vector<Index>> series;
    for (Index index = 0; index < std::ssize(rows_); ++index) {
      if (const Pick& pick = picks_[index]; rows_[index].is_kept) {
        series[{field_.shot_point_of(pick.shot), kind_of(pick)}].push_back(index);
      }
    }
    std::vector<Index> found;
    for (auto& [key, members] : series) {
      std::ranges::sort(members, {},
                        [&](Index index) { return std::pair(depth_of(index), index); });
      for (Index place = 0; place < std::ssize(members); ++place) {
        if (is_ruled_out(members[place], neighbours_of(members, place))) {
          found.push_back(members[place]);
        }
      }
    }
    return found;
  }

 private:
  double depth_of(Index index) const {
    return field_.geometry().receivers[picks_[index].level].z();
  }

  // The row's slowness over the mean one of its path.
  double share_of_path(Index index) const {
    return rows_[index].length() / field_.path_slowness(picks_[index]);
  }

  double usual_share(WaveKind kind) const {
    std::vector<double> shares;
    for (Index index = 0; index < std::ssize(rows_); ++index) {
      if (rows_[index].is_kept && kind_of(picks_[index]) == kind) {
        shares.push_back(share_of_path(index));
      }
    }
    return shares.empty() ? survey::unmeasured : signal::quantile(std::move(shares), 0.5);
  }

  // For each level, the median length of the slowness over all shots, there and at the levels
  // around.
  std::vector<double> usual_lengths(WaveKind kind) const {
    const std::vector<Point>& receivers = field_.geometry().receivers;
    std::vector<std::vector<double>> lengths(receivers.size());
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (rows_[index].is_kept && kind_of(picks_[index]) == kind) {
        lengths[picks_[index].level].push_back(rows_[index].length());
      }
    }
    const std::vector<Index> order = survey::order_by_depth(receivers);
    std::vector<double> usual(receivers.size(), survey::unmeasured);
    for (Index place = 0; place < std::ssize(order); ++place) {
      // A level with many shots needs no other level.
      constexpr std::size_t enough = 2 * rows_on_each_side + 1;
      std::vector<double> pool = lengths[order[place]];
      for (Index apart = 1; apart <= rows_on_each_side && pool.size() < enough; ++apart) {
        for (const Index other : {place - apart, place + apart}) {
          if (other >= 0 && other < std::ssize(order)) {
            pool.insert(pool.end(), lengths[order[other]].begin(), lengths[order[other]].end());
          }
        }
      }
      if (pool.size() > fewest_neighbour_rows) {
        usual[order[place]] = signal::quantile(std::move(pool), 0.5);
      }
    }
    return usual;
  }

  // Rows of the same shot point above and below, reaching beyond those that share most of the row's
  // picks.
  std::vector<Index> neighbours_of(const std::vector<Index>& members, Index place) const {
    constexpr double furthest = 200;  // m
    const Index stride = std::max<Index>(rows_[members[place]].levels / rows_on_each_side, 1);
    std::vector<Index> neighbours;
    for (Index step = -rows_on_each_side; step <= rows_on_each_side; ++step) {
      const Index other = place + step * stride;
      if (step != 0 && other >= 0 && other < std::ssize(members) &&
          std::abs(depth_of(members[other]) - depth_of(members[place])) < furthest) {
        neighbours.push_back(members[other]);
      }
    }
    return neighbours;
  }

  bool is_ruled_out(Index index, const std::vector<Index>& neighbours) const {
    const SlownessRow& row = rows_[index];
    // The rest of the survey speaks where all the rows nearby share a fault.
    if (share_of_path(index) > square(greatest_contrast) * usual_shares_[kind_of(picks_[index])]) {
      return true;
    }
    const bool has_neighbours = neighbours.size() >= fewest_neighbour_rows;
    const double ratio = row.length() / usual_lengths_[kind_of(picks_[index])][picks_[index].level];
    // A guessed horizontal slowness makes the length a poor test, for use where there is no other.
    const bool tests_length = (row.has_horizontal && std::isnan(row.along)) || !has_neighbours;
    return (tests_length && (ratio > greatest_contrast || ratio < 1 / greatest_contrast)) ||
           (has_neighbours && differs_from(index, neighbours)) || is_as_fast_as_p(index);
  }

  bool differs_from(Index index, const std::vector<Index>& neighbours) const {
    constexpr double weak_contrast = 1.4;
    std::vector<double> verticals;
    std::vector<double> lengths;
    for (const Index neighbour : neighbours) {
      verticals.push_back(rows_[neighbour].slowness[2]);
      lengths.push_back(rows_[neighbour].length());
    }
    const SlownessRow& row = rows_[index];
    const double length = signal::quantile(lengths, 0.5);
    const double contrast = row.is_weakly_supported ? weak_contrast : greatest_contrast;
    const auto lies_outside = [&](double low_share) {
      return row.slowness[2] >
                 signal::quantile(verticals, 1 - low_share) + (contrast - 1) * length ||
             row.slowness[2] < signal::quantile(verticals, low_share) - (1 - 1 / contrast) * length;
    };
    // A quarter of the neighbours can vouch for a bed of its own, if its times join the others'.
    return lies_outside(0.25) || (lies_outside(0.5) && !(joins(index, neighbours.front()) &&
                                                         joins(index, neighbours.back())));
  }

  // Whether some mixture of the two rows' slownesses leads from one's time to the other's.
  bool joins(Index index, Index other) const {
    constexpr double slack_share = 0.25;  // of the time that the wave needs over that distance
    const std::vector<Point>& receivers = field_.geometry().receivers;
    const Vector3 path = receivers[picks_[other].level] - receivers[picks_[index].level];
    const auto [least, most] = std::minmax({path.dot(Vector3(rows_[index].slowness.data())),
                                            path.dot(Vector3(rows_[other].slowness.data()))});
    const double slack = slack_share * rows_[other].length() * path.norm();
    const double delay = picks_[other].time - picks_[index].time;
    return delay >= least - slack && delay <= most + slack;
  }

  // In a stable isotropic rock P is at least sqrt(4 / 3) times as fast as S.
  bool is_as_fast_as_p(Index index) const {
    constexpr double least_ratio = 1.15;
    const Pick& pick = picks_[index];
    const Pick& first = field_.table().at(pick.level, pick.shot).front();
    const SlownessRow& p_row = rows_[&first - picks_.data()];
    if (pick.wave == Wave::p || first.wave != Wave::p || !p_row.is_kept) {
      return false;
    }
    const SlownessRow& row = rows_[index];
    const bool is_steep = p_row.slowness[2] > 0.5 * p_row.length();
    return row.has_horizontal && p_row.has_horizontal
               ? row.length() < least_ratio * p_row.length()
               : is_steep && row.slowness[2] < least_ratio * p_row.slowness[2];
  }

  const TimeField& field_;
  std::span<const Pick> picks_;
  const std::vector<SlownessRow>& rows_;
  ByWaveKind<std::vector<double>> usual_lengths_;
  ByWaveKind<double> usual_shares_;
};

}  // namespace

void drop_ruled_out(const TimeField& field, std::vector<SlownessRow>& rows) {
  for (const Index index : NeighbourTest(field, rows).ruled_out()) {
    rows[index] = {.reason = Reason::ruled_out};
  }
}

}  // namespace anisovsp::process
