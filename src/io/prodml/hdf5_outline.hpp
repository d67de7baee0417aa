#pragma once

#include <bit>
#include <filesystem>
#include <map>

#include "anisovsp/io/header_map.hpp"
#include "io/traces/keywords.hpp"

/// Reading HDF5 that other programs wrote. The library runs only in a child process, so that no
/// damage can do more than get the file refused.
namespace anisovsp::io {

/// A group, or a dataset.
struct Hdf5Node {
  /// Those that are one number or are text. An array of texts is joined by commas.
  Keywords attributes{};
  std::vector<core::Index> shape{};  ///< empty for a group
  /// Nothing unless the dataset holds plain numbers.
  std::optional<NumberType> type{};
  std::endian order = std::endian::little;
  /// Whether every value was written, and into this file.
  bool is_stored = true;
  /// The numbers of a dataset of one dimension, by the name of each member, or else under "".
  std::map<std::string, std::vector<double>> columns{};
};

/// By full name, such as "Acquisition/Raw[0]".
using Hdf5Outline = std::map<std::string, Hdf5Node>;

/// One group at the top of a file and what lies under it, but for groups named "Custom", which are
/// a vendor's own. Empty if there is no such group. Links to other files are not followed.
Hdf5Outline read_hdf5_outline(const std::filesystem::path& path, const std::string& group);

/// Some rows or columns of a dataset of two dimensions, as the bytes of floats, one line after
/// another. `axis` is the dimension that `lines` counts, and `node` is from the outline.
std::string read_hdf5_lines(const std::filesystem::path& path, const std::string& name,
                            const Hdf5Node& node, int axis, core::Range lines);

}  // namespace anisovsp::io
