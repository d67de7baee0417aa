#include "saved_work.hpp"

#include <sstream>

#include "anisovsp/core/version.hpp"

namespace anisovsp::drivers {
namespace {

std::string described_path(const std::filesystem::path& path) {
  const std::string content = io::file_fingerprint(path);
  return content.empty() ? path.filename().string() : content;
}

std::string described_value(const Option& option, const core::Value& value) {
  std::vector<std::string> parts;
  if (const auto* table = std::get_if<core::Value::Table>(&value.data)) {
    for (const Option& member : option.members()) {
      const auto entry = std::ranges::find(table->entries, member.name(), &core::Value::key);
      if (entry != table->entries.end() && !member.is_incidental()) {
        parts.push_back(member.name() + '=' + described_value(member, *entry));
      }
    }
    return fmt::format("{{{}}}", fmt::join(parts, ","));
  }
  if (const auto* list = std::get_if<core::Value::List>(&value.data)) {
    for (const core::Value& item : *list) {
      parts.push_back(described_value(option, item));
    }
    return fmt::format("[{}]", fmt::join(parts, ","));
  }
  const auto* text = std::get_if<std::string>(&value.data);
  const Kind kind = option.kind();
  if (text != nullptr && (kind == Kind::path || kind == Kind::paths || kind == Kind::points)) {
    return described_path(std::filesystem::path(value.folder) / *text);
  }
  return core::to_toml(value);
}

std::string described_input(const Invocation& call, const Command& command) {
  std::string text = core::version() + core::commit() + command.name();
  for (const std::filesystem::path& input : call.inputs) {
    text += io::extension_of(input) == ".toml" ? "" : described_path(input);
  }
  core::Value options;
  for (const Option& option : command.options.members()) {
    if (call.options.has(option.name())) {
      options.set(call.options.value(option.name()));
    }
  }
  text += described_value(command.options, options);
  for (const Command& other : commands()) {
    for (const Option& section : other.sections) {
      if (call.study.has(section.name())) {
        text += section.name() + described_value(section, call.study.value(section.name()));
      }
    }
  }
  return text;
}

}  // namespace

std::vector<Option> with_checkpoint_options(std::vector<Option> options, double seconds) {
  options.push_back(
      Option(Kind::flag, "resume", "Go on from the checkpoint beside -o, if there is one")
          .incidental());
  options.push_back(
      Option(Kind::number, "checkpoint_interval", "Between saves of the work that is under way")
          .unit("s")
          .at_least(0)
          .by_default(seconds)
          .incidental());
  return options;
}

std::string input_fingerprint(const Invocation& call, const std::string& command) {
  std::string fingerprint;
  call.ranks.on_root(
      [&] { fingerprint = io::fingerprint_of(described_input(call, command_named(command))); });
  return call.ranks.broadcast(fingerprint);
}

SavedWork::SavedWork(const Invocation& call, const std::string& command, core::Index part,
                     core::Index parts)
    : ranks_(call.ranks) {
  if (!call.output) {
    if (call.options.flag("resume")) {
      call.options.reject("resume", "needs -o, since the checkpoint lies beside the output");
    }
    return;
  }
  const std::string fingerprint =
      io::fingerprint_of(fmt::format("{} {}", input_fingerprint(call, command), part));
  checkpoint_ =
      folder_.emplace(*call.output, fingerprint, call.options.flag("resume"), ranks_, call.reporter)
          .checkpoint();
  checkpoint_.interval = call.options.number("checkpoint_interval");
  checkpoint_.part = part;
  checkpoint_.parts = parts;
}

std::map<std::string, std::string> SavedWork::records() const {
  std::map<std::string, std::string> records;
  const std::vector<std::string> names = folder_ ? folder_->records() : std::vector<std::string>{};
  ranks_.on_root([&] {
    for (const std::string& name : names) {
      std::ostringstream bytes;
      checkpoint_.load(name, [&](std::istream& record) { bytes << record.rdbuf(); });
      records[name] = bytes.str();
    }
  });
  return records;
}

void SavedWork::finish() const {
  if (folder_) {
    folder_->remove();
  }
}

}  // namespace anisovsp::drivers
