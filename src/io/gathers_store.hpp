#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "anisovsp/io/gathers_file.hpp"
#include "source.hpp"

namespace anisovsp::io {

/// A GathersWriter whose gathers stay in memory if it is given no path.
class GathersStore {
 public:
  /// Collective.
  GathersStore(const std::optional<std::filesystem::path>& path, const survey::GatherLayout& layout,
               const Provenance& provenance, const parallel::Communicator& ranks);
  ~GathersStore();

  /// Not collective. No two ranks may write the same trace.
  void write(const survey::Traces& traces);
  /// Collective, and at most once.
  void note_clipping(const std::vector<survey::ClippedSpan>& spans);
  /// Collective. The file, or on every rank the traces of all.
  Source commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace anisovsp::io
