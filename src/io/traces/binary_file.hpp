#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::io {

using Bytes = std::vector<unsigned char>;

/// A file that is read in pieces, at any offset.
class BinaryFile {
 public:
  explicit BinaryFile(const std::filesystem::path& path);
  ~BinaryFile() { release(); }
  BinaryFile(const BinaryFile&) = delete;
  BinaryFile& operator=(const BinaryFile&) = delete;

  const std::string& name() const { return name_; }
  core::Index size() const { return size_; }
  /// Throws an InputError if the file ends first.
  void read(core::Index offset, std::span<unsigned char> bytes);
  Bytes read(core::Index offset, core::Index count);
  /// Closes the file until the next read: a survey may have more files than a process may open.
  void release();

 private:
  std::string name_;
  core::Index size_ = 0;
  int descriptor_ = -1;
};

}  // namespace anisovsp::io
