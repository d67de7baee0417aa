#include "anisovsp/core/option.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <sstream>

#include "anisovsp/core/error.hpp"

namespace anisovsp::core {
namespace {

constexpr std::string_view command_line = "command line";

// A choice is known in any letter case.
Value as_listed(Value item, const std::vector<std::string>& choices) {
  const auto lowered = [](unsigned char letter) { return std::tolower(letter); };
  auto* text = std::get_if<std::string>(&item.data);
  for (const std::string& choice : choices) {
    if (text != nullptr && std::ranges::equal(*text, choice, {}, lowered, lowered)) {
      *text = choice;
    }
  }
  return item;
}

// Text that is not a number stays text, so that `resolve` refuses it with the usual message.
Value::Data parse_item(Option::Kind kind, const std::string& text) {
  if (kind == Option::Kind::flag && (text == "true" || text == "false")) {
    return text == "true";
  }
  if (kind == Option::Kind::number || kind == Option::Kind::integer) {
    double number = 0;
    const char* last = text.data() + text.size();
    const auto [stop, status] = std::from_chars(text.data(), last, number);
    if (status == std::errc() && stop == last) {
      return number;
    }
  }
  return text;
}

}  // namespace

Option::Option(Kind kind, std::string name, std::string help)
    : kind_(kind), name_(std::move(name)), help_(std::move(help)) {}

Option Option::table(std::string name, std::string help, std::vector<Option> members) {
  return Option(Kind::table, std::move(name), std::move(help)).with(std::move(members));
}

Option Option::unit(std::string symbol) && {
  unit_ = std::move(symbol);
  return std::move(*this);
}

Option Option::by_default(const std::string& text) && {
  default_ = text;
  return std::move(*this);
}

Option Option::by_default(double number) && {
  return std::move(*this).by_default(fmt::format("{}", number));
}

Option Option::incidental() && {
  is_incidental_ = true;
  return std::move(*this);
}

Option Option::written(std::vector<std::string> extensions) && {
  is_written_ = true;
  extensions_ = std::move(extensions);
  return std::move(*this);
}

Option Option::written_folder(std::vector<std::string> files) && {
  is_folder_ = true;
  files_ = std::move(files);
  return std::move(*this).written();
}

Option Option::above(double limit) && {
  minimum_allowed_ = false;
  return std::move(*this).at_least(limit);
}

Option Option::at_least(double limit) && {
  minimum_ = limit;
  return std::move(*this);
}

Option Option::at_most(double limit) && {
  maximum_ = limit;
  return std::move(*this);
}

Option Option::one_of(std::vector<std::string> choices) && {
  choices_ = std::move(choices);
  return std::move(*this);
}

Option Option::length(std::size_t count) && {
  length_ = count;
  return std::move(*this);
}

Option Option::with(std::vector<Option> members) && {
  members_ = std::move(members);
  return std::move(*this);
}

const Option& Option::member(std::string_view name) const {
  const auto found = std::ranges::find(members_, name, &Option::name_);
  if (found == members_.end()) {
    throw Error("the option '{}' of '{}' was never declared", name, name_);
  }
  return *found;
}

std::string Option::flag() const {
  std::string dashed = "--" + name_;
  std::ranges::replace(dashed, '_', '-');
  return dashed;
}

bool Option::is_list() const {
  return item_kind() != kind_;
}

Option::Kind Option::item_kind() const {
  switch (kind_) {
    case Kind::integers:
      return Kind::integer;
    case Kind::numbers:
      return Kind::number;
    case Kind::texts:
      return Kind::text;
    case Kind::paths:
      return Kind::path;
    case Kind::tables:
      return Kind::table;
    default:
      return kind_;
  }
}

std::string Option::allowed() const {
  std::string words;
  switch (item_kind()) {
    case Kind::flag:
      return "true or false";
    case Kind::points:
      return "a list of [x, y, z], a table file's name, a line or a grid";
    case Kind::table:
      return is_list() ? "a list of tables" : "a table";
    case Kind::integer:
      words = "a whole number";
      break;
    case Kind::number:
      words = "a number";
      break;
    case Kind::path:
      words = "a path";
      break;
    default:
      words = choices_.empty() ? "text" : fmt::format("one of {}", fmt::join(choices_, ", "));
  }
  if (minimum_) {
    words += fmt::format(" {} {}", minimum_allowed_ ? "from" : "above", *minimum_);
  }
  if (maximum_) {
    words += fmt::format(" up to {}", *maximum_);
  }
  if (!is_list()) {
    return words;
  }
  return fmt::format("a list{}, each {}", length_ ? fmt::format(" of {}", *length_) : "", words);
}

Value Option::parse(const std::string& text) const {
  Value value{.key = name_, .place = std::string(command_line)};
  if (!is_list()) {
    value.data = parse_item(kind_, text);
    return value;
  }
  Value::List items;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts >> std::ws, part, ',');) {
    items.push_back({.data = parse_item(item_kind(), part), .place = value.place});
  }
  value.data = std::move(items);
  return value;
}

