#pragma once

#include <span>

#include "anisovsp/io/medium_file.hpp"

namespace anisovsp::io {

using NodeBox = std::array<core::Range, 3>;

/// One property of a gridded medium, wherever it is kept.
struct Cube {
  std::string name;   ///< one of `cube_names`
  std::string place;  ///< for messages
  std::string units;  ///< empty if not stated
  /// The values of a box of nodes, in the order x, y, z.
  std::function<void(const NodeBox&, std::span<float>)> read;
};

/// Throws an InputError unless the cubes describe rocks in one way, in units that are known.
survey::GriddedMedium medium_of_cubes(const std::string& name,
                                      const std::array<core::Index, 3>& size,
                                      std::vector<Cube> cubes);

}  // namespace anisovsp::io
