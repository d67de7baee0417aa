#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "own_commands.hpp"

/// What a call reads and writes, known from the command's declaration before any work is done.
namespace anisovsp::workflow {

struct NamedFile {
  std::filesystem::path path;
  /// The option that names it, and where. They are empty for the call's own input and output.
  std::string key{};
  std::string place{};
};

struct Files {
  std::vector<NamedFile> read{};
  std::vector<NamedFile> written{};
  /// Those that outputs go into, and that are made if they are absent.
  std::vector<std::filesystem::path> folders{};
};

/// Refuses an output whose name does not end as its format needs.
Files files_of(const Command& command, const Invocation& call);

/// Whether two names lead to one file, by whatever links, or will once it exists.
bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

/// Throws an InputError if the output is one of those files.
void require_inputs_spared(const NamedFile& output, std::span<const NamedFile> inputs);
void require_outputs_spared(const NamedFile& output, std::span<const NamedFile> others);

using PathVisitor = std::function<void(const Option&, core::Value&)>;
/// Visits each value, at any depth of `value`, that names a file or stands in for one.
void for_each_path(const Option& option, core::Value& value, const PathVisitor& visit);

}  // namespace anisovsp::workflow
