#pragma once

#include <array>

#include "float_array.hpp"
#include "storage.hpp"
#include "wave/medium/coefficients.hpp"
#include "wave/medium/zones.hpp"

namespace anisovsp::wave {

/// All that the kernels of one rank read and write.
struct Block {
  Storage storage;
  bool is_triclinic;
  bool has_free_surface;
  Zones zones;
  Coefficients coefficients{};
  std::array<FloatArray, 3> velocity{};
  std::array<FloatArray, 6> stress{};  ///< in Voigt order
  /// What the supergrid will take from each velocity. It is found with the stresses, while no
  /// velocity changes.
  std::array<FloatArray, 3> dissipation{};
  CellTable memory{};  ///< the memory variables of attenuation

  Index mechanisms() const { return std::ssize(coefficients.memory_terms); }
  bool holds_free_surface() const { return has_free_surface && storage.owned[z_axis].begin == 0; }
  /// Gives every field anew, as zeros.
  void allocate_fields();
};

}  // namespace anisovsp::wave
