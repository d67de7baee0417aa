#pragma once

#include "anisovsp/invert/estimate.hpp"
#include "parallel/packing.hpp"

/// How the parts that all estimates share pass between ranks.
namespace anisovsp::invert {

using parallel::Packer;

inline void pack_members(Packer& pack, Quantity& it) {
  pack(it.name, it.value, it.sigma);
}

inline void pack_members(Packer& pack, RowResidual& it) {
  pack(it.row, it.slowness, it.polarization, it.chi_square, it.is_wild);
}

inline void pack_members(Packer& pack, FitRecord& it) {
  pack(it.stop, it.misfits, it.reduced_chi_square, it.slowness_error, it.polarization_error,
       it.scenario, it.rows);
}

}  // namespace anisovsp::invert
