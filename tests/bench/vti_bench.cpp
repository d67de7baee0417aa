// The time that one core takes to fit a thousand levels of a walkaway with 61 shots and 1% noise.

#include <fmt/format.h>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "anisovsp/invert/vti.hpp"
#include "support/benchmark.hpp"

namespace anisovsp::invert {
namespace {

survey::Observations thousand_levels() {
  const elastic::Stiffness rock = elastic::from_thomsen({3, 1.5, 0.08, -0.14, 0.07});
  std::vector<elastic::Vector3> normals;
  for (int shot = -30; shot <= 30; ++shot) {
    normals.push_back(elastic::direction(2.0 * shot, 0));
  }
  core::Random random{1};
  survey::Observations rows;
  for (int level = 0; level < 1000; ++level) {
    for (survey::Observation row : plane_wave_rows(rock, normals, level)) {
      if (row.wave == survey::Wave::p) {
        add_noise(row, 1, 2, random);
        rows.push_back(row);
      }
    }
  }
  return rows;
}

void run_vti_benchmark() {
  const survey::Observations rows = thousand_levels();
  for (const VtiMethod method : {VtiMethod::slowness, VtiMethod::polarization, VtiMethod::weak}) {
    const VtiOptions options{method, {1, 2}, [](double) { return 1500; }};
    std::vector<VtiEstimate> profile;
    const double seconds = testing::least_seconds(3, [&] {
      profile =
          estimate_vti_profile(rows, levels_of(rows), options, parallel::Communicator::self());
    });
    fmt::print("{:<13}{} levels in {:.2f} s\n", vti_method_names[static_cast<std::size_t>(method)],
               profile.size(), seconds);
  }
}

}  // namespace
}  // namespace anisovsp::invert

int main() {
  return anisovsp::testing::run_benchmark(anisovsp::invert::run_vti_benchmark);
}
