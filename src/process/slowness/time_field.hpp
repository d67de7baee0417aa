#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "shot_levels.hpp"
#include "wavefront.hpp"

namespace anisovsp::process {

/// P and S waves differ in their picks' errors, their surface speeds and their statics.
enum class WaveKind : std::uint8_t { p, s };
inline constexpr std::array wave_kinds = {WaveKind::p, WaveKind::s};

inline WaveKind kind_of(const Pick& pick) {
  return pick.wave == Wave::p ? WaveKind::p : WaveKind::s;
}

template <typename Value>
struct ByWaveKind {
  Value p{};
  Value s{};

  Value& operator[](WaveKind kind) { return kind == WaveKind::p ? p : s; }
  const Value& operator[](WaveKind kind) const { return kind == WaveKind::p ? p : s; }
};

/// The middles of up to `count` equal parts of a list.
template <typename Item>
std::vector<Item> evenly_chosen(const std::vector<Item>& items, Index count) {
  count = std::min(count, std::ssize(items));
  std::vector<Item> chosen(count);
  for (Index part = 0; part < count; ++part) {
    chosen[part] = items[(2 * part + 1) * std::ssize(items) / (2 * count)];
  }
  return chosen;
}

/// Whose levels a slope along the well may take.
enum class Reach : std::uint8_t { own_shot, shot_point };

/// The picked times of a survey, with what is needed to find the times around each of them.
class TimeField {
 public:
  TimeField(survey::Picks picks, const SlownessOptions& options);
  TimeField(const TimeField&) = delete;
  TimeField& operator=(const TimeField&) = delete;

  const SlownessOptions& options() const { return options_; }
  /// The positions and shot numbers, without rows.
  const survey::Picks& geometry() const { return geometry_; }
  const PickTable& table() const { return table_; }
  /// The same number for shots that were fired at nearly one place.
  Index shot_point_of(Index shot) const { return point_levels_.group_of(shot); }
  bool wants_horizontal(WaveKind kind) const {
    return options_.scenario <= (kind == WaveKind::p ? 2 : 1);
  }
  double error_of(const Pick& pick) const {
    return std::isnan(pick.time_error) ? usual_errors[kind_of(pick)] : pick.time_error;
  }
  /// The mean along the straight ray, which is rough since the time may not count from the shot.
  double path_slowness(const Pick& pick) const;

  /// The pick's neighbours at `count` levels, and no shots. It has no levels if those are too few.
  Surroundings along_well(const Pick& pick, Index count, Reach reach = Reach::own_shot) const;
  /// The same at the fewest levels that a fit takes.
  Surroundings along_well(const Pick& pick) const;
  /// Adds the neighbouring shots, unless they are too few.
  Surroundings with_shots(const Pick& pick, Surroundings around) const;

  /// For each of up to `shots` shots spread over the survey, up to `levels` of its picks.
  std::vector<std::vector<const Pick*>> sample(WaveKind kind, Index shots, Index levels) const;

  /// Takes this delay from each pick's time.
  template <typename Delay>
  void advance(const Delay& delay_of) {
    for (Pick& pick : table_.all()) {
      pick.time -= delay_of(pick);
    }
  }

  ByWaveKind<std::optional<double>> surface_speeds;  ///< m/s
  ByWaveKind<double> usual_errors{1e-3, 1e-3};       ///< s, for picks that state none

 private:
  Neighbour neighbour(const Pick& pick, const Pick& other, const Vector3& shift) const;

  const SlownessOptions& options_;
  double distance_;  // the median, from source to receiver
  std::vector<Patch> patches_;
  PickTable table_;
  survey::Picks geometry_;
  ShotLevels shot_levels_;  // a tool with one level needs a new shot for each
  ShotLevels point_levels_;
};

}  // namespace anisovsp::process
