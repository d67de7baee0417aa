#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "anisovsp/survey/medium.hpp"

/// Gridded media are cubes of `density`, and either of `c11` ... `c66` or of `vp0`, `vs0` and
/// Thomsen's `epsilon`, `delta` and `gamma`. `tilt` and `azimuth` turn either kind. An absent cube
/// is zero, and a node without rigidity is a fluid. `qp` and `qs` are infinite if absent. The files
/// stay open for as long as the medium or a copy of it lives.
namespace anisovsp::io {

const std::vector<std::string>& cube_names();

/// The datasets of an HDF5 file, each [x, y, z].
survey::GriddedMedium open_medium(const std::filesystem::path& path);

/// Files of float32 with no headers.
struct RawCubes {
  std::map<std::string, std::filesystem::path> files;  ///< by the name of the cube
  std::array<core::Index, 3> size{};                   ///< along x, y and z
  std::array<int, 3> order{0, 1, 2};                   ///< the axes, the last running fastest
  bool is_big_endian = false;
};

/// `name` is for messages.
survey::GriddedMedium open_raw_medium(const std::string& name, const RawCubes& raw);

}  // namespace anisovsp::io
