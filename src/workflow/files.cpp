#include "files.hpp"

#include <fmt/ranges.h>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"

namespace anisovsp::workflow {
namespace {

void add_file_of_written_option(const Option& option, const NamedFile& file, Files& files) {
  if (option.is_folder()) {
    files.folders.push_back(file.path);
    for (const std::string& name : option.files()) {
      files.written.push_back({file.path / name, file.key, file.place});
    }
    return;
  }
  const std::vector<std::string>& known = option.extensions();
  if (!known.empty() && std::ranges::count(known, io::extension_of(file.path)) == 0) {
    throw core::InputError("{}: {}: must end in {}", file.place, file.key,
                           fmt::join(known, " or "));
  }
  files.written.push_back(file);
}

void add_files_of_own_options(const Command& command, core::Value values, Files& files) {
  for_each_path(command.options, values, [&](const Option& option, const core::Value& value) {
    const io::Source source = io::source_of(value);
    if (option.is_written()) {
      add_file_of_written_option(option, {source.path(), option.name(), value.place}, files);
    } else if (source.is_file()) {
      files.read.push_back({source.path(), option.name(), value.place});
    }
  });
}

void add_files_of_table(const Option& table, core::Value values, Files& files) {
  for_each_path(table, values, [&](const Option& option, const core::Value& value) {
    const io::Source source = io::source_of(value);
    if (!option.is_written() && source.is_file()) {
      files.read.push_back({source.path(), option.name(), value.place});
    }
  });
}

void add_main_output(const Command& command, const std::filesystem::path& output, Files& files) {
  const std::vector<std::string>& known = command.output_extensions;
  if (known.empty()) {
    return;  // a folder, whose files the command's own steps declare
  }
  if (std::ranges::count(known, output.extension().string()) > 0) {
    files.written.push_back({output});
  } else {
    throw core::InputError("{}: the output of {} must end in {}", output.string(), command.name(),
                           fmt::join(known, " or "));
  }
}

std::filesystem::path without_links(const std::filesystem::path& path) {
  std::error_code unreadable;
  const std::filesystem::path whole = std::filesystem::absolute(path, unreadable);
  const std::filesystem::path resolved = std::filesystem::weakly_canonical(whole, unreadable);
  return unreadable ? whole.lexically_normal() : resolved;
}

[[noreturn]] void reject_second_use(const NamedFile& file, const std::string& consequence) {
  throw core::InputError("{}: {}: {} has another use in this call: {}", file.place, file.key,
                         file.path.string(), consequence);
}

void require_file_spared(const NamedFile& output, const NamedFile& other, const std::string& role) {
  if (!is_same_file(output.path, other.path)) {
    return;
  }
  if (!output.key.empty()) {
    reject_second_use(output, fmt::format("it would replace the {} {}", role, other.path.string()));
  }
  if (!other.key.empty()) {
    reject_second_use(other, fmt::format("the output {} would replace it", output.path.string()));
  }
  throw core::InputError("{}: the output would replace this {}", other.path.string(), role);
}

}  // namespace

Files files_of(const Command& command, const Invocation& call) {
  Files files;
  for (const io::Source& input : call.inputs) {
    if (input.is_file()) {
      files.read.push_back({input.path()});
    }
  }
  if (call.case_file) {
    files.read.push_back({*call.case_file});
  }
  if (call.output) {
    add_main_output(command, *call.output, files);
  }
  if (command.also_writes) {
    for (const std::filesystem::path& path : command.also_writes(call)) {
      files.written.push_back({path});
    }
  }
  add_files_of_own_options(command, call.options.values(), files);
  for (const std::string& table : command.reads_tables) {
    if (call.study.has(table)) {
      add_files_of_table(case_schema().member(table), call.study.value(table), files);
    }
  }
  return files;
}

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
  std::error_code absent;
  return std::filesystem::equivalent(one, other, absent) ||
         without_links(one) == without_links(other);
}

void require_inputs_spared(const NamedFile& output, std::span<const NamedFile> inputs) {
  for (const NamedFile& input : inputs) {
    require_file_spared(output, input, "input");
  }
}

void require_outputs_spared(const NamedFile& output, std::span<const NamedFile> others) {
  for (const NamedFile& other : others) {
    require_file_spared(output, other, "output");
  }
}

void for_each_path(const Option& option, core::Value& value, const PathVisitor& visit) {
  const Kind kind = option.kind();
  if (auto* table = std::get_if<core::Value::Table>(&value.data)) {
    for (core::Value& entry : table->entries) {
      for_each_path(option.member(entry.key), entry, visit);
    }
  } else if (auto* list = std::get_if<core::Value::List>(&value.data)) {
    for (core::Value& item : *list) {
      for_each_path(option, item, visit);
    }
  } else if (std::holds_alternative<std::string>(value.data) &&
             (kind == Kind::path || kind == Kind::paths || kind == Kind::points)) {
    visit(option, value);
  }
}

}  // namespace anisovsp::workflow
