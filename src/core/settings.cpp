#include "anisovsp/core/settings.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"

namespace anisovsp::core {
namespace {

Index as_integer(const Value& value) {
  return static_cast<Index>(std::get<double>(value.data));
}

double as_number(const Value& value) {
  return std::get<double>(value.data);
}

std::string as_text(const Value& value) {
  return std::get<std::string>(value.data);
}

std::filesystem::path as_path(const Value& value) {
  if (value.held.has_value()) {
    throw InputError("{}: {}: must be a file, not data in memory", value.place, as_text(value));
  }
  return std::filesystem::path(value.folder) / as_text(value);
}

template <typename Item>
std::vector<Item> each_as(const Value& list, Item (*convert)(const Value&)) {
  const auto& items = std::get<Value::List>(list.data);
  std::vector<Item> converted(items.size());
  std::ranges::transform(items, converted.begin(), convert);
  return converted;
}

std::string toml_lines(const Value& table) {
  std::string lines;
  for (const Value& entry : std::get<Value::Table>(table.data).entries) {
    lines += fmt::format("{} = {}\n", entry.key, to_toml(entry));
  }
  return lines;
}

}  // namespace

Settings::Settings(const Option& schema, const Value& given)
    : schema_(std::make_shared<Option>(Option::table(schema.name(), "", schema.members()))),
      values_(schema_->resolve(given)) {}

bool Settings::has(std::string_view key) const {
  return values_.find(schema_->member(key).name()) != nullptr;
}

const Value& Settings::value(std::string_view key) const {
  if (!has(key)) {
    throw InputError("{}: '{}' is missing{}: {}", values_.place, key,
                     schema_->name().empty() ? "" : " from " + schema_->name(),
                     schema_->member(key).help());
  }
  return *values_.find(key);
}

bool Settings::flag(std::string_view key) const {
  return has(key) && std::get<bool>(value(key).data);
}

Index Settings::integer(std::string_view key) const {
  return as_integer(value(key));
}

double Settings::number(std::string_view key) const {
  return as_number(value(key));
}

std::optional<double> Settings::optional_number(std::string_view key) const {
  return has(key) ? std::optional(number(key)) : std::nullopt;
}

std::string Settings::text(std::string_view key) const {
  return as_text(value(key));
}

std::filesystem::path Settings::path(std::string_view key) const {
  return as_path(value(key));
}

std::vector<Index> Settings::integers(std::string_view key) const {
  return each_as(value(key), as_integer);
}

std::vector<double> Settings::numbers(std::string_view key) const {
  return each_as(value(key), as_number);
}

std::vector<std::string> Settings::texts(std::string_view key) const {
  return each_as(value(key), as_text);
}

std::vector<std::filesystem::path> Settings::paths(std::string_view key) const {
  return each_as(value(key), as_path);
}

Settings Settings::table(std::string_view key) const {
  return {schema_->member(key), has(key) ? value(key) : Value{.place = values_.place}};
}

std::vector<Settings> Settings::tables(std::string_view key) const {
  std::vector<Settings> found;
  if (has(key)) {
    for (const Value& item : std::get<Value::List>(value(key).data)) {
      found.emplace_back(schema_->member(key), item);
    }
  }
  return found;
}

const std::string& Settings::place(std::string_view key) const {
  const Value* entry = values_.find(key);
  return entry != nullptr ? entry->place : values_.place;
}

void Settings::reject(std::string_view key, const std::string& cause) const {
  throw InputError("{}: {}: {}", place(key), key, cause);
}

std::string Settings::to_toml() const {
  std::string keys;
  std::string sections;
  for (const Value& entry : std::get<Value::Table>(values_.data).entries) {
    const Option::Kind kind = schema_->member(entry.key).kind();
    if (kind == Option::Kind::table) {
      sections += fmt::format("\n[{}]\n{}", entry.key, toml_lines(entry));
    } else if (kind == Option::Kind::tables) {
      for (const Value& item : std::get<Value::List>(entry.data)) {
        sections += fmt::format("\n[[{}]]\n{}", entry.key, toml_lines(item));
      }
    } else {
      keys += fmt::format("{} = {}\n", entry.key, core::to_toml(entry));
    }
  }
  return keys + sections;
}

}  // namespace anisovsp::core
