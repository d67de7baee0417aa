#include "reference.hpp"

#include <fmt/format.h>

#include "help_pages.hpp"

namespace anisovsp::drivers {
namespace {

std::string markdown_cell(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '|' || letter == '*' || letter == '<') {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

// A member without help, such as c11, is explained by its table's.
std::string reference_rows(const Option& table, const std::string& prefix) {
  std::string rows;
  for (const Option& option : table.members()) {
    if (!option.help().empty()) {
      rows += fmt::format("| `{}{}` | {} | {} | {} | {} |\n", prefix, option.name(),
                          markdown_cell(option.help()), option.unit(), option.allowed(),
                          option.default_text());
      rows += reference_rows(option, prefix + option.name() + '.');
    }
  }
  return rows;
}

}  // namespace

std::string option_reference() {
  std::string page =
      "# Options\n\n"
      "Every key of a case file. In a command's own table, the key `some_option` is also the flag\n"
      "`--some-option`, unless it is a table. `anisovsp --reference` prints this page.\n";
  for (const Option& table : workflow::case_schema().members()) {
    const std::string rows = reference_rows(table, "");
    if (!rows.empty()) {
      page += fmt::format(
          "\n## `{}`\n\n{}.\n\n| Key | Meaning | Unit | Allowed | Default "
          "|\n|---|---|---|---|---|\n{}",
          table.kind() == Kind::tables ? fmt::format("[[{}]]", table.name())
                                       : fmt::format("[{}]", table.name()),
          table.help(), rows);
    }
  }
  page.pop_back();  // the parser ends a reply with a new line
  return page;
}

}  // namespace anisovsp::drivers
