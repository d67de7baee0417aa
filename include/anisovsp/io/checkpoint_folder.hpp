#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "anisovsp/parallel/checkpoint.hpp"

namespace anisovsp::io {

/// Sixteen letters that tell one input from another. They guard against slips, not forgery.
std::string fingerprint_of(std::string_view text);
/// Of a file's content or, above 64 MB, of its size and time of change. Empty if there is no file.
std::string file_fingerprint(const std::filesystem::path& path);

/// The saved work behind one output, in the folder OUTPUT.checkpoint. Each record is a file that
/// ends with the input's fingerprint and a checksum. The folder is made at the first save.
class CheckpointFolder {
 public:
  /// Collective. With `resumes`, it offers the records that are whole, warns of the others, and
  /// throws an InputError if they are from other input. Without, it removes those of other input.
  CheckpointFolder(const std::filesystem::path& output, std::string fingerprint, bool resumes,
                   const parallel::Communicator& ranks, const core::Reporter& reporter = {});

  /// It must not outlive the folder.
  parallel::Checkpoint checkpoint() const;
  /// Collective. Those of earlier runs that are in use, and those saved since.
  std::vector<std::string> records() const;
  /// Collective. Call it once the output is whole.
  void remove() const;

 private:
  void save(const std::string& name, const parallel::Checkpoint::Writer& write) const;
  void load(const std::string& name, const parallel::Checkpoint::Reader& read) const;
  void keep_whole_records(const std::vector<std::string>& names, const core::Reporter& reporter);

  std::filesystem::path folder_;
  std::string fingerprint_;
  parallel::Communicator ranks_;
  std::vector<std::string> resumed_;
};

}  // namespace anisovsp::io
