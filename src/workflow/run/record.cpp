#include "record.hpp"

#include <fstream>

#include "anisovsp/io/checkpoint_folder.hpp"
#include "anisovsp/io/file_info.hpp"
#include "io/fingerprints.hpp"

namespace anisovsp::workflow {
namespace {

constexpr const char* state_key = "run";
constexpr const char* superseded_folder = "superseded";

Json object_in(const Json& object, const std::string& key) {
  const auto found = object.find(key);
  return found != object.end() && found->is_object() ? *found : Json::object();
}

bool stays_inside(const std::filesystem::path& name) {
  return !name.empty() && name.is_relative() && *name.lexically_normal().begin() != "..";
}

// Large gathers are fingerprinted by their time of change, which a copy of the folder does not
// keep. What made them is then the better sign. Empty for other files.
std::string origin_of_gathers(const std::filesystem::path& path) {
  std::error_code absent;
  if (!io::names_hdf5_file(path) ||
      std::filesystem::file_size(path, absent) <= io::most_bytes_fingerprinted) {
    return "";
  }
  try {
    const io::Hdf5Info info = io::describe_hdf5_file(path);
    return info.kind == "gathers" ? io::fingerprint_of(info.commit + info.command + info.input)
                                  : "";
  } catch (const core::InputError&) {
    return "";
  }
}

bool is_among(const std::filesystem::path& path, std::span<const NamedFile> files) {
  return std::ranges::any_of(files,
                             [&](const NamedFile& file) { return is_same_file(file.path, path); });
}

void remove_with_empty_folders(const std::filesystem::path& folder, std::filesystem::path name) {
  std::error_code not_empty;
  while (!name.empty() && std::filesystem::remove(folder / name, not_empty)) {
    name = name.parent_path();
  }
}

}  // namespace

RunRecord::RunRecord(std::filesystem::path folder)
    : folder_(std::move(folder)),
      entries_(Json::parse(std::ifstream(folder_ / run_record_name), nullptr, false)) {
  if (!entries_.is_object()) {
    entries_ = Json::object();
  }
  const bool is_of_first_version = !entries_.empty() && !entries_.contains(state_key);
  for (const char* unlisted : {truth_name, picks_name, report_name}) {
    if (is_of_first_version && std::filesystem::exists(folder_ / unlisted)) {
      entries_[unlisted] = Json::object();
    }
  }
  state_ = object_in(entries_, state_key);
  entries_.erase(state_key);
}

std::vector<std::string> RunRecord::outputs() const {
  std::vector<std::string> names;
  for (const auto& item : entries_.items()) {
    names.push_back(item.key());
  }
  return names;
}

Json RunRecord::entry(const std::string& output) const {
  return object_in(entries_, output);
}

std::string RunRecord::name_of(const std::filesystem::path& path) const {
  const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
  const std::filesystem::path within =
      whole.lexically_relative(std::filesystem::absolute(folder_).lexically_normal());
  return stays_inside(within) ? within : whole;
}

// The first version of the record names the main output alone.
std::vector<std::string> RunRecord::files_of(const std::string& output) const {
  if (!entries_.contains(output)) {
    return {};
  }
  const Json files = object_in(entry(output), "files");
  std::vector<std::string> names = {output};
  for (const auto& item : files.items()) {
    if (item.key() != output) {
      names.push_back(item.key());
    }
  }
  return names;
}

bool RunRecord::is_unchanged(const std::string& name) const {
  const std::filesystem::path path = folder_ / name;
  for (const std::string& output : outputs()) {
    const Json step = entry(output);
    const Json files = object_in(step, "files");
    if (files.contains(name)) {
      return files[name] == io::file_fingerprint(path) ||
             (name == output && step.contains("origin") &&
              step["origin"] == origin_of_gathers(path));
    }
  }
  return entries_.contains(name) && std::filesystem::exists(path);
}

bool RunRecord::is_intact(const std::string& output) const {
  const Json files = object_in(entry(output), "files");
  const auto is_as_written = [&](const std::string& name) {
    return files.value(name, Json()) == io::file_fingerprint(folder_ / name);
  };
  return std::ranges::all_of(files_of(output), is_as_written);
}

bool RunRecord::is_finished() const {
  return state_.value("finished", Json(true)) == true;
}

std::vector<std::string> RunRecord::warnings() const {
  return texts_in(state_, "warnings");
}

void RunRecord::add(const std::string& output, Json entry,
                    std::span<const std::filesystem::path> written,
                    std::span<const NamedFile> inputs) {
  const std::vector<std::string> earlier = files_of(output);
  entry["files"] = Json::object();
  for (const std::filesystem::path& path : written) {
    const std::string name = name_of(path);
    entry["files"][name] = io::file_fingerprint(path);
    if (stays_inside(name) && !is_among(folder_ / superseded_folder / name, inputs)) {
      remove_with_empty_folders(folder_, std::filesystem::path(superseded_folder) / name);
    }
  }
  if (const std::string origin = origin_of_gathers(folder_ / output); !origin.empty()) {
    entry["origin"] = origin;
  }
  entries_[output] = std::move(entry);
  move_away(earlier, inputs);
}

void RunRecord::retire(const std::string& output, std::span<const NamedFile> inputs) {
  const std::vector<std::string> names = files_of(output);
  entries_.erase(output);
  move_away(names, inputs);
}

void RunRecord::save(bool is_finished, const std::vector<std::string>& warnings) {
  state_ = {{"finished", is_finished}, {"warnings", warnings}};
  Json whole = entries_;
  whole[state_key] = state_;
  io::write_text(folder_ / run_record_name,
                 whole.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void RunRecord::move_away(const std::vector<std::string>& names,
                          std::span<const NamedFile> inputs) const {
  std::vector<std::string> in_use;
  for (const std::string& output : outputs()) {
    std::ranges::move(files_of(output), std::back_inserter(in_use));
  }
  for (const std::string& name : names) {
    const std::filesystem::path path = folder_ / name;
    if (stays_inside(name) && std::filesystem::is_regular_file(path) &&
        std::ranges::count(in_use, name) == 0 && !is_among(path, inputs)) {
      std::filesystem::path kept = folder_ / superseded_folder / name;
      while (is_among(kept, inputs)) {
        kept.replace_filename("later-" + kept.filename().string());
      }
      std::filesystem::create_directories(kept.parent_path());
      std::filesystem::rename(path, kept);
    }
  }
}

std::vector<std::string> texts_in(const Json& object, const std::string& key) {
  std::vector<std::string> texts;
  for (const Json& item : object.value(key, Json::array())) {
    if (item.is_string()) {
      texts.push_back(item.get<std::string>());
    }
  }
  return texts;
}

}  // namespace anisovsp::workflow
