#pragma once

#include "anisovsp/report/section.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

Option pictures_option();
Option depths_option();

/// Collective. Throws an InputError if it cannot be made.
void make_folder(const std::filesystem::path& folder, const parallel::Communicator& ranks);
/// Collective; if the call has `--pictures`.
void make_pictures_folder(const Invocation& call);

/// Writes a section's figures, with those of the levels nearest `depths`, or else of the middle
/// one. It adds the files' names to `names`, and numbers those that are there already.
void save_pictures(const report::Section& section, const std::filesystem::path& folder,
                   const std::string& format, const std::vector<double>& depths,
                   std::vector<std::string>& names);
/// Collective. Saves the figures of the results as PNG, if the call has `--pictures`.
void draw_if_asked(const Invocation& call, const survey::Results& results,
                   const std::vector<double>& depths = {});

}  // namespace anisovsp::drivers
