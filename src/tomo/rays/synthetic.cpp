#include "anisovsp/tomo/synthetic.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"

namespace anisovsp::tomo {
namespace {

constexpr double most_rays = 2e7;

elastic::Thomsen thomsen_of(const survey::Layer& layer, std::size_t index) {
  const elastic::Constants given = layer.rock.stiffness.constants();
  const elastic::Thomsen thomsen = elastic::to_thomsen(layer.rock.stiffness);
  const double misfit = (elastic::from_thomsen(thomsen).constants() - given).norm();
  if (std::isnan(misfit) || misfit > 1e-4 * given.norm()) {
    throw core::InputError("layer {} is not TI with a vertical axis", index + 1);
  }
  return thomsen;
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
  return rays;
}

Model model_of(const Synthetic& study, const survey::Traveltimes& rays) {
  MeshOptions options;
  std::vector<elastic::Thomsen> layers;
  for (const survey::Layer& layer : study.layers) {
    options.tops.push_back(layer.top);
    layers.push_back(thomsen_of(layer, layers.size()));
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
  survey::Traveltimes times = predict(model_of(study, rays), rays, study.arrivals, ranks);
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
