#pragma once

#include <string>
#include <vector>

#include "command.hpp"

/// What many stages have in common. The workflow acts on these options, so a stage only lists them.
namespace anisovsp::stage {

inline const std::vector<std::string> hdf5_extensions = {".h5", ".hdf5"};
inline const std::vector<std::string> hdf5_or_csv_extensions = {".h5", ".hdf5", ".csv"};
/// The tables of a case that can name files of the survey or of the rock.
inline const std::vector<std::string> survey_and_medium_tables = {"source", "receivers", "medium"};

Option pictures_option();
Option depths_option();
Option petsc_option();
/// Adds the keys `resume` and `checkpoint_interval`, whose default is `seconds`.
std::vector<Option> with_checkpoint_options(std::vector<Option> options, double seconds = 60);

/// Like `Settings::has`, for a key that the command may not declare.
inline bool is_given(const core::Settings& options, std::string_view key) {
  return options.values().find(key) != nullptr;
}

/// Says the first warnings of the results, and makes them the outcome's.
void hand_over(survey::Results results, const core::Reporter& reporter, Outcome& outcome);

/// Puts that place before the message of any refusal, for methods that know no file names.
template <typename Work>
auto naming_refusals(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", place, error.what());
  }
}

}  // namespace anisovsp::stage
