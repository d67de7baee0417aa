#include "anisovsp/io/case_file.hpp"

#include <toml++/toml.h>

#include "anisovsp/core/error.hpp"
#include "case_advice.hpp"
#include "io/tables/text_file.hpp"
#include "readers.hpp"

namespace anisovsp::io {
namespace {

core::Value from_toml(const toml::node& node, const std::filesystem::path& path);

// Keys are known in any letter case.
void add_entries(const toml::table& table, const std::filesystem::path& path, core::Value& value) {
  for (const auto& [key, member] : table) {
    core::Value entry = from_toml(member, path);
    entry.key = lower_case(key.str());
    if (const core::Value* twin = value.find(entry.key)) {
      throw core::InputError("{}: {} is also given at {}, in another letter case", entry.place,
                             in_quotes(entry.key), twin->place);
    }
    value.set(std::move(entry));
  }
}

core::Value from_toml(const toml::node& node, const std::filesystem::path& path) {
  core::Value value{.place = fmt::format("{}:{}", path.string(), node.source().begin.line),
                    .folder = path.parent_path().string()};
  if (const toml::table* table = node.as_table()) {
    add_entries(*table, path, value);
  } else if (const toml::array* array = node.as_array()) {
    core::Value::List items;
    for (const toml::node& item : *array) {
      items.push_back(from_toml(item, path));
    }
    value.data = std::move(items);
  } else if (const auto* integer = node.as_integer()) {
    value.data = static_cast<double>(integer->get());
  } else if (const auto* number = node.as_floating_point()) {
    value.data = number->get();
  } else if (const auto* truth = node.as_boolean()) {
    value.data = truth->get();
  } else if (const auto* text = node.as_string()) {
    value.data = text->get();
  } else {
    throw core::InputError("{}: no key takes a date or a time of day", value.place);
  }
  return value;
}

}  // namespace

core::Value read_case(const std::filesystem::path& path) {
  return parse_case(path, read_text(path));
}

core::Value parse_case(const std::filesystem::path& name, const std::string& text) {
  try {
    core::Value root = from_toml(toml::parse(text), name);
    root.place = name.string();
    return root;
  } catch (const toml::parse_error& error) {
    const core::Index line = error.source().begin.line;
    throw core::InputError("{}:{}: not valid TOML: {}", name.string(), line,
                           toml_advice(text, line).value_or(error.description()));
  }
}

}  // namespace anisovsp::io
