// The time and memory from a table of picks to rows, as a survey grows to 2000 levels or 20,000
// shots. Linear growth keeps both figures for a pick level. The run fails if ten times the picks
// cost more than twice as much for each.

#include <fmt/format.h>
#include <malloc.h>

#include <cmath>
#include <fstream>
#include <functional>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/process/slowness.hpp"
#include "support/benchmark.hpp"
#include "support/program.hpp"

namespace anisovsp::process {
namespace {

struct GrowingSurvey {
  std::string name;
  int most_shots;
  int most_levels;
  double level_spacing;
  double statics;
  /// Of a shot, given how many there are.
  std::function<survey::Point(int, int)> position;
};

survey::Point on_square(int shot, int count) {
  const int side = static_cast<int>(std::ceil(std::sqrt(count)));
  const int row = shot / side;
  return 3000 * survey::Point(1.0 * row / side - 0.5, 1.0 * (shot % side) / side - 0.5, 0);
}

survey::Point on_cross(int shot, int count) {
  return (60'000.0 * shot / count - 30'000) * survey::Point::Unit(shot % 2);
}

survey::Point at_one_place(int /*shot*/, int /*count*/) {
  return {100, 0, 0};
}

survey::Picks picks_of(const GrowingSurvey& plan, int shots, int levels) {
  survey::Picks picks;
  for (int level = 0; level < levels; ++level) {
    picks.receivers.emplace_back(0, 0, 1000 + plan.level_spacing * level);
  }
  core::Random random{1};
  for (int shot = 0; shot < shots; ++shot) {
    picks.sources.push_back(plan.position(shot, shots));
    const double delay = plan.statics * random.normal();
    for (int level = 0; level < levels; ++level) {
      const double time = (picks.receivers[level] - picks.sources.back()).norm() / 3000;
      picks.rows.push_back({shot, level, survey::Wave::p, time + delay + 5e-5 * random.normal()});
    }
  }
  return picks;
}

// A member of /proc/self/status.
double resident_bytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(key)) {
      return 1024 * std::stod(line.substr(key.size()));
    }
  }
  throw core::Error("the system does not report {}", key);
}

struct PickCost {
  double read_seconds;
  double matching;  // the time of reading with the gathers' positions, over that without
  double slope_seconds;
  double bytes;
};

PickCost cost_of_a_pick(const GrowingSurvey& plan, int shots, int levels) {
  const testing::Sandbox box;
  survey::Picks picks = picks_of(plan, shots, levels);
  io::write_picks(box.path("picks.csv"), picks);
  survey::GatherLayout layout;
  layout.sources = picks.sources;
  layout.receivers = picks.receivers;
  // Under other numbers, the shots must be found by their positions.
  for (int shot = 0; shot < shots && plan.position(0, 2) != plan.position(1, 2); ++shot) {
    layout.shot_numbers.push_back(shots + 1 + shot);
  }
  picks = {};
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // starts the peak afresh
  const double before = resident_bytes("VmRSS:");
  const double reading =
      testing::least_seconds(2, [&] { picks = io::read_picks(box.path("picks.csv"), layout); });
  const double unmatched =
      testing::least_seconds(2, [&] { io::read_picks(box.path("picks.csv")); });
  std::size_t rows = 0;
  const double sloping = testing::least_seconds(2, [&] {
    rows = measure_slownesses(picks, {.widens_span = true}, parallel::Communicator::self())
               .observations.size();
  });
  const double count = 1.0 * shots * levels;
  const PickCost cost{reading / count, reading / unmatched, sloping / count,
                      (resident_bytes("VmHWM:") - before) / count};
  fmt::print("{:<22}{:>7}{:>8}{:>8}{:>10.1f}{:>10.2f}{:>12.1f}{:>8.0f}\n", plan.name, shots, levels,
             rows, 1e6 * cost.read_seconds, cost.matching, 1e6 * cost.slope_seconds, cost.bytes);
  return cost;
}

void run_slowness_benchmark() {
  fmt::print("{:<22}{:>7}{:>8}{:>8}{:>10}{:>10}{:>12}{:>8}\n", "survey", "shots", "levels", "rows",
             "read, us", "matching", "slopes, us", "bytes");
  const std::vector<GrowingSurvey> plans = {{"fibre", 50, 2000, 1, 0, on_square},
                                            {"grid", 20'000, 5, 15, 0, on_square},
                                            {"grid with statics", 20'000, 5, 15, 3e-3, on_square},
                                            {"two lines", 20'000, 5, 15, 0, on_cross},
                                            {"one shot point", 20'000, 5, 15, 0, at_one_place}};
  double worst = 0;
  for (const GrowingSurvey& plan : plans) {
    const bool grows_down = plan.most_levels > plan.most_shots;
    const PickCost small = cost_of_a_pick(plan, plan.most_shots / (grows_down ? 1 : 10),
                                          plan.most_levels / (grows_down ? 10 : 1));
    const PickCost large = cost_of_a_pick(plan, plan.most_shots, plan.most_levels);
    worst =
        std::max({worst, large.matching / small.matching, large.read_seconds / small.read_seconds,
                  large.slope_seconds / small.slope_seconds, large.bytes / small.bytes});
  }
  fmt::print("Ten times the picks cost at most {:.2f} times as much for each\n", worst);
  if (worst > 2) {
    throw core::Error("the growth is not linear");
  }
}

}  // namespace
}  // namespace anisovsp::process

int main() {
  return anisovsp::testing::run_benchmark(anisovsp::process::run_slowness_benchmark);
}
