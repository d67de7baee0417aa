#include "report_sections.hpp"

#include <map>
#include <set>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "stages.hpp"
#include "truth.hpp"

namespace anisovsp::drivers {
namespace {

// In the order of a report.
const std::vector<std::string> reported_kinds = {
    "stiffness",      "vti",    "splitting", "tomography",  "checkshot", "comparison",  "sweep",
    "vti error maps", "design", "tensor",    "orientation", "gathers",   "observations"};

std::string origin_of(const std::filesystem::path& path, const io::Hdf5Info& info) {
  constexpr std::size_t longest_input = 100000;
  std::string libraries = info.built_with;
  std::ranges::replace(libraries, '\n', ';');
  return fmt::format("{}\n{}\nanisovsp {}, commit {}\n{}\n{}", path.filename().string(),
                     info.command, info.program_version, info.commit, libraries,
                     info.input.substr(0, longest_input));
}

report::Section section_of_gathers(const std::filesystem::path& path,
                                   const std::optional<PicksToDraw>& given) {
  const auto file = std::make_shared<const io::GathersReader>(path);
  survey::Picks picks = given ? io::read_picks(given->path, file->layout()) : survey::Picks{};
  for (survey::Pick& pick : picks.rows) {
    pick.time += given ? given->delay : 0;
  }
  return report::section_of(
      file->layout(), [file](const survey::TraceSelection& box) { return file->read(box); }, picks);
}

report::Section section_of_results(const std::filesystem::path& path,
                                   const std::optional<survey::Results>& truth) {
  survey::Results results = io::read_results(path);
  if (truth) {
    add_truth(*truth, results);
  }
  try {
    return report::section_of(results);
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", path.string(), error.what());
  }
}

report::Section section_of_hdf5(const std::filesystem::path& path,
                                const std::optional<PicksToDraw>& picks,
                                const std::optional<survey::Results>& truth) {
  const io::Hdf5Info info = io::describe_hdf5_file(path);
  report::Section section;
  if (info.kind == "gathers" || info.kind.empty()) {
    section = section_of_gathers(path, picks);
  } else if (info.kind == "observations") {
    section = report::section_of(io::read_observations(path));
  } else {
    section = section_of_results(path, truth);
  }
  section.origin = origin_of(path, info);
  return section;
}

// Of a run's gathers, only those that were measured.
std::set<std::string> files_of_run(const Json& record) {
  std::set<std::string> names;
  for (const auto& entry : record.items()) {
    if (entry.key().ends_with(".h5") && entry.key() != "remodelled.h5") {
      names.insert(entry.key());
    }
  }
  if (names.contains("processed.h5")) {
    names.erase("gathers.h5");
  }
  if (record.contains(Json::json_pointer("/processed.h5/json/tools"))) {
    names.insert(tools_name);
  }
  return names;
}

// Of the stages whose files keep none, since the estimates rest on them.
std::vector<std::string> warnings_of_run(const Json& record) {
  std::vector<std::string> warnings;
  for (const char* output : {"gathers.h5", "processed.h5", "observations.csv", "times.csv"}) {
    const Json stage = record.value(output, Json());
    if (!stage.contains("warnings")) {
      continue;
    }
    for (const Json& text : stage["warnings"]) {
      if (text.is_string()) {
        warnings.push_back(fmt::format("{}: {}", output, text.get<std::string>()));
      }
    }
  }
  return warnings;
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

}  // namespace

report::Section section_of_file(const std::filesystem::path& path,
                                const std::optional<PicksToDraw>& picks) {
  if (io::is_hdf5_file(path)) {
    return section_of_hdf5(path, picks, std::nullopt);
  }
  try {
    report::Section section = report::section_of(io::read_observations(path));
    section.origin = path.filename().string() + "\nA table does not record what made it.";
    return section;
  } catch (const core::InputError& error) {
    throw core::InputError("{}; a report needs HDF5 output, or a table of observations",
                           error.what());
  }
}

std::vector<report::Section> sections_of_folder(const std::filesystem::path& folder) {
  const Json record = read_run_record(folder);
  std::optional<PicksToDraw> picks;
  if (record.contains("observations.csv") && std::filesystem::exists(folder / picks_name)) {
    picks = {folder / picks_name,
             record.value(Json::json_pointer("/observations.csv/json/delay"), 0.0)};
  }
  std::optional<survey::Results> truth;
  if (std::filesystem::exists(folder / truth_name)) {
    truth = io::read_results(folder / truth_name);
  }
  const std::set<std::string> names = record.empty() ? hdf5_files_in(folder) : files_of_run(record);
  std::multimap<std::string, std::string> by_kind;
  for (const std::string& name : names) {
    by_kind.emplace(io::describe_hdf5_file(folder / name).kind, name);
  }
  std::vector<report::Section> sections;
  for (const std::string& kind : reported_kinds) {
    for (auto [file, end] = by_kind.equal_range(kind); file != end; ++file) {
      sections.push_back(section_of_hdf5(folder / file->second, picks, truth));
      sections.back().title += by_kind.count(kind) > 1 ? ", " + file->second : "";
    }
  }
  if (sections.empty()) {
    throw core::InputError("{}: holds no HDF5 results to report", folder.string());
  }
  const std::vector<std::string> earlier = warnings_of_run(record);
  std::vector<std::string>& warnings = sections.front().warnings;
  warnings.insert(warnings.begin(), earlier.begin(), earlier.end());
  return sections;
}

}  // namespace anisovsp::drivers
