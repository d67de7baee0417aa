#include "anisovsp/tomo/synthetic.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "general_tracer.hpp"

namespace anisovsp::tomo {
namespace {

constexpr double most_rays = 2e7;

bool has_vertical_axis(const survey::Layer& layer) {
  const elastic::Constants given = layer.rock.stiffness.constants();
  const elastic::Thomsen thomsen = elastic::to_thomsen(layer.rock.stiffness);
  return (elastic::from_thomsen(thomsen).constants() - given).norm() <= 1e-4 * given.norm();
}

// Without those that have no thickness, such as the last slice of a gradient.
survey::Layers traced_layers(const survey::Layers& layers) {
  if (!survey::is_flat(layers)) {
    throw core::InputError("a layer dips, and rays need flat layers");
  }
  survey::Layers traced;
  for (const survey::Layer& layer : layers) {
    if (traced.size() > 1 && traced.back().top == layer.top) {
      traced.pop_back();
    }
    traced.push_back(layer);
  }
  return traced;
}

// The search for rays in an image loses its way among very flat cells. So each run of thin layers
// is averaged into rows at least a quarter of a block high.
survey::Layers layers_for_blocks(const survey::Layers& layers, double block) {
  const double least_height = block / 4;
  const auto is_thin = [&](std::size_t layer) {
    return layer + 1 < layers.size() && layers[layer + 1].top - layers[layer].top < least_height;
  };
  survey::Layers rows = {layers.front()};
  for (std::size_t first = 1; first < layers.size();) {
    survey::Layers run = {layers[first]};
    std::size_t end = first + 1;
    while (is_thin(end) && layers[end].top - layers[first].top < least_height) {
      run.push_back(layers[end++]);
    }
    rows.push_back(layers[first]);
    if (run.size() > 1) {
      rows.back().rock = survey::average_between(run, layers[first].top, layers[end].top);
    }
    first = end;
  }
  return rows;
}

std::string where_no_vertical_axis(const survey::Layers& layers) {
  const auto layer = std::ranges::find_if_not(layers, has_vertical_axis);
  return fmt::format(
      "the rock {} is not TI with a vertical axis",
      layer == layers.begin() ? "at the top" : fmt::format("below {:g} m", layer->top));
}

// The top and the bottom of each layer that carries no S wave.
std::vector<std::pair<double, double>> fluid_depths(const survey::Layers& layers) {
  std::vector<std::pair<double, double>> fluids;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    if (survey::is_fluid(layers[layer].rock)) {
      fluids.emplace_back(layer == 0 ? -HUGE_VAL : layers[layer].top,
                          layer + 1 == layers.size() ? HUGE_VAL : layers[layer + 1].top);
    }
  }
  return fluids;
}

survey::Traveltimes general_p_times(const Synthetic& study, survey::Traveltimes rays,
                                    const parallel::Communicator& ranks) {
  if (!study.anomalies.empty()) {
    throw core::InputError("{}, which anomalies need", where_no_vertical_axis(study.layers));
  }
  const auto is_p = [](const survey::Traveltime& ray) { return ray.wave == survey::TiWave::p; };
  if (!std::ranges::all_of(rays, is_p)) {
    throw core::InputError("{}, so its S waves are not SV and SH; give --waves P",
                           where_no_vertical_axis(study.layers));
  }
  const GeneralTracer tracer(traced_layers(study.layers), study.arrivals);
  std::vector<double> times(rays.size());
  for (Index ray = ranks.rank(); ray < std::ssize(rays); ray += ranks.size()) {
    times[ray] = tracer.time(rays[ray].source, rays[ray].receiver);
  }
  ranks.sum(times);
  for (std::size_t ray = 0; ray < rays.size(); ++ray) {
    rays[ray].time = times[ray];
  }
  return rays;
}

void add_anomaly(Model& model, const Anomaly& anomaly) {
  const Mesh& mesh = model.mesh;
  for (Index cell = 0; cell < mesh.cells(); ++cell) {
    const Index row = cell / mesh.columns();
    const Index column = cell % mesh.columns();
    const double x = mesh.distances[column] + mesh.width(column) / 2;
    const double z = mesh.depths[row] + mesh.height(row) / 2;
    const double share =
        std::exp(-std::pow((x - mesh.plane.distance(anomaly.center)) / anomaly.half_width, 2) -
                 std::pow((z - anomaly.center.z()) / anomaly.half_height, 2));
    model.rocks[cell].vp0 *= 1 + share * anomaly.vp / 100;
    model.rocks[cell].vs0 *= 1 + share * anomaly.vs / 100;
  }
}

}  // namespace