bool Option::accepts_item(const Value& item) const {
  const Kind kind = item_kind();
  if (const auto* text = std::get_if<std::string>(&item.data)) {
    const bool listed = choices_.empty() || std::ranges::count(choices_, *text) > 0;
    return (kind == Kind::text && listed) || (kind == Kind::path && !text->empty());
  }
  if (const auto* number = std::get_if<double>(&item.data)) {
    const bool whole = *number == std::round(*number) && std::abs(*number) < 0x1p53;
    const bool high_enough =
        !minimum_ || *number > *minimum_ || (minimum_allowed_ && *number == *minimum_);
    const bool low_enough = !maximum_ || *number <= *maximum_;
    const bool right_kind = kind == Kind::number || (kind == Kind::integer && whole);
    return right_kind && std::isfinite(*number) && high_enough && low_enough;
  }
  return kind == Kind::flag && std::holds_alternative<bool>(item.data);
}

Value Option::resolve(const Value& given) const {
  if (is_list()) {
    return resolve_list(given);
  }
  if (kind_ == Kind::table) {
    return resolve_table(given);
  }
  if (kind_ == Kind::points) {
    return resolve_points(given);
  }
  Value item = as_listed(given, choices_);
  if (!accepts_item(item)) {
    reject(item);
  }
  return item;
}

Value Option::resolve_table(const Value& given) const {
  const auto* table = std::get_if<Value::Table>(&given.data);
  if (table == nullptr) {
    reject(given);
  }
  std::vector<std::string> known(members_.size());
  std::ranges::transform(members_, known.begin(), &Option::name_);
  for (const Value& entry : table->entries) {
    if (std::ranges::count(known, entry.key) == 0) {
      throw InputError("{}: unknown key '{}'{}{}", entry.place, entry.key,
                       name_.empty() ? "" : " in " + name_, suggestion(entry.key, known));
    }
  }
  Value resolved{.key = given.key, .place = given.place, .folder = given.folder};
  for (const Option& option : members_) {
    if (const Value* entry = given.find(option.name_)) {
      resolved.set(option.resolve(*entry));
    } else if (option.default_) {
      Value fallback = option.parse(*option.default_);
      fallback.place = given.place;
      resolved.set(std::move(fallback));
    }
  }
  return resolved;
}

Value Option::resolve_list(const Value& given) const {
  const auto* list = std::get_if<Value::List>(&given.data);
  Value::List items = list != nullptr ? *list : Value::List{given};
  if (items.empty() || (length_ && items.size() != *length_)) {
    reject(given);
  }
  for (Value& item : items) {
    item = as_listed(std::move(item), choices_);
    if (kind_ == Kind::tables) {
      item = resolve_table(item);
    } else if (!accepts_item(item)) {
      reject(item);
    }
  }
  return {std::move(items), given.key, given.place, given.folder};
}

Value Option::resolve_points(const Value& given) const {
  if (std::holds_alternative<Value::Table>(given.data)) {
    return resolve_table(given);
  }
  if (std::holds_alternative<std::string>(given.data)) {
    return given;
  }
  const auto* list = std::get_if<Value::List>(&given.data);
  if (list == nullptr || list->empty()) {
    reject(given);
  }
  const Option point = Option(Kind::numbers, "each of " + name_, "").length(3);
  for (const Value& item : *list) {
    point.resolve(item);
  }
  return given;
}

void Option::reject(const Value& given) const {
  constexpr std::size_t longest_quote = 60;
  std::string written = to_toml(given);
  if (written.size() > longest_quote) {
    written = fmt::format("{:.{}}...", written, longest_quote);
  }
  throw InputError("{}: {} must be {}, not {}", given.place,
                   given.place == command_line ? flag() : name_, allowed(), written);
}

}  // namespace anisovsp::core
