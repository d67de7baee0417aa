#include "discretise.hpp"

#include <cmath>
#include <optional>

#include "dipping_layers.hpp"
#include "free_surface.hpp"
#include "memory_filter.hpp"
#include "survey/attenuation.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/plan/medium_range.hpp"

namespace anisovsp::wave {
namespace {

using survey::Rock;

// What a medium is like around one cell's staggered points.
struct CellRocks {
  const Rock& node;
  std::array<double, 3> density;  // at the velocities
  std::array<double, 3> shear;    // modulus at the shear stresses
  std::array<double, 3> qs;       // there
};

// In Pa.
double modulus(const Rock& rock, int i, int j) {
  return 1e6 * rock.density * rock.stiffness.voigt()(i, j);
}

class CoefficientWriter {
 public:
  CoefficientWriter(const Study& study, const Plan& plan, const Storage& storage, Index lanes)
      : scale_(plan.step / plan.grid.spacing),
        is_triclinic_(plan.is_triclinic),
        has_free_surface_(plan.grid.has_free_surface),
        cells_(overlap(grown(storage.owned, is_triclinic_ ? coupling_reach : 0), storage.grid)) {
    if (has_free_surface_) {
      cells_[z_axis].begin = std::max(cells_[z_axis].begin, surface_cell);
    }
    const bool is_layered = !varies_sideways(study.medium);
    tables_.node = CellTable(storage, node_entry_count(is_triclinic_), lanes, is_layered);
    for (int axis = 0; axis < 3; ++axis) {
      tables_.buoyancy[axis] = CellTable(storage, 1, lanes, is_layered);
      tables_.shear[axis] = CellTable(storage, 1, lanes, is_layered);
    }
    if (plan.relaxation_mechanisms > 0) {
      tables_.memory_terms = filter_.emplace(Relaxation(study), plan.step).terms();
      tables_.loss =
          CellTable(storage, loss_entry_count(std::ssize(tables_.memory_terms)), lanes, is_layered);
    }
  }

  /// Those that the kernels read. All others must stay zero.
  const Box& cells() const { return cells_; }
  Coefficients release() { return std::move(tables_); }

  void write(Index x, Index y, Index z, const CellRocks& rocks) const {
    Rock node = rocks.node;
    std::array<double, 3> shear = rocks.shear;
    if (is_surface(z)) {
      node = free_to_stretch(rocks.node);
      shear[2] *= modulus(node, 5, 5) / modulus(rocks.node, 5, 5);
    }
    if (filter_) {
      node.stiffness = write_node_loss(*filter_, {x, y, z}, rocks.node, node.stiffness);
      for (int axis = 0; axis < 3; ++axis) {
        tables_.loss.at(x, y, z, shear_loss_entry(axis)) = static_cast<float>(1 / rocks.qs[axis]);
        shear[axis] *= filter_->elastic_scale(rocks.qs[axis]);
      }
    }
    write_as_given(x, y, z, {node, rocks.density, shear, rocks.qs});
  }

 private:
  bool is_surface(Index z) const { return has_free_surface_ && z == surface_cell; }

  // Returns the tensor that the elastic kernels must step in place of `stiffness`, which is the
  // rock's own except on a free surface.
  elastic::Stiffness write_node_loss(const MemoryFilter& filter, const Counts& cell,
                                     const Rock& rock, const elastic::Stiffness& stiffness) const {
    const auto [x, y, z] = cell;
    const double qs = survey::shear_quality(rock);
    const DilatationWeights weights = filter.dilatation_weights(rock.qp, qs);
    const double dilatation = is_surface(z) ? surface_dilatation(rock) : 1;
    const double p_modulus = dilatation * dilatation * survey::mean_p_modulus(rock.stiffness);
    tables_.loss.at(x, y, z, node_loss_entry) = static_cast<float>(1 / qs);
    for (Index which = 0; which < std::ssize(tables_.memory_terms); ++which) {
      tables_.loss.at(x, y, z, dilatation_entry(which)) =
          static_cast<float>(scale_ * 1e6 * rock.density * p_modulus * weights.memory[which]);
    }
    const int stresses = is_surface(z) ? 2 : 3;
    elastic::Matrix6 stepped = filter.elastic_scale(qs) * stiffness.voigt();
    stepped.topLeftCorner(stresses, stresses).array() += weights.elastic * p_modulus;
    return elastic::Stiffness::from_voigt(stepped);
  }

