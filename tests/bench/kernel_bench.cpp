// Million cell updates a second of the modelling kernels on 200^3 cells, beside the rate that one
// pass over their arrays would give at this machine's memory bandwidth, measured in the same run.
// Each rock is timed without and with attenuation.

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "support/benchmark.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "wave/stepping/propagator.hpp"

namespace anisovsp::wave {
namespace {

constexpr Index physical_nodes = 160;
constexpr Index zone_nodes = 20;
constexpr double million_cells = 8;

double best_seconds(const parallel::Communicator& ranks, const std::function<void()>& work) {
  return testing::least_seconds(12, [&] {
    work();
    MPI_Barrier(ranks.handle());
  });
}

// Three reads to a write, much as the kernels have.
double bytes_per_second(const parallel::Communicator& ranks) {
  constexpr Index count = Index{1} << 24;
  std::array<FloatArray, 3> arrays;
  for (FloatArray& array : arrays) {
    array = FloatArray(count);
    std::fill_n(array.data(), count, 1.0F);
  }
  const double seconds = best_seconds(ranks, [&] {
    float* sum = arrays[0].data();
    const float* first = arrays[1].data();
    const float* second = arrays[2].data();
    for (Index index = 0; index < count; ++index) {
      sum[index] += first[index] * second[index];
    }
  });
  return 4.0 * sizeof(float) * count * ranks.size() / seconds;
}

Study cube_study(const survey::Medium& medium, Absorber absorber) {
  return {.medium = medium,
          .sources = {Point::Zero()},
          .receivers = {Point::Zero()},
          .wavelet = {.frequency = 10},
          .duration = 1,
          .spacing = 10,
          .size = Counts{physical_nodes, physical_nodes, physical_nodes},
          .absorber = absorber,
          .absorber_width = zone_nodes};
}

double cell_rate(const survey::Medium& medium, Absorber absorber,
                 const parallel::Communicator& ranks) {
  const Study study = cube_study(medium, absorber);
  Plan plan = make_plan(study, ranks);
  plan.threads = 1;
  Propagator propagator(study, plan, ranks);
  return million_cells /
         best_seconds(ranks, [&] { propagator.step(propagator.block().storage.grid); });
}

// A row of the table. An infinite Qs gives a lossless rock.
std::string rates_in(bool is_triclinic, double qs, double bandwidth,
                     const parallel::Communicator& ranks) {
  const auto stiffness = is_triclinic ? testing::triclinic_rock() : testing::orthorhombic_rock();
  const survey::Layers layers = {{0, {2300, stiffness, 1.5 * qs, qs}}};
  const auto rock_at = [qs, speckled = testing::speckled(stiffness, 2300)](const Counts& node) {
    const survey::Rock rock = speckled(node);
    return survey::Rock{rock.density, rock.stiffness, 1.5 * qs, qs};
  };
  const double gridded =
      cell_rate(testing::gridded_medium({physical_nodes, physical_nodes, physical_nodes}, rock_at),
                Absorber::cerjan, ranks);
  // Each field is read twice and written once, and each coefficient is read once. A memory variable
  // is read and written once.
  const Index mechanisms =
      make_plan(cube_study(layers, Absorber::cerjan), ranks).relaxation_mechanisms;
  const Index floats = 27 + 6 + node_entry_count(is_triclinic) +
                       2 * memory_entry_count(mechanisms) + loss_entry_count(mechanisms);
  const double bytes_per_cell = sizeof(float) * static_cast<double>(floats);
  const double with_cerjan = cell_rate(layers, Absorber::cerjan, ranks);
  const double with_supergrid = cell_rate(layers, Absorber::supergrid, ranks);
  const char* rock_name = is_triclinic ? "triclinic" : "orthorhombic";
  return fmt::format("{:<12}{:17.0f}{:15.0f}%{:16.0f}{:19.0f}",
                     mechanisms > 0 ? "  with Q" : rock_name, gridded,
                     100 * gridded * 1e6 * bytes_per_cell / bandwidth, with_cerjan, with_supergrid);
}

void run_kernel_benchmark() {
  const auto ranks = parallel::Communicator::world();
  const auto say = [&](const std::string& line) {
    if (ranks.is_root()) {
      fmt::print("{}\n", line);
    }
  };
  const double bandwidth = bytes_per_second(ranks);
  say(fmt::format("{} kernels, {} ranks, {:.1f} GB/s", chosen_kernels().name, ranks.size(),
                  bandwidth / 1e9));
  say("rock          gridded, Cerjan  share of limit  layers, Cerjan  layers, supergrid");
  for (const bool is_triclinic : {false, true}) {
    for (const double qs : {HUGE_VAL, 40.0}) {
      say(rates_in(is_triclinic, qs, bandwidth, ranks));
    }
  }
}

}  // namespace
}  // namespace anisovsp::wave

int main() {
  return anisovsp::testing::run_benchmark(anisovsp::wave::run_kernel_benchmark);
}
