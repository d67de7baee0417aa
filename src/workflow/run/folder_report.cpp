#include "folder_report.hpp"

#include <map>
#include <set>

#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/results_file.hpp"
#include "record.hpp"
#include "stage/sections.hpp"

namespace anisovsp::workflow {
namespace {

// In the order of a report.
const std::vector<std::string> reported_kinds = {
    "stiffness",      "vti",    "splitting", "tomography",  "checkshot", "comparison",  "sweep",
    "vti error maps", "design", "tensor",    "orientation", "gathers",   "observations"};

// Of a run's gathers, only those that were measured.
std::set<std::string> reported_files_of_run(const RunRecord& record) {
  std::set<std::string> names;
  for (const std::string& output : record.outputs()) {
    if (output.ends_with(".h5") && output != "remodelled.h5") {
      names.insert(output);
    }
  }
  if (names.contains("processed.h5")) {
    names.erase("gathers.h5");
  }
  if (record.entry("processed.h5").contains(Json::json_pointer("/json/tools"))) {
    names.insert(tools_name);
  }
  return names;
}

std::set<std::string> hdf5_files_in(const std::filesystem::path& folder) {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (io::names_hdf5_file(entry.path())) {
      names.insert(entry.path().filename());
    }
  }
  return names;
}

// The data that someone has edited or made anew since the run.
std::set<std::string> changed_files(const RunRecord& record, const std::filesystem::path& folder) {
  std::set<std::string> names;
  for (const std::string& output : record.outputs()) {
    for (const std::string& name : record.files_of(output)) {
      const bool is_data = name.ends_with(".h5") || name.ends_with(".csv");
      if (is_data && std::filesystem::exists(folder / name) && !record.is_unchanged(name)) {
        names.insert(name);
      }
    }
  }
  return names;
}

std::vector<std::string> warnings_of_run(const RunRecord& record,
                                         const std::set<std::string>& changed) {
  std::vector<std::string> warnings = record.warnings();
  if (!record.is_finished()) {
    warnings.emplace_back("the run did not finish, so its later stages are missing here");
  }
  for (const std::string& name : changed) {
    warnings.push_back(
        name + ": has changed since the run made it, so it may not belong with the other results");
  }
  // These files keep no warnings of their own, and the estimates rest on them.
  for (const char* output : {"gathers.h5", "processed.h5", "observations.csv", "times.csv"}) {
    for (const std::string& text : texts_in(record.entry(output), "warnings")) {
      warnings.push_back(fmt::format("{}: {}", output, text));
    }
  }
  return warnings;
}

stage::Overlays overlays_of_run(const RunRecord& record, const std::filesystem::path& folder) {
  stage::Overlays overlays;
  const Json measured = record.entry("observations.csv");
  if (!measured.empty() && record.is_unchanged(picks_name)) {
    overlays.picks = {folder / picks_name, measured.value(Json::json_pointer("/json/delay"), 0.0)};
  }
  if (record.is_unchanged(truth_name)) {
    overlays.truth = io::read_results(folder / truth_name);
  }
  return overlays;
}

}  // namespace

std::vector<report::Section> sections_of_folder(const std::filesystem::path& folder) {
  const RunRecord record(folder);
  const bool is_run = !record.outputs().empty();
  const std::set<std::string> changed = changed_files(record, folder);
  const stage::Overlays overlays = overlays_of_run(record, folder);
  std::multimap<std::string, std::string> by_kind;
  for (const std::string& name : is_run ? reported_files_of_run(record) : hdf5_files_in(folder)) {
    if (std::filesystem::exists(folder / name)) {
      by_kind.emplace(io::describe_hdf5_file(folder / name).kind, name);
    }
  }
  std::vector<report::Section> sections;
  for (const std::string& kind : reported_kinds) {
    for (auto [file, end] = by_kind.equal_range(kind); file != end; ++file) {
      const std::string& name = file->second;
      const bool is_of_run = is_run && !changed.contains(name);
      sections.push_back(
          stage::section_of(folder / name, is_of_run ? overlays : stage::Overlays{}));
      if (by_kind.count(kind) > 1 || (!is_of_run && by_kind.size() > 1)) {
        sections.back().title += ", " + name;
      }
    }
  }
  if (sections.empty()) {
    throw core::InputError("{}: holds no HDF5 results to report", folder.string());
  }
  std::vector<std::string> first = warnings_of_run(record, changed);
  if (!is_run && sections.size() > 1) {
    first.emplace_back("the folder has no record of a run, so its files may not belong together");
  }
  std::vector<std::string>& warnings = sections.front().warnings;
  warnings.insert(warnings.begin(), first.begin(), first.end());
  return sections;
}

}  // namespace anisovsp::workflow
