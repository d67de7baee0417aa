#pragma once

#include "step.hpp"
#include "workflow/files.hpp"

namespace anisovsp::workflow {

/// What `run.json` says of a folder: for each step, by the name of its main output, what it was
/// given, what it gave and which files it wrote. It is for one rank.
class RunRecord {
 public:
  RunRecord() = default;
  /// It is empty if the folder has no record, or a damaged one.
  explicit RunRecord(std::filesystem::path folder);

  std::vector<std::string> outputs() const;
  /// An empty object if there is none.
  Json entry(const std::string& output) const;
  /// What the record calls a file: its path from the folder, or its whole path if it lies outside.
  std::string name_of(const std::filesystem::path& path) const;
  /// The names of all the files of a step.
  std::vector<std::string> files_of(const std::string& output) const;
  /// Whether some step wrote the file of that name, and it has not changed since.
  bool is_unchanged(const std::string& name) const;
  /// Whether every file of the step has the fingerprint that it was written with.
  bool is_intact(const std::string& output) const;
  bool is_finished() const;
  /// Those of the run itself, such as tables that it left out.
  std::vector<std::string> warnings() const;

  /// Enters a step that has just written these files, in place of its earlier entry.
  void add(const std::string& output, Json entry, std::span<const std::filesystem::path> written,
           std::span<const NamedFile> inputs);
  /// Drops a step, and moves its files to the folder `superseded`, unless they are among `inputs`.
  void retire(const std::string& output, std::span<const NamedFile> inputs);
  void save(bool is_finished, const std::vector<std::string>& warnings);

 private:
  void move_away(const std::vector<std::string>& names, std::span<const NamedFile> inputs) const;

  std::filesystem::path folder_;
  Json entries_ = Json::object();
  Json state_ = Json::object();
};

/// The texts in a list of a record, which may be damaged.
std::vector<std::string> texts_in(const Json& object, const std::string& key);

}  // namespace anisovsp::workflow
