#include "free_surface.hpp"
#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::wave {
namespace {

void mirror_field(const Block& block, const FloatArray& field, const Box& rows, bool is_halfway,
                  float sign, int threads) {
  if (!block.holds_free_surface()) {
    return;
  }
#pragma omp parallel for num_threads(threads)
  for (Index x = rows[x_axis].begin; x < rows[x_axis].end; ++x) {
    for (Index y = rows[y_axis].begin; y < rows[y_axis].end; ++y) {
      mirror_row(field.data() + block.storage.row_start(x, y), is_halfway, sign);
    }
  }
}

}  // namespace

void mirror_velocities(const Block& block, const Box& rows, int threads) {
  const Box held = overlap(rows, block.storage.held);
  for (int component = 0; component < 3; ++component) {
    mirror_field(block, block.velocity[component], held, component == z_axis, 1, threads);
  }
}

void mirror_tractions(const Block& block, const Box& rows, int threads) {
  const Box owned = overlap(rows, block.storage.owned);
  for (int component = 0; component < 3; ++component) {
    mirror_field(block, block.stress[elastic::voigt_index(component, z_axis)], owned,
                 component != z_axis, -1, threads);
  }
}

survey::Rock free_to_stretch(const survey::Rock& rock) {
  const elastic::Matrix6& whole = rock.stiffness.voigt();
  elastic::Matrix6 freed = whole - whole.col(2) * whole.row(2) / whole(2, 2);
  freed.row(2).setZero();
  freed.col(2).setZero();
  // These two act half a cell further down, and only scale the couplings here.
  freed(3, 3) = whole(3, 3);
  freed(4, 4) = whole(4, 4);
  return {rock.density, elastic::Stiffness::from_voigt(freed)};
}

double surface_dilatation(const survey::Rock& rock) {
  const elastic::Matrix6& c = rock.stiffness.voigt();
  return 1 - (c(0, 2) + c(1, 2)) / (2 * c(2, 2));
}

}  // namespace anisovsp::wave
