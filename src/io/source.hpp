#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "anisovsp/core/settings.hpp"
#include "arrays.hpp"

namespace anisovsp::io {

/// Where data are: in a file, or in memory. A reader applies the same checks to both.
class Source {
 public:
  Source(std::filesystem::path path) : path_(std::move(path)) {}
  /// Messages call the arrays by that name.
  Source(const std::string& name, Arrays arrays);

  /// Null for a file.
  const Arrays* arrays() const { return arrays_.get(); }
  bool is_file() const { return arrays_ == nullptr; }
  /// Throws an InputError unless it is a file.
  const std::filesystem::path& path() const;
  std::string name() const { return path_.string(); }

  /// Whether it is laid out as an HDF5 file, going by a file's name alone.
  bool names_datasets() const;
  /// The same, going by a file's content.
  bool holds_datasets() const;
  /// A text file decoded, or the columns as CSV with a header of one line.
  std::string text() const;
  /// For messages: "file:line", or the index in the arrays of that line of `text`.
  std::string place(core::Index line) const;
  /// It changes with the content. Empty if there is no such file.
  std::string fingerprint() const;

 private:
  std::filesystem::path path_;
  std::shared_ptr<const Arrays> arrays_;
};

/// The value of an option that names a file, with arrays in place of the file.
core::Value value_holding(const Source& source);
/// What such a value stands for.
Source source_of(const core::Value& value);
Source source_of(const core::Settings& settings, std::string_view key);

/// The attributes and datasets of an HDF5 file. Datasets of more than `most_values` come back with
/// their shape and type but no values, unless they are `wanted` by name.
Arrays read_arrays(const std::filesystem::path& path, core::Index most_values,
                   const std::vector<std::string>& wanted = {});

}  // namespace anisovsp::io
