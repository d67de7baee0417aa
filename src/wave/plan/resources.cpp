#include "resources.hpp"

#include <fmt/ranges.h>
#include <omp.h>

#include <bit>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "anisovsp/core/error.hpp"
#include "medium_range.hpp"
#include "parallel/memory.hpp"
#include "shooting.hpp"
#include "timeline.hpp"
#include "wave/medium/coefficients.hpp"

namespace anisovsp::wave {
// sysconf may give the sum of several caches, of which a core can use only one.
Index cache_per_core() {
  const std::filesystem::path cache = "/sys/devices/system/cpu/cpu0/cache/index3";
  Index kibibytes = 0;
  std::ifstream(cache / "size") >> kibibytes;
  std::ifstream masks(cache / "shared_cpu_map");
  Index sharers = 0;
  for (std::uint32_t mask = 0; masks >> std::hex >> mask; masks.ignore()) {
    sharers += std::popcount(mask);
  }
  return sharers == 0 ? 0 : 1024 * kibibytes / sharers;
}

double block_bytes(const Study& study, const Plan& plan, const Decomposition& cut, int rank) {
  const Storage storage(cut.grid_size, cut.block_of(rank), plan.is_triclinic);
  Index floats = study.absorber == Absorber::supergrid ? 12 : 9;
  floats += memory_entry_count(plan.relaxation_mechanisms);
  if (varies_sideways(study.medium)) {
    floats +=
        6 + node_entry_count(plan.is_triclinic) + loss_entry_count(plan.relaxation_mechanisms);
  }
  return static_cast<double>(storage.size()) * static_cast<double>(floats) * sizeof(float);
}

// As if the busiest run's probes all lay in one block.
double record_bytes(const Study& study, const Plan& plan) {
  const ShootingScheme scheme(study, plan.shooting);
  const Timeline timeline(study.wavelet, plan.step, study.duration);
  std::size_t probes = 0;
  for (const Station& station : scheme.stations()) {
    probes = std::max(probes, scheme.probes(station).size());
  }
  constexpr double stencil_bytes = 1000;
  const double channel = stencil_bytes + sizeof(float) * static_cast<double>(timeline.records() +
                                                                             plan.gathers.samples);
  constexpr double resampler_bytes_per_sample = 1000;
  return static_cast<double>(probes * scheme.channels_per_probe()) * channel +
         resampler_bytes_per_sample * static_cast<double>(plan.gathers.samples);
}

int threads_per_rank(const parallel::Communicator& ranks) {
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / ranks.ranks_on_node();
  if (std::getenv("OMP_NUM_THREADS") != nullptr) {
    return omp_get_max_threads();
  }
  return std::clamp(share, 1, omp_get_max_threads());
}

void require_memory(const Study& study, const parallel::Communicator& ranks, Plan& plan) {
  const Decomposition cut{plan.grid.whole_size(), plan.blocks};
  const double grid = block_bytes(study, plan, cut, ranks.rank() % cut.rank_count());
  const double records = record_bytes(study, plan);
  const double on_node = ranks.ranks_on_node();
  const double needed = grid * on_node + records * std::ceil(on_node / cut.rank_count());
  ranks.together([&] {
    if (needed <= parallel::node_memory()) {
      return;
    }
    const std::string advice =
        grid > records ? fmt::format("the grid has {} nodes: widen grid.spacing or use more nodes",
                                     fmt::join(cut.grid_size, " x "))
                       : "shorten time.duration, or model fewer shots at once";
    const std::string shortage =
        fmt::format("needs {:.3g} GB of memory on a node that has {:.3g} GB; {}", needed / 1e9,
                    parallel::node_memory() / 1e9, advice);
    if (!study.is_for_other_nodes) {
      throw core::InputError("{}", shortage);
    }
    plan.warnings.push_back(shortage);
  });
  std::array total = {grid};
  ranks.sum(total);
  plan.bytes = total[0] + plan.groups * records;
}

}  // namespace anisovsp::wave
