#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

#include "anisovsp/survey/traveltimes.hpp"

namespace anisovsp::tomo {

using core::Index;

/// The vertical plane of an image.
struct Plane {
  Eigen::Vector2d origin = Eigen::Vector2d::Zero();  ///< north and east of distance 0
  Eigen::Vector2d direction = Eigen::Vector2d::UnitX();

  double distance(const survey::Point& point) const {
    return direction.dot(point.head<2>() - origin);
  }
};

/// Flat layers, or a grid of blocks in a plane. Cells are numbered row by row, from the top.
struct Mesh {
  /// The edges of the rows. The first row also extends upward and the last downward.
  std::vector<double> depths;
  /// The edges of the columns; layers have none.
  std::vector<double> distances{};
  Plane plane{};
  /// The rows whose top no smoothing crosses.
  std::vector<Index> sharp_rows{};

  bool is_image() const { return !distances.empty(); }
  Index rows() const { return std::ssize(depths) - 1; }
  Index columns() const { return is_image() ? std::ssize(distances) - 1 : 1; }
  Index cells() const { return rows() * columns(); }
  double height(Index row) const { return depths[row + 1] - depths[row]; }
  double width(Index column) const { return distances[column + 1] - distances[column]; }
  /// A depth on a top belongs to the row below.
  Index row_at(double depth) const;
  Index column_at(double distance) const;
};

/// In metres. With nothing set, the rock is homogeneous.
struct MeshOptions {
  std::vector<double> tops{};
  /// Cuts the layers into rows no thicker than this.
  std::optional<double> height{};
  /// Makes an image, of blocks no wider than this.
  std::optional<double> width{};
};

/// A mesh that holds every source and receiver. An image lies in the plane that fits them best.
Mesh make_mesh(const survey::Traveltimes& times, const MeshOptions& options);

}  // namespace anisovsp::tomo
