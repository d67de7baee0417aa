#pragma once

#include "anisovsp/survey/medium.hpp"

namespace anisovsp::wave {

/// The layers in one cell, as one rock. Shear along the layers and shear across them then differ in
/// their Q, and the grid can keep both, since their stresses lie at different points.
struct CellAverage {
  survey::Rock rock;  ///< its Qs is that along the layers
  double qs_across;
};

/// A cell that lies in one rock.
CellAverage cell_of(const survey::Rock& rock);

/// Of the flat layers between two depths. In isotropic layers the losses of c33, c44, c55 and c66
/// are those of Backus's average, to first order in 1 / Q.
CellAverage cell_average(const survey::Layers& layers, double top, double bottom);

}  // namespace anisovsp::wave
