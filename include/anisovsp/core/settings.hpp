#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "anisovsp/core/option.hpp"
#include "anisovsp/core/range.hpp"

namespace anisovsp::core {

/// A table of checked values with their defaults. Asking for a key that has neither a value nor a
/// default throws an InputError which says that it is missing.
class Settings {
 public:
  /// Checks `given` against the table option `schema`.
  Settings(const Option& schema, const Value& given);

  bool has(std::string_view key) const;
  /// False when absent.
  bool flag(std::string_view key) const;
  Index integer(std::string_view key) const;
  double number(std::string_view key) const;
  std::optional<double> optional_number(std::string_view key) const;
  std::string text(std::string_view key) const;
  /// A path from a case file starts at that file's folder.
  std::filesystem::path path(std::string_view key) const;
  std::vector<Index> integers(std::string_view key) const;
  std::vector<double> numbers(std::string_view key) const;
  std::vector<std::string> texts(std::string_view key) const;
  std::vector<std::filesystem::path> paths(std::string_view key) const;
  /// An absent table comes back with its defaults.
  Settings table(std::string_view key) const;
  std::vector<Settings> tables(std::string_view key) const;
  const Value& value(std::string_view key) const;

  /// All of the table, with its defaults.
  const Value& values() const { return values_; }
  /// Where the key was written, or else where its table was.
  const std::string& place(std::string_view key = "") const;
  /// Throws an InputError: "place: key: cause".
  [[noreturn]] void reject(std::string_view key, const std::string& cause) const;
  /// The whole table as the text of a case file.
  std::string to_toml() const;

 private:
  std::shared_ptr<const Option> schema_;
  Value values_;
};

}  // namespace anisovsp::core
