#pragma once

#include "anisovsp/report/section.hpp"
#include "own_commands.hpp"

/// Figures as files, in the folder that the option `pictures` names.
namespace anisovsp::workflow {

/// Adds the sections' figures to the outcome's files, with those of the levels nearest the option
/// `depths`, or else of the middle one. It returns their names, numbered where they repeat.
std::vector<std::string> add_pictures(const std::vector<report::Section>& sections,
                                      const core::Settings& options, const std::string& format,
                                      Outcome& outcome);

/// The same as PNG, if the options ask for pictures and the outcome has results.
void add_pictures_of_result(const core::Settings& options, Outcome& outcome);

}  // namespace anisovsp::workflow
