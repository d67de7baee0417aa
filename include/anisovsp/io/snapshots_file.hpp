#pragma once

#include <filesystem>
#include <memory>

#include "anisovsp/io/output.hpp"
#include "anisovsp/survey/snapshots.hpp"

namespace anisovsp::io {

/// Snapshots for ParaView: an XDMF file, and beside it the values, under its name with ".h5" added.
/// All ranks write at once, and the files take their names only at `commit`.
class SnapshotsWriter {
 public:
  /// Collective.
  SnapshotsWriter(const std::filesystem::path& path, const survey::SnapshotLayout& layout,
                  const Provenance& provenance, const parallel::Communicator& ranks);
  ~SnapshotsWriter();

  /// Not collective.
  void write(const survey::SnapshotPart& part);
  /// Collective.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace anisovsp::io
