// Times `measure` with cleaning and without, and cleaning and picking as a survey grows.
#include <fmt/format.h>

#include "process/tiles.hpp"
#include "support/benchmark.hpp"
#include "support/program.hpp"
#include "support/raw_records.hpp"
#include "support/rocks.hpp"

namespace anisovsp::process {
namespace {

double seconds_to_measure(const testing::SyntheticSurvey& survey, bool cleans) {
  const testing::Sandbox box;
  survey.write(box.path("gathers.h5"));
  std::vector<std::string> words = {"measure", "gathers.h5"};
  if (!cleans) {
    words.emplace_back("--no-clean");
  }
  return testing::least_seconds(5, [&] { box.ask(words); });
}

void make_raw(testing::SyntheticSurvey& survey) {
  const double peak = testing::peak_of(survey);
  testing::add_drift(survey, peak, 2);
  testing::add_hum(survey, 0.3 * peak, 50, 0.05, 3);
}

// The peer is the same survey without faults and without cleaning.
void compare_cleaning(const std::string& label, testing::SyntheticSurvey survey) {
  survey.add_noise(0.005, 1);
  const double plain = seconds_to_measure(survey, false);
  const double sound = seconds_to_measure(survey, true);
  make_raw(survey);
  const double raw = seconds_to_measure(survey, true);
  fmt::print("{:<28}{:.3f} s; cleaning adds {:.0f}% to sound records and {:.0f}% to raw ones\n",
             label, plain, 100 * (sound / plain - 1), 100 * (raw / plain - 1));
}

// One raw shot, repeated so that no survey need be held in memory.
void time_repeated_shot(int shots, int levels) {
  testing::SyntheticSurvey one({{{0, 0, 0}}, {}, {2}, 0, 0.001, 800});
  for (int level = 0; level < levels; ++level) {
    one.layout.receivers.emplace_back(0, 0, 300 + 1200.0 * level / levels);
  }
  one = testing::SyntheticSurvey(one.layout);
  one.add([](const Point& receiver, double time) -> Matrix3 {
    const double motion = testing::causal_pulse(time - testing::two_layer_time(receiver.z()));
    return Vector3(0, 0, motion).asDiagonal();
  });
  one.add_noise(0.01, 1);
  make_raw(one);
  Gathers many = one.gathers();
  many.layout.sources.resize(shots, Point::Zero());
  many.read = [&](const TraceSelection& box) {
    Traces traces(box, one.layout.samples);
    for_each_trace(box, [&](Index shot, auto... place) {
      std::ranges::copy(one.traces.trace(0, place...), traces.trace(shot, place...).begin());
    });
    return traces;
  };
  const auto self = parallel::Communicator::self();
  const double seconds = testing::least_seconds(
      1, [&] { pick_arrivals(Cleaner(many, {}, self).gathers(), {}, self); });
  fmt::print("{:>6} shots by {:>4} levels: {:.0f} microseconds for each\n", shots, levels,
             1e6 * seconds / shots / levels);
}

void run_cleaning_benchmark() {
  const elastic::Stiffness rock = testing::orthorhombic_rock();
  const std::vector<Point> levels = testing::well_levels(600, 8);
  compare_cleaning("Nine components", {rock, 25, testing::shot_grid(35, 400), levels});
  compare_cleaning("A vertical force", {rock, 25, testing::shot_grid(35, 400), levels, {2}});
  compare_cleaning("One shot into 100 levels", testing::causal_vsp(100));
  for (const auto& [shots, count] : {std::pair(10, 200), {10, 2000}, {2000, 8}, {20000, 8}}) {
    time_repeated_shot(shots, count);
  }
}

}  // namespace
}  // namespace anisovsp::process

int main() {
  anisovsp::testing::prepare_environment();
  return anisovsp::testing::run_benchmark(anisovsp::process::run_cleaning_benchmark);
}
