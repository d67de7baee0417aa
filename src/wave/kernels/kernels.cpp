#include "kernels.hpp"

#include "plain_sweeps.hpp"
#include "relaxation_sweep.hpp"
#include "triclinic_sweep.hpp"

namespace anisovsp::wave {
namespace {

// Each of these compiles a sweep, with all that it inlines, for its own instruction set.
struct Portable {
  using Floats = Floats4;
  template <typename Sweep>
  static void run(const Tile& tile) {
    Sweep::run(tile);
  }
};

#ifdef __x86_64__
struct Avx2 {
  using Floats = Floats8;
  template <typename Sweep>
  [[gnu::target("avx2,fma")]] static void run(const Tile& tile) {
    Sweep::run(tile);
  }
};

struct Avx512 {
  using Floats = Floats16;
  template <typename Sweep>
  [[gnu::target("avx512f,avx512bw,avx512vl,fma")]] static void run(const Tile& tile) {
    Sweep::run(tile);
  }
};
#endif

template <typename Set, template <typename> typename Sweep>
void kernel(const Block& block, const Workspace& workspace, const Box& cells) {
  const Tile tile{block, workspace, cells};
  if (block.zones.is_stretched) {
    Set::template run<Sweep<Variant<typename Set::Floats, true>>>(tile);
  } else {
    Set::template run<Sweep<Variant<typename Set::Floats, false>>>(tile);
  }
}

template <typename Set>
Kernels kernels_of(std::string_view name) {
  return {name,
          lanes_of<typename Set::Floats>,
          kernel<Set, VelocitySweep>,
          kernel<Set, OrthorhombicSweep>,
          kernel<Set, TriclinicSweep>,
          kernel<Set, RelaxationSweep>};
}

std::vector<Kernels> detect_kernels() {
  std::vector<Kernels> found;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
    found.push_back(kernels_of<Avx512>("avx512"));
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    found.push_back(kernels_of<Avx2>("avx2"));
  }
#endif
  found.push_back(kernels_of<Portable>("portable"));
  return found;
}

}  // namespace

const std::vector<Kernels>& available_kernels() {
  static const std::vector<Kernels> all = detect_kernels();
  return all;
}

}  // namespace anisovsp::wave
