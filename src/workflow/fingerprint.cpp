#include "fingerprint.hpp"

#include "anisovsp/core/version.hpp"
#include "anisovsp/io/checkpoint_folder.hpp"
#include "files.hpp"

namespace anisovsp::workflow {
namespace {

std::string described_source(const io::Source& source) {
  const std::string content = source.fingerprint();
  return content.empty() ? std::filesystem::path(source.name()).filename().string() : content;
}

// Files count by their content, so that a study may move to another folder.
std::string described_table(const Option& table, core::Value values) {
  if (auto* own = std::get_if<core::Value::Table>(&values.data)) {
    std::erase_if(own->entries, [&](const core::Value& entry) {
      return table.member(entry.key).is_incidental();
    });
  }
  for_each_path(table, values, [](const Option&, core::Value& value) {
    value.data = described_source(io::source_of(value));
  });
  return table.name() + core::to_toml(values);
}

}  // namespace

std::string input_fingerprint(const Command& command, const Invocation& call) {
  std::string text = core::version() + core::commit();
  for (const io::Source& input : call.inputs) {
    text += call.input_is_case ? "" : described_source(input);
  }
  text += described_table(command.options, call.options.values());
  for (const Command& other : commands()) {
    for (const Option& section : other.sections) {
      if (call.study.has(section.name())) {
        text += described_table(section, call.study.value(section.name()));
      }
    }
  }
  return io::fingerprint_of(text);
}

std::string shared_input_fingerprint(const Command& command, const Invocation& call) {
  std::string fingerprint;
  call.ranks.on_root([&] { fingerprint = input_fingerprint(command, call); });
  return call.ranks.broadcast(fingerprint);
}

}  // namespace anisovsp::workflow
