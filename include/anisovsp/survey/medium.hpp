#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::survey {

struct Rock {
  double density = 0;  ///< kg/m^3
  elastic::Stiffness stiffness{};
  /// The quality factors of P and S waves, the same at every frequency. Infinity means no loss.
  double qp = HUGE_VAL;
  double qs = HUGE_VAL;
};

/// A fluid keeps a trace of rigidity, too little to carry a wave anywhere, so that it can be
/// averaged like any rock. The speed is in m/s.
Rock fluid(double speed, double density);
bool is_fluid(const Rock& rock);

struct Layer {
  double top = 0;  ///< m, below x = y = 0
  Rock rock{};
  /// How many metres the top falls for each metre north, and east.
  std::array<double, 2> slope{};

  double top_at(double x, double y) const { return top + slope[0] * x + slope[1] * y; }
  /// The unit vector across the top, pointing down.
  elastic::Vector3 normal() const;
};

/// From the top down. The first also extends upward. Where tops cross, the later layer wins.
using Layers = std::vector<Layer>;

/// Flat layers that meet midway between the depths of some rocks.
Layers layers_around(const std::map<double, Rock>& rocks);

bool is_flat(const Layers& layers);
const Rock& rock_at(const Layers& layers, const elastic::Vector3& position);

/// How many metres of a flat layer lie between two depths.
double thickness_between(const Layers& layers, std::size_t layer, double top, double bottom);

/// The one rock that long waves cannot tell from the flat layers between two depths (Schoenberg and
/// Muir, 1989). Its Qp and Qs give vertical waves the loss that the layers give them.
Rock average_between(const Layers& layers, double top, double bottom);

/// Flat layers with each run of thin ones replaced by its average, at least `thickness` thick.
Layers blocked(const Layers& layers, double thickness);

/// A rock at every node of the physical grid, fetched in parts so that no rank holds it all.
struct GriddedMedium {
  std::string name{};  ///< for messages
  std::array<core::Index, 3> size{};
  /// The rocks of a box of nodes, in the order x, y, z.
  std::function<std::vector<Rock>(const std::array<core::Range, 3>&)> read{};
};

using Medium = std::variant<Layers, GriddedMedium>;

}  // namespace anisovsp::survey
