#pragma once

#include "anisovsp/io/checkpoint_folder.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// Adds the keys `resume` and `checkpoint_interval`, whose default is `seconds`.
std::vector<Option> with_checkpoint_options(std::vector<Option> options, double seconds = 60);

/// Collective. It changes with whatever can change the command's result: the program, the input,
/// the options, the case and the files that they name.
std::string input_fingerprint(const Invocation& call, const std::string& command);

/// The checkpoint beside a call's output. Without `-o`, nothing is kept. Calls are collective.
class SavedWork {
 public:
  SavedWork(const Invocation& call, const std::string& command, core::Index part = 0,
            core::Index parts = 1);
  SavedWork(const SavedWork&) = delete;
  SavedWork& operator=(const SavedWork&) = delete;

  const parallel::Checkpoint& checkpoint() const { return checkpoint_; }
  /// Every record by name, on the root.
  std::map<std::string, std::string> records() const;
  /// Removes it, once the output is whole.
  void finish() const;

 private:
  parallel::Communicator ranks_;
  std::optional<io::CheckpointFolder> folder_;
  parallel::Checkpoint checkpoint_;
};

}  // namespace anisovsp::drivers
