#pragma once

#include <deque>

#include "io/traces/trace_file.hpp"

namespace anisovsp::io {

/// The files of one survey, with their traces numbered through all of them from 0.
class TraceFiles {
 public:
  struct Location {
    TraceFile& file;
    core::Index file_index;
    core::Index trace_in_file;
    core::Index trace;

    std::string place() const { return file.place(trace_in_file); }
  };

  /// Refuses a file that is named twice, and intervals that differ, and PRODML among other formats.
  explicit TraceFiles(const std::vector<std::filesystem::path>& paths);

  core::Index count() const { return std::ssize(files_); }
  core::Index traces() const { return ends_.back(); }
  double bytes() const;
  double interval() const { return files_.front()->layout().interval; }
  /// Of the first file.
  TraceFormat format() const { return files_.front()->layout().format; }
  /// The first file's name, and how many others there are.
  std::string name() const;
  /// Keeps only a few files open.
  Location locate(core::Index trace);
  TraceFile& file(core::Index index);
  /// Shares the memory for reading ahead among so many files, whose traces will be read in turn.
  void expect_turns_among(core::Index count);

 private:
  std::vector<std::unique_ptr<TraceFile>> files_;
  std::vector<core::Index> ends_;
  std::deque<core::Index> open_;
  core::Index most_open_ = 64;
};

}  // namespace anisovsp::io
