// The azimuthal velocity spectrum against the direct sum of its defining equation, in the same run,
// on 100 levels, 2500 samples, 200 speeds and 180 azimuths. It fails unless the spectrum is the
// same and at least 20 times as fast. Under mpirun, it also times whole profiles on all the ranks.

#include <fmt/format.h>

#include "anisovsp/parallel/session.hpp"
#include "split/windows/semblance.hpp"
#include "support/benchmark.hpp"
#include "support/splitting.hpp"

namespace anisovsp::split {
namespace {

bool beats_direct_sum(const testing::Vsp& vsp) {
  const Record record = Array(vsp.layout, vsp.reader(), {}).read({0, 100}).front();
  const std::vector<double> speeds = testing::even_depths(1000, 10, 200);
  const std::vector<double> azimuths = testing::even_depths(0, 1, 180);
  constexpr Index hop = 15;
  Eigen::MatrixXd ours;
  Eigen::MatrixXd direct;
  const double our_time =
      testing::least_seconds(1, [&] { ours = azimuthal_spectrum(record, speeds, azimuths, hop); });
  const double direct_time = testing::least_seconds(
      1, [&] { direct = testing::direct_spectrum(record, speeds, azimuths, hop); });
  const double difference = (ours.array() / direct.array() - 1).abs().maxCoeff();
  fmt::print(
      "direct sum {:.2f} s, ours {:.3f} s: {:.0f} times as fast; largest relative difference "
      "{:.1e}\n",
      direct_time, our_time, direct_time / our_time, difference);
  return direct_time >= 20 * our_time && difference < 1e-4;
}

void time_profiles(const testing::Vsp& vsp, const parallel::Communicator& ranks) {
  for (const Method method : {Method::fit, Method::spectrum}) {
    const Options options{.method = method, .step = 20};
    Profile profile;
    const double together = testing::least_seconds(
        1, [&] { profile = analyse(vsp.layout, vsp.reader(), options, ranks); });
    ranks.on_root([&] {
      fmt::print("{}, {} windows: {:.2f} s on {} ranks, {:.2f} s on one\n",
                 method == Method::fit ? "fit" : "spectrum", profile.windows.size(), together,
                 ranks.size(), testing::least_seconds(1, [&] { vsp.analyse(options); }));
    });
  }
}

}  // namespace
}  // namespace anisovsp::split

int main() try {
  using namespace anisovsp;
  const parallel::Session session;
  const auto ranks = parallel::Communicator::world();
  const testing::Vsp vsp(testing::even_depths(1000, 10, 100), 2500,
                         split::RandomEvents{.noise = 0.5});
  split::time_profiles(vsp, ranks);
  return !ranks.is_root() || split::beats_direct_sum(vsp) ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
