#pragma once

#include "anisovsp/io/checkpoint_folder.hpp"
#include "own_commands.hpp"

namespace anisovsp::workflow {

/// The task of a job array that a call does, from 0.
struct ShareOfWork {
  core::Index part = 0;
  core::Index parts = 1;
};

/// The checkpoint beside a call's output. Without an output, nothing is kept. Calls are collective.
class SavedWork {
 public:
  SavedWork(const Command& command, const Invocation& call, ShareOfWork share)
      : command_(command), call_(call), share_(share) {}
  SavedWork(const SavedWork&) = delete;
  SavedWork& operator=(const SavedWork&) = delete;

  /// Takes up earlier work if the call resumes, and removes work on other input if it does not.
  parallel::Checkpoint open();
  /// Every record by name, on the root.
  std::map<std::string, std::string> records() const;
  /// Call it once the output is whole.
  void remove() const;

 private:
  const Command& command_;
  const Invocation& call_;
  ShareOfWork share_;
  std::optional<io::CheckpointFolder> folder_;
};

}  // namespace anisovsp::workflow
