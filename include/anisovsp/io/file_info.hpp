#pragma once

#include <filesystem>
#include <limits>
#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/io/header_map.hpp"

namespace anisovsp::io {

/// How one word of the trace header goes through a file. Numbers are as stored, without scalars.
/// Where a format has keywords, `name` is the keyword and `byte` is 0.
struct HeaderWordInfo {
  std::string name;
  core::Index byte = 0;
  NumberType type = NumberType::int32;
  double min = 0;
  double max = 0;
  /// The first few values, leaving out repeats of the one before.
  std::vector<double> first_values{};
  /// How many traces share the first value before it changes.
  core::Index first_run = 0;

  bool varies() const { return first_values.size() > 1; }
};

struct TraceFileInfo {
  std::string format;  ///< "SEG-Y", "SU", "SAC", "SEG-2" or "PRODML"
  std::string revision{};
  bool is_big_endian = true;
  NumberType sample_type = NumberType::float32;
  bool in_feet = false;
  core::Index traces = 0;
  core::Index samples = 0;  ///< of the longest trace
  double interval = 0;      ///< s
  double start = 0;         ///< s, of the first trace
  /// Of the finite samples; NaN if there are none.
  double min = std::numeric_limits<double>::quiet_NaN();
  double max = std::numeric_limits<double>::quiet_NaN();
  core::Index traces_not_finite = 0;
  /// The lines of the text headers, in printable ASCII.
  std::vector<std::string> text{};
  /// Those that are set in any trace.
  std::vector<HeaderWordInfo> words{};
  /// The symbol of the unit of the headers' lengths.
  std::string length_unit = "m";
  /// Set if the file says that a fibre recorded it: the gauge length in m, or 0 if it gives none.
  std::optional<double> gauge{};
};

/// Reads the whole of a SEG-Y, SU, SAC, SEG-2 or PRODML file, a trace at a time.
TraceFileInfo describe_trace_file(const std::filesystem::path& path,
                                  const core::Reporter& reporter = {});

struct DatasetInfo {
  std::string name;
  std::vector<core::Index> shape;
  std::string units;
};

/// What the file does not say is empty, or 0.
struct Hdf5Info {
  std::string kind;
  double format_version = 0;
  std::string program_version{};
  std::string commit{};
  std::string built_with{};
  std::string command{};
  std::string input{};
  std::vector<DatasetInfo> datasets{};
};

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);
/// Going by the name alone, as one must for a file that is yet to be written.
bool names_hdf5_file(const std::filesystem::path& path);

bool is_hdf5_file(const std::filesystem::path& path);
/// Whether it is HDF5 that holds fibre records in PRODML. Refuses HDF5 that is too damaged to tell.
bool is_prodml_file(const std::filesystem::path& path);
Hdf5Info describe_hdf5_file(const std::filesystem::path& path);

}  // namespace anisovsp::io
