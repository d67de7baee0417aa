#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "io/readers.hpp"
#include "measured_media.hpp"

namespace anisovsp::setup {
namespace {

// The rocks of a results file, by their place in its arrays.
class EstimatedRocks {
 public:
  explicit EstimatedRocks(const core::Settings& medium)
      : medium_(medium), results_(io::read_results(io::source_of(medium, "results"))) {
    if (results_.kind != "stiffness" && results_.kind != "vti" && results_.kind != "tomography") {
      medium.reject("results",
                    fmt::format("holds {}, not the result of invert, vti or tomo", results_.kind));
    }
  }

  const survey::Results& results() const { return results_; }

  // Nothing, where the data gave nothing.
  std::optional<survey::Rock> at(std::size_t cell, double depth) const {
    const bool is_general = results_.kind == "stiffness";
    if (std::isnan(results_.at(is_general ? "stop" : "vp0").values[cell])) {
      return std::nullopt;
    }
    const elastic::Stiffness stiffness = is_general ? general(cell, depth) : ti(cell, depth);
    if (!stiffness.is_positive_definite()) {
      medium_.reject("results",
                     fmt::format("the stiffness at {:g} m is not positive definite", depth));
    }
    const survey::Array* density = medium_.has("density") ? nullptr : results_.find("density");
    return survey::Rock{density != nullptr ? density->values[cell] : medium_.number("density"),
                        stiffness, medium_.optional_number("qp").value_or(HUGE_VAL),
                        medium_.optional_number("qs").value_or(HUGE_VAL)};
  }

 private:
  double seen(const std::string& name, std::size_t cell, double depth) const {
    const double value = results_.at(name).values[cell];
    if (std::isnan(value)) {
      medium_.reject("results", fmt::format("the data did not determine {} at {:g} m; hold the fit "
                                            "to a symmetry or a value, so that it is known",
                                            name, depth));
    }
    return value;
  }

  double or_zero(const std::string& name, std::size_t cell) const {
    const survey::Array* array = results_.find(name);
    return array == nullptr || std::isnan(array->values[cell]) ? 0 : array->values[cell];
  }

  elastic::Stiffness general(std::size_t cell, double depth) const {
    elastic::Constants constants;
    for (int index = 0; index < elastic::constant_count; ++index) {
      constants[index] = seen(elastic::constant_names()[index], cell, depth);
    }
    return elastic::Stiffness::from_constants(constants);
  }

  // Without SH waves gamma is not known, and is taken as 0: P and SV do not feel it.
  elastic::Stiffness ti(std::size_t cell, double depth) const {
    return elastic::from_thomsen({seen("vp0", cell, depth) / core::metres_per_km,
                                  seen("vs0", cell, depth) / core::metres_per_km,
                                  seen("epsilon", cell, depth), seen("delta", cell, depth),
                                  or_zero("gamma", cell)})
        .rotated(elastic::rotation(or_zero("tilt_azimuth", cell), or_zero("tilt", cell)));
  }

  const core::Settings& medium_;
  survey::Results results_;
};

survey::Layers estimated_layers(const EstimatedRocks& rocks) {
  const survey::Array& index = rocks.results().arrays.front();
  survey::Layers by_top;
  std::map<double, survey::Rock> by_depth;
  for (std::size_t level = 0; level < index.values.size(); ++level) {
    if (const auto rock = rocks.at(level, index.values[level])) {
      by_top.push_back({index.values[level], *rock});
      by_depth[index.values[level]] = *rock;
    }
  }
  return index.label.name == "top" ? by_top : survey::layers_around(by_depth);
}

// An image that does not change across its plane, and whose edges extend outward.
struct RockImage {
  std::vector<double> tops;
  Eigen::Vector2d origin;
  Eigen::Vector2d direction;
  double block_width;
  core::Index columns;
  std::vector<survey::Rock> blocks{};

  const survey::Rock& at(const elastic::Vector3& position) const {
    const auto row =
        std::upper_bound(tops.begin() + 1, tops.end(), position.z()) - tops.begin() - 1;
    const double column = std::floor(direction.dot(position.head<2>() - origin) / block_width);
    return blocks[row * columns + std::clamp<core::Index>(std::lround(column), 0, columns - 1)];
  }
};

RockImage estimated_image(const EstimatedRocks& rocks, const core::Settings& medium) {
  const survey::Results& results = rocks.results();
  const auto number = [&](const char* name) { return results.at(name).values.front(); };
  RockImage image{results.at("top").values,
                  {number("origin_x"), number("origin_y")},
                  elastic::direction(90, number("azimuth")).head<2>(),
                  2 * number("distance"),
                  std::ssize(results.at("distance").values)};
  for (std::size_t cell = 0; cell < image.tops.size() * image.columns; ++cell) {
    const double top = image.tops[cell / image.columns];
    const auto rock = rocks.at(cell, top);
    if (!rock) {
      medium.reject("results", fmt::format("a block at {:g} m has no P speed", top));
    }
    image.blocks.push_back(*rock);
  }
  return image;
}

survey::GriddedMedium image_on_grid(RockImage image, const core::Settings& grid) {
  const elastic::Vector3 origin(grid.numbers("origin").data());
  const double spacing = grid.number("spacing");
  survey::GriddedMedium medium{.name = grid.place()};
  std::ranges::copy(grid.integers("size"), medium.size.begin());
  medium.read = [=, image = std::move(image)](const std::array<core::Range, 3>& box) {
    std::vector<survey::Rock> rocks;
    for (core::Index x = box[0].begin; x < box[0].end; ++x) {
      for (core::Index y = box[1].begin; y < box[1].end; ++y) {
        for (core::Index z = box[2].begin; z < box[2].end; ++z) {
          const Eigen::Vector3<core::Index> node(x, y, z);
          rocks.push_back(image.at(origin + spacing * node.cast<double>()));
        }
      }
    }
    return rocks;
  };
  return medium;
}

}  // namespace

survey::Medium read_estimated_medium(const core::Settings& medium, const core::Settings& grid) {
  const EstimatedRocks rocks(medium);
  if (rocks.results().find("distance") != nullptr) {
    return image_on_grid(estimated_image(rocks, medium), grid);
  }
  survey::Layers layers = estimated_layers(rocks);
  if (layers.empty()) {
    medium.reject("results", "no level has a rock");
  }
  layers.front().top = -HUGE_VAL;
  return layers;
}

}  // namespace anisovsp::setup
