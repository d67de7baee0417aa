#include "fractured_zones.hpp"

#include <Eigen/LU>

#include "layer_stack.hpp"
#include "setup/rocks.hpp"

namespace anisovsp::setup {

// Where sets overlap, their excess compliances add (Schoenberg and Sayers, 1995). Each is taken
// against the unbroken rock, so their order does not matter.
void cut_fractured_zones(const std::vector<core::Settings>& zones, survey::Layers& layers) {
  if (zones.empty()) {
    return;
  }
  for (const core::Settings& zone : zones) {
    if (zone.number("bottom") <= zone.number("top")) {
      zone.reject("bottom", "must lie below the top of the fractures");
    }
    cut_layers_at(layers, zone.number("top"));
    cut_layers_at(layers, zone.number("bottom"));
  }
  const survey::Layers hosts = layers;
  for (const core::Settings& zone : zones) {
    const std::size_t end = cut_layers_at(layers, zone.number("bottom"));
    for (std::size_t layer = cut_layers_at(layers, zone.number("top")); layer < end; ++layer) {
      const elastic::Stiffness& host = hosts[layer].rock.stiffness;
      const elastic::Matrix6 excess =
          read_fractured(host, zone).voigt().inverse() - host.voigt().inverse();
      elastic::Stiffness& broken = layers[layer].rock.stiffness;
      const elastic::Matrix6 compliance = broken.voigt().inverse() + excess;
      broken = elastic::Stiffness::from_voigt(compliance.inverse());
    }
  }
}

}  // namespace anisovsp::setup
