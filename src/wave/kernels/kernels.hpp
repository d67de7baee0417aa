#pragma once

#include <string_view>
#include <vector>

#include "wave/stepping/block.hpp"
#include "workspace.hpp"

namespace anisovsp::wave {

/// Updates one tile. Along z a tile starts on a cache line, and a tile of stresses spans the block.
using Kernel = void (*)(const Block&, const Workspace&, const Box&);

/// The kernels of one instruction set.
struct Kernels {
  std::string_view name;
  Index lanes;
  Kernel velocities;
  Kernel orthorhombic_stresses;
  Kernel triclinic_stresses;
  Kernel relaxation;  ///< follows either of those two in lossy rock
};

/// Those that this processor can run, the fastest first.
const std::vector<Kernels>& available_kernels();

/// The fastest, unless the environment variable ANISOVSP_KERNELS names another.
const Kernels& chosen_kernels();

}  // namespace anisovsp::wave
