#pragma once

#include <map>
#include <string>
#include <vector>

#include "run.hpp"
#include "wave/acquisition/recorder.hpp"

namespace anisovsp::wave {

/// The modeller's side of a checkpoint: the traces of finished runs, and the wavefields of those
/// under way. What one count of ranks saved, any other can take up. Calls are collective over the
/// group of ranks that shares a run.
class SavedRuns {
 public:
  SavedRuns(const parallel::Checkpoint& checkpoint, const Plan& plan,
            const parallel::Communicator& group);

  /// By an earlier call of the program. Not collective.
  bool is_finished(Index run) const;
  /// Gives `write` the traces of a finished run.
  void replay(Index run, const survey::TraceWriter& write) const;
  /// Takes the traces that this rank delivered.
  void save_finished(Index run, const std::vector<survey::Traces>& traces);

  /// Puts the run's latest saved state, if it has any, into a block and recorder at rest. Returns
  /// the steps that it has done.
  Index restore(Index run, const Block& block, Recorder& recorder);
  /// Saves the state if the interval has passed or a stop is requested, and returns the latter.
  bool save_if_due(Index run, Index steps_done, const Block& block, const Recorder& recorder);

 private:
  void discard_outdated();

  const parallel::Checkpoint& checkpoint_;
  const Plan& plan_;
  parallel::Communicator group_;
  std::map<std::string, std::vector<std::string>> sets_;
  std::vector<std::string> outdated_;  // this rank's to discard, after the group's next save
  double saved_at_ = MPI_Wtime();
};

}  // namespace anisovsp::wave
