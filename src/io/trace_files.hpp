#pragma once

#include <deque>

#include "trace_file.hpp"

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

  /// Refuses a file that is named twice, and intervals that differ.
  explicit TraceFiles(const std::vector<std::filesystem::path>& paths);

  core::Index count() const { return std::ssize(files_); }
  core::Index traces() const { return ends_.back(); }
  double bytes() const;
  double interval() const { return files_.front().layout().interval; }
  /// The first file's name, and how many others there are.
  std::string name() const;
  /// Keeps only a few files open.
  Location locate(core::Index trace);

 private:
  std::deque<TraceFile> files_;
  std::vector<core::Index> ends_;
  std::deque<core::Index> open_;
};

}  // namespace anisovsp::io
