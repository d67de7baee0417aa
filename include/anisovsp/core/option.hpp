#pragma once

#include <any>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace anisovsp::core {

/// Something the user wrote, in a case file or as a flag, and where.
struct Value {
  using List = std::vector<Value>;
  struct Table {
    List entries;  ///< told apart by their keys
  };
  using Data = std::variant<Table, List, bool, double, std::string>;

  Data data{};
  std::string key{};
  std::string place{};   ///< "case.toml:12", or "command line"
  std::string folder{};  ///< where a relative path starts
  std::any held{};       ///< data in memory, in place of the file that a path would name

  /// The entry of a table with that key, or null.
  const Value* find(std::string_view name) const;
  /// Adds an entry to a table, in place of any other with its key.
  void set(Value entry);
};

/// The one declaration of an option. Its flag, case key, validation and help all follow from it:
///
///     Option(Kind::number, "spacing", "Distance between nodes").unit("m").above(0)
class Option {
 public:
  enum class Kind : std::uint8_t {
    flag,
    integer,
    number,
    text,
    path,
    integers,  ///< a list; a lone value is a list of one
    numbers,
    texts,
    paths,
    table,
    tables,  ///< written [[name]]
    points,  ///< a list of [x, y, z], a path, or a table with the option's members
  };

  Option(Kind kind, std::string name, std::string help);
  static Option table(std::string name, std::string help, std::vector<Option> members);

  Option unit(std::string symbol) &&;
  /// A list's default is written as its flag would be: "x,y,z".
  Option by_default(const std::string& text) &&;
  Option by_default(double number) &&;
  Option above(double limit) &&;
  Option at_least(double limit) &&;
  Option at_most(double limit) &&;
  Option one_of(std::vector<std::string> choices) &&;
  Option length(std::size_t count) &&;
  Option with(std::vector<Option> members) &&;
  /// It says how the work is done or where a copy goes, so saved work holds whatever its value.
  Option incidental() &&;
  /// Its path is an output, whose name ends in one of these if there are any.
  Option written(std::vector<std::string> extensions = {}) &&;
  /// Its path is a folder of outputs. `files` are those whose names are known beforehand.
  Option written_folder(std::vector<std::string> files = {}) &&;

  Kind kind() const { return kind_; }
  const std::string& name() const { return name_; }
  const std::string& help() const { return help_; }
  const std::string& unit() const { return unit_; }
  const std::vector<Option>& members() const { return members_; }
  bool is_incidental() const { return is_incidental_; }
  const std::vector<std::string>& choices() const { return choices_; }
  /// Whether it names a file or a folder that is written, rather than read.
  bool is_written() const { return is_written_; }
  bool is_folder() const { return is_folder_; }
  const std::vector<std::string>& extensions() const { return extensions_; }
  const std::vector<std::string>& files() const { return files_; }
  /// Throws if there is none, which is the program's mistake.
  const Option& member(std::string_view name) const;
  /// `--some-option` for `some_option`.
  std::string flag() const;
  /// The default as a flag's text; empty if there is none.
  std::string default_text() const { return default_.value_or(""); }
  /// What is allowed, in words: "a number above 0".
  std::string allowed() const;

  /// Reads the text of a flag. Lists are separated by commas.
  Value parse(const std::string& text) const;
  /// The value with its defaults filled in. Throws an InputError that names the place and key.
  Value resolve(const Value& given) const;

 private:
  bool is_list() const;
  Kind item_kind() const;
  bool accepts_item(const Value& item) const;
  Value resolve_table(const Value& given) const;
  Value resolve_list(const Value& given) const;
  Value resolve_points(const Value& given) const;
  [[noreturn]] void reject(const Value& given) const;

  Kind kind_;
  std::string name_;
  std::string help_;
  std::string unit_;
  std::optional<std::string> default_;
  std::optional<double> minimum_;
  std::optional<double> maximum_;
  bool minimum_allowed_ = true;
  bool is_incidental_ = false;
  std::optional<std::size_t> length_;
  std::vector<std::string> choices_;
  std::vector<Option> members_;
  bool is_written_ = false;
  bool is_folder_ = false;
  std::vector<std::string> extensions_;
  std::vector<std::string> files_;
};

/// " (did you mean 'density'?)" if one of `known` is a slip of the keys away, or else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// The value as TOML writes it on one line.
std::string to_toml(const Value& value);

}  // namespace anisovsp::core
