#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/results_file.hpp"
#include "split_options.hpp"
#include "split_results.hpp"
#include "stage/processing/input_gathers.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

split::Profile split_naming_input(const process::Gathers& gathers, const Invocation& call,
                                  std::vector<std::string>& warnings) {
  const split::Options options = read_split_options(call.options, gathers.layout);
  const auto warn = [&](const std::string& warning) {
    warnings.push_back(warning);
    call.reporter.warn(warning);
  };
  return naming_refusals(call.input().name(), [&] {
    return split::analyse(gathers.layout, gathers.read, options, call.ranks,
                          {call.reporter.progress, warn});
  });
}

Outcome run_split(const Invocation& call) {
  const InputGathers input(call);
  const std::vector<split::Pick> picks = read_split_picks(call.options);
  const std::vector<DipoleSample> log = read_dipole_log(call.options);
  std::vector<std::string> warnings;
  split::Profile profile = split_naming_input(input.gathers(), call, warnings);
  split::apply_picks(picks, profile.windows);

  const std::string method = call.options.text("method");
  const core::Index shot = input.gathers().layout.shot_number(profile.shot);
  survey::Results results = splitting_results(profile, log);
  results.notes = {{"method", method}, {"shot", std::to_string(shot)}};
  results.warnings = warnings;
  Outcome outcome{splitting_table(profile),
                  {{"method", method},
                   {"shot", shot},
                   {"windows", splitting_windows_json(profile)},
                   {"warnings", warnings}},
                  std::move(results)};
  input.report(outcome);
  if (call.output) {
    outcome.summary += fmt::format("Wrote {}.\n", printable(call.output->string()));
    outcome.json["output"] = call.output->string();
  }
  return outcome;
}

}  // namespace

Command split_command() {
  return {.options = split_options(),
          .input = "GATHERS",
          .input_help = "Gathers in HDF5",
          .output_help = "The profile, as HDF5, CSV or LAS",
          .output_extensions = io::results_extensions,
          .example = "anisovsp split gathers.h5 --window 200 -o profile.las --pictures pictures",
          .run = run_split};
}

}  // namespace anisovsp::stage
