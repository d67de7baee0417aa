#include "anisovsp/tomo/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/directions.hpp"
#include "anisovsp/core/error.hpp"

namespace anisovsp::tomo {
namespace {

constexpr double most_cells = 2e5;
constexpr double most_layers = 2000;

Index interval_at(const std::vector<double>& edges, double value) {
  return std::upper_bound(edges.begin() + 1, edges.end() - 1, value) - (edges.begin() + 1);
}

template <typename Coordinate>
std::pair<double, double> extent_of(const survey::Traveltimes& times, Coordinate coordinate) {
  std::pair extent{HUGE_VAL, -HUGE_VAL};
  for (const survey::Traveltime& ray : times) {
    const double from = coordinate(ray.source);
    const double to = coordinate(ray.receiver);
    extent = {std::min({extent.first, from, to}), std::max({extent.second, from, to})};
  }
  return extent;
}

// Along the long axis of the sensors on a map, pointing from the sources to the receivers.
Plane best_plane(const survey::Traveltimes& times) {
  Eigen::Vector2d mean = Eigen::Vector2d::Zero();
  Eigen::Vector2d travel = Eigen::Vector2d::Zero();
  for (const survey::Traveltime& ray : times) {
    mean += (ray.source + ray.receiver).head<2>() / (2.0 * static_cast<double>(times.size()));
    travel += (ray.receiver - ray.source).head<2>();
  }
  Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
  for (const survey::Traveltime& ray : times) {
    for (const survey::Point& point : {ray.source, ray.receiver}) {
      const Eigen::Vector2d arm = point.head<2>() - mean;
      spread += arm * arm.transpose();
    }
  }
  const double azimuth = algebra::principal_angle(spread);
  const Eigen::Vector2d direction(std::cos(azimuth), std::sin(azimuth));
  return {mean, (travel.dot(direction) < 0 ? -1.0 : 1.0) * direction};
}

// Adds edges up to `end`, evenly and at most `size` apart.
void cut_evenly(std::vector<double>& edges, double end, double size) {
  const double start = edges.back();
  const double count = std::max(1.0, std::ceil((end - start) / size - 1e-6));
  if (count > most_layers) {
    throw core::InputError("cells of {:g} m are too many for the memory: {:.3g} of them in {:g} m",
                           size, count, end - start);
  }
  for (int edge = 1; edge <= count; ++edge) {
    edges.push_back(std::lerp(start, end, edge / count));
  }
}

void add_columns(Mesh& mesh, const survey::Traveltimes& times, double width) {
  mesh.plane = best_plane(times);
  const auto [left, right] =
      extent_of(times, [&](const survey::Point& point) { return mesh.plane.distance(point); });
  if (right - left < 1e-3 * width) {
    throw core::InputError(
        "every source and receiver is on one vertical line, so there is no "
        "image to make; use layers");
  }
  mesh.plane.origin += left * mesh.plane.direction;
  mesh.distances = {0};
  cut_evenly(mesh.distances, right - left, width);
  if (static_cast<double>(mesh.cells()) > most_cells) {
    throw core::InputError("{} by {} blocks are too many for the memory; use larger ones",
                           mesh.columns(), mesh.rows());
  }
}

}  // namespace

Index Mesh::row_at(double depth) const {
  return interval_at(depths, depth);
}

Index Mesh::column_at(double distance) const {
  return is_image() ? interval_at(distances, distance) : 0;
}

Mesh make_mesh(const survey::Traveltimes& times, const MeshOptions& options) {
  if (std::ranges::adjacent_find(options.tops, std::greater_equal{}) != options.tops.end()) {
    throw core::InputError("the tops of the layers must be listed from the top down, each once");
  }
  const auto [highest, deepest] =
      extent_of(times, [](const survey::Point& point) { return point.z(); });
  const double height = options.height.value_or(options.width.value_or(HUGE_VAL));
  const bool is_cut = std::isfinite(height);
  std::vector<double> edges = options.tops.empty() ? std::vector{highest} : options.tops;
  if (is_cut && (edges.size() == 1 || highest < edges[1])) {
    edges.front() = highest;
  }
  const double spare = is_cut ? height : std::max(0.1 * (deepest - highest), 1.0);
  edges.push_back(deepest > edges.back() ? deepest : edges.back() + spare);

  Mesh mesh{.depths = {edges.front()}};
  for (std::size_t edge = 1; edge < edges.size(); ++edge) {
    if (is_cut && edge > 1) {
      mesh.sharp_rows.push_back(mesh.rows());
    }
    cut_evenly(mesh.depths, edges[edge], height);
  }
  if (options.width) {
    add_columns(mesh, times, *options.width);
  }
  return mesh;
}

}  // namespace anisovsp::tomo
