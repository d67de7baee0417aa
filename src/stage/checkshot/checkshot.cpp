#include "anisovsp/io/results_file.hpp"
#include "checkshot_input.hpp"
#include "checkshot_output.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

std::vector<Option> checkshot_keys() {
  std::vector<Option> keys = {
      Option(Kind::numbers, "layers",
             "The z of each layer's top; without them, the data choose a smoothing")
          .unit("m"),
      Option(Kind::number, "reference_frequency",
             "At which the speeds from gathers hold; by default the dominant one")
          .unit("Hz")
          .above(0),
      Option(Kind::number, "frequency", "The dominant frequency, if not that of the gathers")
          .unit("Hz")
          .above(0),
      Option(Kind::number, "delay",
             "When the source's pulse peaks, 0 for a correlated sweep; by default that of the "
             "case's [source], or else times are those of the first breaks")
          .unit("s"),
      Option(Kind::number, "datum",
             "The z from which vertical times count; by default 0, or the source's if that is "
             "over 50 m from 0")
          .unit("m"),
      Option(Kind::number, "correction_speed",
             "Between the datum and the source; by default that of the rock above the first level")
          .unit("m/s")
          .above(50),
      Option(Kind::number, "max_offset",
             "Use every shot within this distance of a level; by default only the nearest")
          .unit("m")
          .at_least(0),
      Option(Kind::number, "time_error",
             "Standard deviation of a table's one-way times; by default from their scatter")
          .unit("s")
          .above(0)
          .at_most(0.1)};
  std::ranges::move(cleaning_keys(), std::back_inserter(keys));
  std::ranges::move(checkshot_input_keys(), std::back_inserter(keys));
  keys.insert(
      keys.end(),
      {Option(Kind::path, "table", "For run: the time-depth table or picks, in place of gathers"),
       Option(Kind::path, "write_layers", "Write the layers to this CSV or LAS file")
           .written({".csv", ".las"})
           .incidental(),
       Option(Kind::path, "write_log", "Write the calibrated sonic log to this CSV or LAS file")
           .written({".csv", ".las"})
           .incidental(),
       pictures_option()});
  return keys;
}

checkshot::Options read_checkshot_options(const core::Settings& given) {
  checkshot::Options options{.datum = given.optional_number("datum"),
                             .correction_speed = given.optional_number("correction_speed"),
                             .delay = given.optional_number("delay"),
                             .time_error = given.optional_number("time_error"),
                             .max_offset = given.optional_number("max_offset"),
                             .reference_frequency = given.optional_number("reference_frequency")};
  if (given.has("layers")) {
    options.tops = given.numbers("layers");
  }
  if (std::ranges::adjacent_find(options.tops, std::greater_equal{}) != options.tops.end()) {
    given.reject("layers", "each top must be deeper than the one before");
  }
  return options;
}

Outcome run_checkshot(const Invocation& call) {
  const checkshot::Options options = read_checkshot_options(call.options);
  if (call.options.has("write_log") && !call.options.has("sonic")) {
    call.options.reject("write_log", "needs --sonic");
  }
  const CheckshotInput input = read_checkshot_input(call, options);
  survey::Results results =
      checkshot::analyse(input.data, input.options, call.ranks,
                         input.gathers ? core::between(call.reporter, 0.6, 1) : core::Reporter{});
  results.notes.insert(input.notes.begin(), input.notes.end());
  results.warnings.insert(results.warnings.begin(), input.warnings.begin(), input.warnings.end());
  if (call.options.has("write_log") && results.find("log_depth") == nullptr) {
    call.options.reject("sonic", "spans fewer than two levels, so it cannot be calibrated");
  }
  Outcome outcome = checkshot_outcome(results, !options.tops.empty());
  for (const auto& [key, dimension] :
       {std::pair("write_layers", "layer_top"), std::pair("write_log", "log_depth")}) {
    if (call.options.has(key)) {
      outcome.files[call.options.path(key)] = arrays_along(results, dimension);
    }
  }
  hand_over(std::move(results), call.reporter, outcome);
  if (input.gathers) {
    input.gathers->report(outcome);
  }
  return outcome;
}

}  // namespace

Command checkshot_command() {
  return {
      .options = Option::table(
          "checkshot", "Find vertical time, speeds and Q against depth, and calibrate a sonic log",
          checkshot_keys()),
      .input = "GATHERS",
      .input_help = "Gathers in HDF5, a table of picks, or a time-depth table",
      .output_help = "The results in HDF5, or the table of levels in CSV or LAS",
      .output_extensions = io::results_extensions,
      .example = "anisovsp checkshot raw.h5 --layers 0,450,800 -o checkshot.h5",
      .reads_tables = {"source", "receivers", "medium", "import"},
      .run = run_checkshot};
}

}  // namespace anisovsp::stage