  void write_as_given(Index x, Index y, Index z, const CellRocks& rocks) const {
    std::array<double, 6> divisor = {1, 1, 1, 1, 1, 1};
    for (int axis = 0; axis < 3; ++axis) {
      const double shear = scale_ * rocks.shear[axis];
      tables_.buoyancy[axis].at(x, y, z) = static_cast<float>(scale_ / rocks.density[axis]);
      tables_.shear[axis].at(x, y, z) =
          static_cast<float>(is_triclinic_ ? std::sqrt(shear) : shear);
      divisor[3 + axis] = std::sqrt(scale_ * modulus(rocks.node, 3 + axis, 3 + axis));
    }
    const int stresses = is_triclinic_ ? 6 : 3;
    for (int i = 0; i < stresses; ++i) {
      for (int j = i < 3 ? i : i + 1; j < stresses; ++j) {
        tables_.node.at(x, y, z, node_entry(i, j)) =
            static_cast<float>(scale_ * modulus(rocks.node, i, j) / (divisor[i] * divisor[j]));
      }
    }
  }

  double scale_;
  bool is_triclinic_;
  bool has_free_surface_;
  Box cells_;
  Coefficients tables_;
  std::optional<MemoryFilter> filter_;
};

// Of a place given in cells; in a zone, of the nearest place on the physical grid.
double coordinate_of(const Grid& grid, int axis, double cell) {
  const double node = std::clamp(cell - static_cast<double>(grid.zone_before[axis]), 0.0,
                                 static_cast<double>(grid.size[axis] - 1));
  return grid.origin[axis] + node * grid.spacing;
}

void write_flat(const survey::Layers& layers, const Grid& grid, const CoefficientWriter& writer) {
  const auto average_around = [&](double cell) {
    const double depth = coordinate_of(grid, z_axis, cell);
    const double top = depth - grid.spacing / 2;
    return cell_average(layers, grid.has_free_surface ? std::max(top, 0.0) : top,
                        depth + grid.spacing / 2);
  };
  const Box& cells = writer.cells();
  for (Index z = cells[z_axis].begin; z < cells[z_axis].end; ++z) {
    const Rock node = average_around(static_cast<double>(z)).rock;
    const auto [below, qs_across] = average_around(static_cast<double>(z) + 0.5);
    writer.write(cells[x_axis].begin, cells[y_axis].begin, z,
                 {node,
                  {node.density, node.density, below.density},
                  {modulus(below, 3, 3), modulus(below, 4, 4), modulus(node, 5, 5)},
                  {qs_across, qs_across, node.qs}});
  }
}

void write_dipping(const survey::Layers& layers, const Grid& grid,
                   const CoefficientWriter& writer) {
  LayerColumn centre(layers, grid.spacing);
  LayerColumn north = centre;
  LayerColumn east = centre;
  LayerColumn corner = centre;
  const auto place = [&](int axis, Index cell, double shift) {
    return coordinate_of(grid, axis, static_cast<double>(cell) + shift);
  };
  const Box& cells = writer.cells();
  for_each_row(cells, [&](Index x, Index y) {
    centre.move_to(place(x_axis, x, 0), place(y_axis, y, 0));
    north.move_to(place(x_axis, x, 0.5), place(y_axis, y, 0));
    east.move_to(place(x_axis, x, 0), place(y_axis, y, 0.5));
    corner.move_to(place(x_axis, x, 0.5), place(y_axis, y, 0.5));
    for (Index z = cells[z_axis].begin; z < cells[z_axis].end; ++z) {
      const double level = place(z_axis, z, 0);
      const double below = place(z_axis, z, 0.5);
      const CellAverage yz = east.average_at(below);
      const CellAverage xz = north.average_at(below);
      const CellAverage xy = corner.average_at(level);
      writer.write(x, y, z,
                   {centre.average_at(level).rock,
                    {north.average_at(level).rock.density, east.average_at(level).rock.density,
                     centre.average_at(below).rock.density},
                    {modulus(yz.rock, 3, 3), modulus(xz.rock, 4, 4), modulus(xy.rock, 5, 5)},
                    {yz.qs_across, xz.qs_across, survey::shear_quality(xy.rock)}});
    }
  });
}

// Two neighbouring planes of a gridded medium, read once each as a sweep moves along x.
class PlanePair {
 public:
  PlanePair(const survey::GriddedMedium& medium, const Grid& grid, const Box& cells)
      : medium_(medium), grid_(grid) {
    for (const int axis : {y_axis, z_axis}) {
      part_[axis] = {node_of(axis, cells[axis].begin), node_of(axis, cells[axis].end) + 1};
    }
  }

