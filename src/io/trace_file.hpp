#pragma once

#include "trace_layout.hpp"

namespace anisovsp::io {

/// A SEG-Y, SU or SAC file, told apart by its content. Traces are counted from 0.
class TraceFile {
 public:
  explicit TraceFile(const std::filesystem::path& path);

  const std::string& name() const { return file_.name(); }
  core::Index size() const { return file_.size(); }
  const TraceLayout& layout() const { return layout_; }
  core::Index samples(core::Index trace) const;
  /// "file: trace 17", counted from 1.
  std::string place(core::Index trace) const;
  std::vector<std::string> text();

  /// The view is into `buffer`, which callers keep from one call to the next.
  HeaderView read_header(core::Index trace, Bytes& buffer);
  /// `values` has room for exactly `samples(trace)`.
  void read_samples(core::Index trace, Bytes& buffer, std::span<float> values);
  void release() { file_.release(); }

 private:
  core::Index offset(core::Index trace) const;

  BinaryFile file_;
  TraceLayout layout_;
};

}  // namespace anisovsp::io
