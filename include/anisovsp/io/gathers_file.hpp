#pragma once

#include <filesystem>
#include <memory>

#include "anisovsp/io/output.hpp"
#include "anisovsp/survey/clipping.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::io {

class Source;

/// Gathers in HDF5, open for reading. Each rank opens the file for itself.
class GathersReader {
 public:
  explicit GathersReader(const std::filesystem::path& path);
  /// For the library's own use, on a file or on arrays in memory.
  explicit GathersReader(const Source& source);
  ~GathersReader();

  const survey::GatherLayout& layout() const;
  survey::Traces read(const survey::TraceSelection& selection) const;
  /// Where the records were clipped before they were processed.
  std::vector<survey::ClippedSpan> clipped_spans() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Gathers that all ranks write at once. The file takes its name only at `commit`. Traces that
/// nobody writes stay masked.
class GathersWriter {
 public:
  /// Collective.
  GathersWriter(const std::filesystem::path& path, const survey::GatherLayout& layout,
                const Provenance& provenance, const parallel::Communicator& ranks);
  ~GathersWriter();

  /// Not collective. No two ranks may write the same trace.
  void write(const survey::Traces& traces);
  /// Collective, and at most once.
  void note_clipping(const std::vector<survey::ClippedSpan>& spans);
  /// Collective.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace anisovsp::io
