#pragma once

#include <array>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::survey {

struct Rock {
  double density = 0;  ///< kg/m^3
  elastic::Stiffness stiffness{};
};

struct Layer {
  double top = 0;  ///< m
  Rock rock{};
};

/// Flat layers from the top down. The first also extends upward.
using Layers = std::vector<Layer>;

/// A rock at every node of the physical grid, fetched in parts so that no rank holds it all.
struct GriddedMedium {
  std::string name{};  ///< for messages
  std::array<core::Index, 3> size{};
  /// The rocks of a box of nodes, in the order x, y, z.
  std::function<std::vector<Rock>(const std::array<core::Range, 3>&)> read{};
};

using Medium = std::variant<Layers, GriddedMedium>;

}  // namespace anisovsp::survey
