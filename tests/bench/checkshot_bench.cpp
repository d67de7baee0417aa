// How the time of a check shot grows with its levels, from picked gathers to speeds and Q.

#include <fmt/format.h>

#include "anisovsp/checkshot/analysis.hpp"
#include "anisovsp/core/error.hpp"
#include "support/benchmark.hpp"
#include "support/checkshots.hpp"

namespace anisovsp::checkshot {
namespace {

double seconds_for_checkshot(int levels) {
  core::Random random({1});
  const testing::BeddedEarth earth = testing::three_formations(random);
  const testing::SyntheticSurvey made = testing::bedded_gathers(
      earth, {{80, 0, 0}}, testing::leaning_levels(990.0 / (levels - 1)), 0.02, random);
  Data data{testing::bedded_picks(earth, made.layout.sources, made.layout.receivers, 1e-3, random),
            made.layout, made.gathers().read};
  for (survey::Pick& pick : data.picks.rows) {
    pick.time += testing::bed_delay;
    pick.frequency = testing::bed_frequency;
  }
  return testing::least_seconds(
      2, [&] { analyse(data, {.delay = testing::bed_delay}, parallel::Communicator::self()); });
}

void run_checkshot_benchmark() {
  const double few = seconds_for_checkshot(250);
  const double many = seconds_for_checkshot(2000);
  fmt::print("250 levels in {:.2f} s, 2000 in {:.2f} s: {:.1f} times as long\n", few, many,
             many / few);
  if (many > 8 * few) {
    throw core::Error("the time grows faster than the count of levels");
  }
}

}  // namespace
}  // namespace anisovsp::checkshot

int main() {
  return anisovsp::testing::run_benchmark(anisovsp::checkshot::run_checkshot_benchmark);
}
