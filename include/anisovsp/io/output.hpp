#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::io {

/// What made a file. Every HDF5 file stores it.
struct Provenance {
  std::string command{};  ///< the command line
  std::string input{};    ///< the case and the flags with defaults filled in, as TOML
};

/// An output that is written under a temporary name beside its own, so that a run which fails
/// leaves the earlier file whole. Without `commit`, the temporary file is removed.
class PendingFile {
 public:
  /// Collective. Throws an InputError at once if the file cannot be written.
  explicit PendingFile(std::filesystem::path path,
                       const parallel::Communicator& ranks = parallel::Communicator::self());
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  const std::filesystem::path& path() const { return path_; }
  const std::filesystem::path& temporary() const { return temporary_; }
  /// Collective. Sets room aside on the disk, where the file system can, or throws that it is full.
  void reserve(std::int64_t bytes) const;
  /// Collective. Call it once the temporary file is closed.
  void commit();

 private:
  parallel::Communicator ranks_;
  std::filesystem::path path_;
  std::filesystem::path temporary_;
  bool removes_temporary_;
};

/// Writes a whole file through a PendingFile, from the calling rank.
void write_text(const std::filesystem::path& path, std::string_view text);

}  // namespace anisovsp::io
