#include "shared.hpp"

namespace anisovsp::stage {

Option pictures_option() {
  return Option(Kind::path, "pictures", "A folder to save the figures in")
      .written_folder()
      .incidental();
}

Option depths_option() {
  return Option(Kind::numbers, "depths",
                "The levels whose figures are saved; by default the middle")
      .unit("m");
}

Option petsc_option() {
  return {Kind::text, "petsc", "Options for PETSc, as in --petsc='-tao_max_it 200'"};
}

std::vector<Option> with_checkpoint_options(std::vector<Option> options, double seconds) {
  options.push_back(
      Option(Kind::flag, "resume", "Go on from the checkpoint beside -o, if there is one")
          .incidental());
  options.push_back(
      Option(Kind::number, "checkpoint_interval", "Between saves of the work that is under way")
          .unit("s")
          .at_least(0)
          .by_default(seconds)
          .incidental());
  return options;
}

void hand_over(survey::Results results, const core::Reporter& reporter, Outcome& outcome) {
  constexpr std::size_t most_warnings = 12;
  for (std::size_t index = 0; index < std::min(results.warnings.size(), most_warnings); ++index) {
    reporter.warn(results.warnings[index]);
  }
  if (results.warnings.size() > most_warnings) {
    reporter.warn(fmt::format("{} more warnings are in the JSON and in HDF5 output",
                              results.warnings.size() - most_warnings));
  }
  outcome.result = std::move(results);
}

}  // namespace anisovsp::stage
