#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <vector>

#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::io {

/// Outputs that appear together or not at all. While it lives, a PendingFile of this thread that is
/// committed under a claimed name stays a temporary file, until the group itself is committed.
class OutputGroup {
 public:
  explicit OutputGroup(const parallel::Communicator& ranks);
  /// Without `commit`, it removes the temporary files and the folders that it made.
  ~OutputGroup();
  OutputGroup(const OutputGroup&) = delete;
  OutputGroup& operator=(const OutputGroup&) = delete;

  /// On the root. Throws an InputError at once if the file cannot be written.
  void claim(const std::filesystem::path& path);
  /// On the root. Throws an InputError if it cannot be made.
  void make_folder(const std::filesystem::path& folder);
  /// Collective. If a file cannot take its name, the earlier files are put back. It returns the
  /// files that were written, on the root.
  std::vector<std::filesystem::path> commit();

  /// For PendingFile. Whether a group has taken over the finished temporary file.
  static bool takes_over(const std::filesystem::path& temporary, const std::filesystem::path& path);

 private:
  parallel::Communicator ranks_;
  OutputGroup* outer_;
  std::set<std::filesystem::path> claimed_;
  /// The temporary file of each finished output.
  std::map<std::filesystem::path, std::filesystem::path> finished_;
  /// The innermost first.
  std::vector<std::filesystem::path> new_folders_;
};

}  // namespace anisovsp::io
