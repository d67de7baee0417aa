#pragma once

#include "hdf5_outline.hpp"
#include "io/traces/trace_file.hpp"

namespace anisovsp::io {

/// The group at the top of every PRODML file of fibre records.
inline const std::string prodml_group = "Acquisition";

/// What a PRODML file says of its raw record, in metres and seconds. A locus is a channel.
struct ProdmlRecord {
  std::string version{};
  std::string data_name{};  ///< of the dataset of samples
  Hdf5Node data{};
  int locus_axis = 1;  ///< the dimension of that dataset that counts loci
  double first_locus = 0;
  double interval = 0;
  double start = 0;  ///< from the trigger, if there is one
  StatedFibre fibre{};
  std::vector<std::string> text{};
  std::vector<std::string> doubts{};

  core::Index loci() const { return data.shape[locus_axis]; }
  core::Index samples() const { return data.shape[1 - locus_axis]; }
};

bool is_prodml_outline(const Hdf5Outline& outline);

/// Refuses a record that contradicts itself, with a message that starts with `file_name`.
ProdmlRecord prodml_record(const std::string& file_name, const Hdf5Outline& outline);

}  // namespace anisovsp::io
