#include "layers.hpp"

#include "anisovsp/core/units.hpp"
#include "rocks.hpp"

namespace anisovsp::setup {
namespace {

std::array<double, 2> read_layer_slope(const core::Settings& table) {
  if (!table.has("dip")) {
    if (table.has("dip_azimuth")) {
      table.reject("dip_azimuth", "needs a dip");
    }
    return {};
  }
  const double fall = std::tan(core::radians(table.number("dip")));
  const double azimuth = core::radians(table.number("dip_azimuth"));
  return {fall * std::cos(azimuth), fall * std::sin(azimuth)};
}

// Slices so thin that a cell's average does not show their steps.
void add_gradient_slices(const core::Settings& table, const survey::Layer& layer, double bottom,
                         survey::Layers& layers) {
  constexpr double largest_step = 0.002;
  const double thickness = bottom - layer.top;
  const double speed = core::metres_per_km * std::sqrt(layer.rock.stiffness.voigt()(2, 2));
  const auto growth = [&](const char* key, double at_top) {
    const double share = table.optional_number(key).value_or(0) * thickness / at_top;
    if (share < -0.9 || share > 20) {
      table.reject(
          key, fmt::format("takes {:g} to {:g} by {:g} m", at_top, at_top * (1 + share), bottom));
    }
    return share;
  };
  const double faster = growth("gradient", speed);
  const double denser = growth("density_gradient", layer.rock.density);
  const double slices =
      std::ceil(std::max({std::abs(faster), std::abs(denser), largest_step}) / largest_step);
  for (int slice = 0; slice <= slices; ++slice) {
    const double middle = std::min(1.0, (slice + 0.5) / slices);
    const auto stiffness = elastic::Stiffness::from_voigt(std::pow(1 + faster * middle, 2) *
                                                          layer.rock.stiffness.voigt());
    layers.push_back(
        {layer.top + thickness * slice / slices,
         {layer.rock.density * (1 + denser * middle), stiffness, layer.rock.qp, layer.rock.qs},
         layer.slope});
  }
  layers.back().top = bottom;
}

double gradient_bottom(const core::Settings& table, double top, std::optional<double> next_top) {
  const double bottom = next_top && !table.has("bottom") ? *next_top : table.number("bottom");
  if (table.has("bottom") && (bottom <= top || bottom > next_top.value_or(bottom))) {
    table.reject("bottom",
                 "must lie below the layer's top, and not below the next one or the top of a log");
  }
  return bottom;
}

}  // namespace

Option layer_section() {
  std::vector<Option> members = {
      Option(Kind::number, "top",
             "Depth of the top below x = y = 0; the first layer also extends upward")
          .unit("m"),
      Option(Kind::number, "dip", "Of the top; it does not turn the rock")
          .unit("degrees")
          .at_least(0)
          .at_most(89),
      Option(Kind::number, "dip_azimuth", "Where the top falls towards").unit("degrees"),
      Option(Kind::number, "gradient",
             "How fast sqrt(c33) grows below the top; all speeds grow in step")
          .unit("m/s per m"),
      Option(Kind::number, "density_gradient", "How fast the density grows below the top")
          .unit("kg/m^3 per m"),
      Option(Kind::number, "bottom", "Where the gradients end; by default at the next top")
          .unit("m"),
      Option(Kind::number, "qp", "Quality factor of P waves; by default there is no loss").above(0),
      Option(Kind::number, "qs", "Quality factor of S waves; by default there is no loss")
          .above(0)};
  std::ranges::move(rock_options(), std::back_inserter(members));
  return Option(Kind::tables, "layer", "Layers from the top down; where tops cross, the later wins")
      .with(members);
}

survey::Layers read_layers(const std::vector<core::Settings>& tables, std::optional<double> base) {
  survey::Layers layers;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    const core::Settings& table = tables[index];
    const bool has_gradient = table.has("gradient") || table.has("density_gradient");
    const double top = index == 0 && !has_gradient
                           ? table.optional_number("top").value_or(-HUGE_VAL)
                           : table.number("top");
    const std::optional next_top =
        index + 1 < tables.size() ? std::optional(tables[index + 1].number("top")) : base;
    if (next_top && *next_top <= top) {
      tables[index + 1].reject(
          "top", fmt::format("must be below the layer before, whose top is at {:g} m", top));
    }
    const survey::Rock rock{table.number("density"), read_rock(table),
                            table.optional_number("qp").value_or(HUGE_VAL),
                            table.optional_number("qs").value_or(HUGE_VAL)};
    const survey::Layer layer{top, rock, read_layer_slope(table)};
    if (has_gradient) {
      add_gradient_slices(table, layer, gradient_bottom(table, top, next_top), layers);
    } else if (table.has("bottom")) {
      table.reject("bottom", "needs a gradient; a layer ends at the next top");
    } else {
      layers.push_back(layer);
    }
  }
  return layers;
}

}  // namespace anisovsp::setup
