#pragma once

#include "plan.hpp"
#include "run_files.hpp"

namespace anisovsp::workflow {

/// Takes the steps of a run, and sees that its folder holds the files of one run alone: as soon as
/// a step has written, whatever no longer follows from the case moves away. Calls are collective.
class Runner {
 public:
  /// Refuses a run that would replace one of its inputs.
  Runner(Plan plan, Step report, const Invocation& run);

  /// Skips the steps whose input and output are as the record says. The outcome has each step's
  /// JSON and main output.
  Outcome take_steps();
  /// On the root. Writes the truth that the report draws beside the estimates.
  void keep_truth(const survey::Results& truth);
  Outcome finish_with_report();

 private:
  /// The step's JSON, on the root.
  Json take(const Step& step);
  Json make(const Step& step, Invocation call);
  std::string fingerprint_of(const Step& step, const Invocation& call) const;
  bool is_current(const Step& step) const;
  void omit(const Step& step, const std::string& reason);
  /// On the root. It spares the steps that are done and, if asked, those that will be skipped.
  void retire_others(bool spares_current_steps);
  void save_record(bool is_finished);

  Plan plan_;
  Step report_;
  const Invocation& run_;
  std::filesystem::path folder_;
  /// These two are filled on the root alone.
  RunRecord record_;
  RunFiles files_;
  /// The main outputs of the steps that are done, and of those among them that were skipped.
  std::vector<std::string> done_;
  std::vector<std::string> skipped_;
};

/// The tables that were not run, with the reasons.
Json omissions_json(const std::vector<Omission>& omissions);

}  // namespace anisovsp::workflow