  void move_to(Index x) {
    for (const Index node : {node_of(x_axis, x), node_of(x_axis, x + 1)}) {
      if (nodes_[node % 2] != node) {
        part_[x_axis] = core::only(node);
        planes_[node % 2] = medium_.read(part_);
        nodes_[node % 2] = node;
      }
    }
  }

  const Rock& at(const Counts& cell) const {
    const Index y = node_of(y_axis, cell[y_axis]) - part_[y_axis].begin;
    const Index z = node_of(z_axis, cell[z_axis]) - part_[z_axis].begin;
    return planes_[node_of(x_axis, cell[x_axis]) % 2][y * part_[z_axis].size() + z];
  }

 private:
  Index node_of(int axis, Index cell) const {
    return std::clamp<Index>(cell - grid_.zone_before[axis], 0, grid_.size[axis] - 1);
  }

  const survey::GriddedMedium& medium_;
  const Grid& grid_;
  Box part_{};
  std::array<Index, 2> nodes_ = {-1, -1};
  std::array<std::vector<Rock>, 2> planes_;
};

Counts next_along(Counts cell, int axis) {
  ++cell[axis];
  return cell;
}

// Densities are averaged, and shear moduli averaged harmonically (Graves, 1996), losses and all.
CellRocks rocks_around(const PlanePair& planes, const Counts& cell) {
  CellRocks rocks{planes.at(cell), {}, {}, {}};
  for (int axis = 0; axis < 3; ++axis) {
    rocks.density[axis] = (rocks.node.density + planes.at(next_along(cell, axis)).density) / 2;
    const auto [outer, inner] = shear_axes[axis];
    double compliance = 0;
    double loss = 0;
    for (const Counts& corner : {cell, next_along(cell, outer), next_along(cell, inner),
                                 next_along(next_along(cell, outer), inner)}) {
      const Rock& rock = planes.at(corner);
      const double own = 1 / modulus(rock, 3 + axis, 3 + axis);
      compliance += own;
      loss += survey::is_lossy(rock) ? own / survey::shear_quality(rock) : 0;
    }
    rocks.shear[axis] = 4 / compliance;
    rocks.qs[axis] = loss > 0 ? compliance / loss : HUGE_VAL;
  }
  return rocks;
}

void write_gridded(const survey::GriddedMedium& medium, const Grid& grid,
                   const CoefficientWriter& writer) {
  const Box& cells = writer.cells();
  PlanePair planes(medium, grid, cells);
  for_each_row(cells, [&](Index x, Index y) {
    planes.move_to(x);
    for (Index z = cells[z_axis].begin; z < cells[z_axis].end; ++z) {
      writer.write(x, y, z, rocks_around(planes, {x, y, z}));
    }
  });
}

}  // namespace

Coefficients discretise(const Study& study, const Plan& plan, const Storage& storage, Index lanes) {
  const survey::Medium& medium = study.medium;
  CoefficientWriter writer(study, plan, storage, lanes);
  if (const auto* gridded = std::get_if<survey::GriddedMedium>(&medium)) {
    write_gridded(*gridded, plan.grid, writer);
  } else if (varies_sideways(medium)) {
    write_dipping(std::get<survey::Layers>(medium), plan.grid, writer);
  } else {
    write_flat(std::get<survey::Layers>(medium), plan.grid, writer);
  }
  return writer.release();
}

}  // namespace anisovsp::wave
