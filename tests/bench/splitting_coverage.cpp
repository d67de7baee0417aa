// How often the truth lies within one and within 1.96 of the sigmas that `split` states, and how
// often it finds splitting where there is none, on synthetic records. The argument is the number of
// draws.

#include <fmt/format.h>

#include <map>

#include "anisovsp/core/random.hpp"
#include "anisovsp/parallel/session.hpp"
#include "support/splitting.hpp"

namespace anisovsp::split {
namespace {

using testing::even_depths;
using testing::Vsp;
using Maker = std::function<Vsp(std::uint64_t seed, const SplittingLayer&)>;

class Tally {
 public:
  void add(const Measured& found, double truth, double period = 1e9) {
    const double error = std::abs(std::remainder(found.value - truth, period));
    if (std::isfinite(error + found.sigma)) {
      sums_ += Eigen::Array4d(1, error * error, error <= found.sigma ? 1 : 0,
                              error <= 1.96 * found.sigma ? 1 : 0);
    }
  }
  void print(const std::string& quantity) const {
    if (sums_[0] > 0) {
      fmt::print("  {:12} rms error {:<9.2g} within 1 sigma {:3.0f}%, within 1.96 {:3.0f}%\n",
                 quantity, std::sqrt(sums_[1] / sums_[0]), 100 * sums_[2] / sums_[0],
                 100 * sums_[3] / sums_[0]);
    }
  }

 private:
  Eigen::Array4d sums_ = Eigen::Array4d::Zero();
};

// The middle window of each draw counts, so that all are independent.
void measure(const std::string& title, Method method, const Maker& make, std::uint64_t draws) {
  const Options options{.method = method, .speeds = {900, 2500}, .speed_count = 170};
  std::map<std::string, Tally> tallies;
  std::array<int, 2> called_split{};
  for (std::uint64_t seed = 0; seed < draws; ++seed) {
    const double azimuth = core::Random({seed}).uniform(25, 65);
    const auto middle = [&](double slow) {
      const Profile profile = make(seed, {0, 1500, slow, azimuth}).analyse(options);
      return profile.windows[profile.windows.size() / 2];
    };
    const Window found = middle(1350);
    called_split[0] += found.is_null() ? 0 : 1;
    called_split[1] += middle(1500).is_null() ? 0 : 1;
    if (!found.is_null()) {
      tallies["speeds m/s"].add(found.fast_velocity, 1500);
      tallies["speeds m/s"].add(found.slow_velocity, 1350);
      tallies["splitting %"].add(found.splitting, 10);
      tallies["azimuth"].add(found.fast_azimuth, azimuth, 180);
      tallies["delay s"].add(found.delay, found.depth / 1350 - found.depth / 1500);
    }
  }
  fmt::print("{}: of {} draws, {} called split, and {} in isotropic rock\n", title, draws,
             called_split[0], called_split[1]);
  for (const auto& [quantity, tally] : tallies) {
    tally.print(quantity);
  }
}

Maker many_events(double noise, bool is_white) {
  return [=](std::uint64_t seed, const SplittingLayer& layer) {
    Vsp vsp(even_depths(1000, 10, 21), 1400, RandomEvents{.layers = {layer}, .seed = seed});
    vsp.add_noise(noise * vsp.horizontal_rms(), seed, is_white);
    return vsp;
  };
}

// Each tool is turned by a random angle of 10 degrees rms.
Vsp ill_set_tools(std::uint64_t seed, const SplittingLayer& layer) {
  Vsp vsp = many_events(0.5, true)(seed, layer);
  core::Random random({seed, 3});
  for (Index level = 0; level < std::ssize(vsp.layout.receivers); ++level) {
    const Eigen::Vector3f turn = testing::towards(10 * random.normal()).cast<float>();
    const std::span<float> n = vsp.traces.trace(0, 0, level, north);
    const std::span<float> e = vsp.traces.trace(0, 0, level, east);
    for (std::size_t at = 0; at < n.size(); ++at) {
      std::tie(n[at], e[at]) =
          std::pair(turn.x() * n[at] - turn.y() * e[at], turn.y() * n[at] + turn.x() * e[at]);
    }
  }
  return vsp;
}

Vsp one_event(std::uint64_t seed, const SplittingLayer& layer) {
  Vsp vsp = testing::two_source_vsp(even_depths(120, 20, 7), 200, {layer});
  vsp.add_noise(0.03, seed, false);
  return vsp;
}

}  // namespace
}  // namespace anisovsp::split

int main(int count, char** arguments) try {
  using namespace anisovsp::split;
  const anisovsp::parallel::Session session;
  const std::uint64_t draws = count > 1 ? std::stoul(arguments[1]) : 200;
  measure("fit, white noise of 0.5", Method::fit, many_events(0.5, true), draws);
  measure("fit, noise of 1 in the signal's band", Method::fit, many_events(1, false), draws);
  measure("fit, tools 10 degrees out", Method::fit, ill_set_tools, draws);
  measure("spectrum, white noise of 0.5", Method::spectrum, many_events(0.5, true), draws);
  measure("eigenvalue", Method::eigenvalue, one_event, draws);
  measure("correlation", Method::correlation, one_event, draws);
  measure("alford", Method::alford, one_event, draws);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
