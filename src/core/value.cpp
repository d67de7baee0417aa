#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "anisovsp/core/option.hpp"

namespace anisovsp::core {
namespace {

std::string toml_string(const std::string& text) {
  std::string written = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      written += {'\\', letter};
    } else if (static_cast<unsigned char>(letter) < ' ' || letter == '\x7f') {
      written += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      written += letter;
    }
  }
  return written + '"';
}

}  // namespace

const Value* Value::find(std::string_view name) const {
  const List& entries = std::get<Table>(data).entries;
  const auto found = std::ranges::find(entries, name, &Value::key);
  return found == entries.end() ? nullptr : &*found;
}

void Value::set(Value entry) {
  List& entries = std::get<Table>(data).entries;
  std::erase_if(entries, [&](const Value& old) { return old.key == entry.key; });
  entries.push_back(std::move(entry));
}

std::string to_toml(const Value& value) {
  std::vector<std::string> parts;
  if (const auto* table = std::get_if<Value::Table>(&value.data)) {
    for (const Value& entry : table->entries) {
      parts.push_back(entry.key + " = " + to_toml(entry));
    }
    return fmt::format("{{ {} }}", fmt::join(parts, ", "));
  }
  if (const auto* list = std::get_if<Value::List>(&value.data)) {
    for (const Value& item : *list) {
      parts.push_back(to_toml(item));
    }
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  if (const auto* text = std::get_if<std::string>(&value.data)) {
    return toml_string(*text);
  }
  if (const auto* number = std::get_if<double>(&value.data)) {
    return fmt::format("{}", *number);
  }
  return std::get<bool>(value.data) ? "true" : "false";
}

}  // namespace anisovsp::core