survey::Traveltimes rays_of(const Synthetic& study) {
  const auto count =
      static_cast<double>(study.waves.size() * study.sources.size() * study.receivers.size());
  if (count > most_rays) {
    throw core::InputError("{:.3g} rays are too many for the memory", count);
  }
  survey::Traveltimes rays;
  for (const survey::TiWave wave : study.waves) {
    for (const survey::Point& source : study.sources) {
      for (const survey::Point& receiver : study.receivers) {
        if ((source - receiver).norm() >= 1e-6) {
          rays.push_back({wave, source, receiver});
        }
      }
    }
  }
  if (rays.empty()) {
    throw core::InputError("there is no ray: no receiver lies apart from a source");
  }
  for (const std::pair<double, double>& fluid : fluid_depths(study.layers)) {
    std::erase_if(rays, [&](const survey::Traveltime& ray) {
      const auto [upper, lower] = std::minmax({ray.source.z(), ray.receiver.z()});
      return ray.wave != survey::TiWave::p && upper < fluid.second && lower >= fluid.first;
    });
  }
  if (rays.empty()) {
    throw core::InputError("there is no ray: each would cross water, which carries no S waves");
  }
  return rays;
}

Model model_of(const Synthetic& study, const survey::Traveltimes& rays) {
  if (!std::ranges::all_of(study.layers, has_vertical_axis)) {
    throw core::InputError("{}", where_no_vertical_axis(study.layers));
  }
  survey::Layers traced = traced_layers(study.layers);
  if (!study.anomalies.empty()) {
    traced = layers_for_blocks(traced, study.block);
  }
  MeshOptions options;
  std::vector<elastic::Thomsen> layers;
  for (const survey::Layer& layer : traced) {
    options.tops.push_back(layer.top);
    layers.push_back(elastic::to_thomsen(layer.rock.stiffness));
  }
  if (!std::isfinite(options.tops.front())) {
    options.tops.front() = options.tops.size() > 1 ? options.tops[1] - 1 : 0;
  }
  if (!study.anomalies.empty()) {
    options.width = study.block;
  }
  Model model{make_mesh(rays, options), {}};
  for (Index row = 0; row < model.mesh.rows(); ++row) {
    const auto below =
        std::upper_bound(options.tops.begin() + 1, options.tops.end(), model.mesh.depths[row]);
    model.rocks.insert(model.rocks.end(), model.mesh.columns(),
                       layers[below - options.tops.begin() - 1]);
  }
  for (const Anomaly& anomaly : study.anomalies) {
    add_anomaly(model, anomaly);
  }
  return model;
}

survey::Traveltimes synthesise(const Synthetic& study, const parallel::Communicator& ranks) {
  const survey::Traveltimes rays = rays_of(study);
  survey::Traveltimes times = std::ranges::all_of(study.layers, has_vertical_axis)
                                  ? predict(model_of(study, rays), rays, study.arrivals, ranks)
                                  : general_p_times(study, rays, ranks);
  if (study.noise > 0) {
    core::Random random{study.seed, 0, 0};
    for (survey::Traveltime& pick : times) {
      pick.time += study.noise * random.normal();
      pick.error = study.noise;
    }
  }
  return times;
}

}  // namespace anisovsp::tomo
