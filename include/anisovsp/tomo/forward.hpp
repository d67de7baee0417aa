#pragma once

#include <cstdint>
#include <vector>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/tomo/mesh.hpp"

namespace anisovsp::tomo {

enum class Arrivals : std::uint8_t {
  first,   ///< head waves included
  direct,  ///< the ray that never turns between going up and going down
};

/// A rock with a vertical axis for each cell; speeds are in km/s.
struct Model {
  Mesh mesh;
  std::vector<elastic::Thomsen> rocks;
};

/// The same rays with the model's times. Where SV has three arrivals, layers give the earliest and
/// an image the latest. Collective.
survey::Traveltimes predict(const Model& model, const survey::Traveltimes& rays, Arrivals arrivals,
                            const parallel::Communicator& ranks);

}  // namespace anisovsp::tomo
