#pragma once

#include "record.hpp"

namespace anisovsp::workflow {

/// The files of all the steps of a run, so that none replaces the input of another.
class RunFiles {
 public:
  RunFiles() = default;
  RunFiles(std::span<const Step> steps, const Invocation& run);

  /// The user's own files, which leaves out those that one step hands to the next.
  const std::vector<NamedFile>& inputs() const { return inputs_; }
  /// Throws an InputError if the step would replace an input, or the output of an earlier step. A
  /// later step may name its output, provided that no file but the run's own is lost to it.
  void require_spared_by(std::size_t step, const RunRecord& record) const;

 private:
  std::vector<Files> of_steps_;
  std::vector<NamedFile> inputs_;
};

}  // namespace anisovsp::workflow
